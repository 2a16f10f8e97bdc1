package dev.carom.cli;

import dev.carom.format.FrameReader;
import dev.carom.format.ReadOptions;
import dev.carom.measure.Observable;
import dev.carom.model.BadInputException;
import dev.carom.model.Boundary;
import dev.carom.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Measure the frames of a stored trajectory or state, and write a report.",
        footer = {
            "",
            "Every measurement is on unless it is set to false.",
            "",
            "  carom analyze out/trajectory.gsd --from 20 -o analysis",
            "  carom analyze dump.lammpstrj --step-time 0.001 --set measure.pair_range=10"
        })
final class AnalyzeCommand implements Callable<Integer> {
    private static final List<String> BOX_KEYS = List.of("box.dimensions", "box.size", "box.x", "box.y", "box.z");

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Particles in any format that Carom reads, or a run folder.")
    @SuppressWarnings("NullAway.Init")
    private Path given;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results; by default carom-analysis.")
    private Path folder = Path.of("carom-analysis");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set the title or a key of [measure]; or size, dimensions, x, y or z of [box] where the"
                    + " file does not say. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--from", paramLabel = "T", description = "Leave out the frames before this time.")
    private double from = Double.NEGATIVE_INFINITY;

    @Option(
            names = "--step-time",
            paramLabel = "DT",
            description = "The time of one step, for a file that has step numbers but no times; by default 1.")
    private double stepTime = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Worker threads; by default one for each core.")
    private @Nullable String threads;

    @Option(names = "--force", description = "Replace an earlier analysis in that folder.")
    private boolean force;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException {
        if (!(stepTime > 0) || Double.isInfinite(stepTime) || Double.isNaN(from)) {
            throw new BadInputException("--step-time must be a positive number, and --from a number.");
        }
        Settings settings = settings();
        Path file = file();
        try (Foreground user = new Foreground(spec.commandLine(), quiet);
                FrameReader reader = FrameReader.open(file, readOptions(settings));
                RunFolder output = RunFolder.open(folder, user::warn)) {
            try {
                requireRoom(output, file, settings);
                return new Analysis(file, settings, output, user).run(reader, from, stepTime);
            } finally {
                output.removeIfUnused();
            }
        }
    }

    private Settings settings() {
        Settings settings = Overrides.withAssignments(Settings.defaults(), assignments);
        for (String key : settings.entries().keySet()) {
            boolean ofRun = key.equals(MeasureKeys.SHORTEST_LAG);
            settings.require(
                    (key.startsWith("measure.") && !ofRun) || key.equals("title") || BOX_KEYS.contains(key),
                    key,
                    "has no effect on stored frames. Remove it");
        }
        for (Observable observable : Observable.values()) {
            settings = settings.withDefault(MeasureKeys.key(observable), true);
        }
        MeasureKeys.check(settings);
        return threads == null
                ? settings
                : settings.withTyped("engine.threads", threads, "--threads " + Words.shortened(threads));
    }

    private Path file() {
        if (!Files.isDirectory(given)) {
            return given;
        }
        for (String name : List.of("trajectory.gsd", "final.gsd", "final.xyz", "final.lammpstrj")) {
            if (Files.exists(given.resolve(name))) {
                return given.resolve(name);
            }
        }
        throw new BadInputException(given + " holds neither a trajectory nor a final state. Name a particle file, or"
                + " run again with output.trajectory_every.");
    }

    private static ReadOptions readOptions(Settings settings) {
        ReadOptions options = new ReadOptions().boxAdvice("Add --set box.size=[...]");
        if (settings.has("box.dimensions")) {
            options.dimensions(settings.whole("box.dimensions", 2, 3));
        }
        if (settings.has("box.size")) {
            List<Double> size = settings.list("box.size", Double.class);
            settings.require(
                    size.size() >= 2 && size.size() <= 3 && size.stream().allMatch(side -> side > 0 && side < 1e50),
                    "box.size",
                    "needs two or three positive lengths");
            options.size(size);
        }
        for (int axis = 0; axis < 3; axis++) {
            String key = "box." + "xyz".charAt(axis);
            if (settings.has(key)) {
                options.boundary(axis, settings.constant(key, Boundary.class));
            }
        }
        return options;
    }

    private void requireRoom(RunFolder output, Path file, Settings settings) throws IOException {
        if (Files.exists(folder.resolve(RunFolder.SETTINGS)) || (output.holdsRun() && output.owns(file))) {
            throw new BadInputException(folder + " holds a run, whose own results would be replaced. Choose another"
                    + " folder with -o, such as " + Words.forShell(folder.resolve("analysis")) + ".");
        }
        if (output.holdsRun() && !force) {
            throw new BadInputException(
                    folder + " already holds an analysis. Replace it with --force, or choose another folder with -o.");
        }
        output.requireFree(Analysis.files(settings));
    }
}
