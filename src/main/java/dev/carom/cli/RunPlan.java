package dev.carom.cli;

import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import dev.carom.run.Schedule;
import dev.carom.run.Timing;
import java.util.Optional;

/**
 * Settings that have been resolved and checked, and what they describe.
 *
 * @param frames when the trajectory gets a frame, if there is to be one
 */
record RunPlan(Settings settings, Physics physics, EngineOptions engine, Timing timing, Optional<Schedule> frames) {
    private static final double LONGEST_TIME = 1e50;

    /** Beyond this an interval is surely a slip, and its output would fill any disk. */
    private static final double MOST_OUTPUTS = 1e8;

    /** Below this share of the clock's reading, the ends of an interval cannot be told apart. */
    private static final double FINEST_INTERVAL = 1e-14;

    private static final int MOST_PER_DECADE = 1000;

    /** Reads no particle file; {@link Start} does that first, since the file decides some of the settings. */
    static RunPlan of(Settings given) {
        Settings settings = Defaults.resolve(given);
        Physics physics = ModelKeys.physics(settings);
        Timing timing = new Timing(
                time(settings, "run.equilibrate"),
                time(settings, "run.time"),
                interval(settings, "output.thermo_every", true),
                settings.seconds("output.checkpoint_every"),
                settings.is("run.walltime", "none") ? Double.POSITIVE_INFINITY : settings.seconds("run.walltime"));
        MeasureKeys.check(settings);
        return new RunPlan(settings, physics, ModelKeys.engine(settings), timing, frames(settings));
    }

    /** The contents of run.toml. */
    String text() {
        return "# Written by Carom " + Version.number() + ", with every key resolved.\n" + RunFileWriter.text(settings);
    }

    private static double time(Settings settings, String key) {
        double value = settings.number(key);
        settings.require(
                value >= 0 && value <= LONGEST_TIME,
                key,
                "must be zero or a positive number up to 1e50, not " + Words.rounded(value, 15));
        return value;
    }

    /** A span of simulated time; if it repeats, one that the run holds no absurd number of. */
    static double interval(Settings settings, String key, boolean repeats) {
        double value = settings.number(key);
        settings.require(
                value > 0 && value <= LONGEST_TIME, key, "must be a positive number, not " + Words.rounded(value, 15));
        double outputs = time(settings, "run.time") / value;
        settings.require(
                !repeats || outputs <= MOST_OUTPUTS,
                key,
                "fits " + Words.rounded(outputs, 2) + " times into run.time, and the limit is 100 million. Raise it");
        settings.require(
                value >= FINEST_INTERVAL * time(settings, "run.equilibrate") && value >= 1 / LONGEST_TIME,
                key,
                "is too short for the clock to resolve. Raise it, or run.time if it was not given");
        return value;
    }

    private static Optional<Schedule> frames(Settings settings) {
        if (settings.has("output.trajectory_per_decade")) {
            return Optional.of(Schedule.logarithmic(
                    interval(settings, "output.trajectory_every", false),
                    settings.whole("output.trajectory_per_decade", 1, MOST_PER_DECADE)));
        }
        return settings.has("output.trajectory_every")
                ? Optional.of(Schedule.every(interval(settings, "output.trajectory_every", true)))
                : Optional.empty();
    }
}
