package dev.carom.cli;

import dev.carom.model.BadInputException;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change keys of a run file. Values are kept as text, to be checked as the file's own are. */
class Overrides {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 0,
            description = "Set a key of the run file, such as run.walltime=2h. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--time",
            paramLabel = "T",
            order = 3,
            description = "Simulated time to measure, in all (run.time).")
    private @Nullable String time;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 5,
            description = "Worker threads; by default one for each core. They never change the result.")
    private @Nullable String threads;

    Settings applyTo(Settings base) {
        Settings settings = apply(withAssignments(base, assignments), "run.time", "--time", time);
        return apply(settings, "engine.threads", "--threads", threads);
    }

    static Settings withAssignments(Settings base, List<String> assignments) {
        Settings settings = base;
        for (String assignment : assignments) {
            String place = "--set " + Words.shortened(assignment);
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new BadInputException(place + ": expected KEY=VALUE, such as --set run.time=50.");
            }
            settings = settings.withTyped(
                    assignment.substring(0, equals).strip(),
                    assignment.substring(equals + 1).strip(),
                    place);
        }
        return settings;
    }

    static Settings apply(Settings settings, String key, String option, @Nullable String value) {
        return value == null ? settings : settings.withTyped(key, value, option + " " + Words.shortened(value));
    }

    /** Adds the options that only a run that has not started can take. */
    static final class OfNewRun extends Overrides {
        @Option(
                names = {"-n", "--count"},
                paramLabel = "COUNT",
                order = 1,
                description = "Number of particles (particles.count).")
        private @Nullable String count;

        @Option(
                names = "--phi",
                paramLabel = "X",
                order = 2,
                description = "Packing fraction (particles.packing_fraction).")
        private @Nullable String packingFraction;

        @Option(names = "--seed", paramLabel = "S", order = 4, description = "Seed of all random numbers.")
        private @Nullable String seed;

        @Override
        Settings applyTo(Settings base) {
            Settings settings = apply(super.applyTo(base), "particles.count", "-n", count);
            settings = apply(settings, "particles.packing_fraction", "--phi", packingFraction);
            return apply(settings, "seed", "--seed", seed);
        }
    }
}
