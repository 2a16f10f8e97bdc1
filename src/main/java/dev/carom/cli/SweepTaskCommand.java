package dev.carom.cli;

import dev.carom.model.BadInputException;
import dev.carom.run.Checkpoints;
import dev.carom.run.RunFolder;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** One run of a sweep, in a process of its own. The local sweep and Slurm's jobs both go through it. */
@Command(name = "task", description = "Start or resume one run of a sweep, unless it has finished.")
@SuppressWarnings("NullAway.Init")
final class SweepTaskCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DIR", description = "The sweep's folder.")
    private Path path;

    @Parameters(index = "1", paramLabel = "RUN", description = "A name from \"carom sweep status\".")
    private String name;

    @Option(names = "--threads", paramLabel = "N", description = "Threads, unless the run file sets them. Default: 1.")
    private long threads = 1;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "A bound on its memory. Default: that of the Slurm job, if any.")
    private @Nullable String memory;

    /** The command that starts this same Carom again, on this Java and with its options. */
    static List<String> thisProgram() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.matches("(?s)-[XD].*") && !option.startsWith("-XX:ArchiveClassesAtExit"))
                .forEach(command::add);
        List<String> classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .toList();
        command.addAll(JavaOptions.ACCESS);
        command.addAll(List.of(
                "-Dcarom.terminal=false", "-cp", String.join(File.pathSeparator, classPath), Main.class.getName()));
        return command;
    }

    @Override
    public Integer call() throws IOException {
        try (Foreground foreground = new Foreground(spec.commandLine(), false)) {
            SweepFolder sweep = new SweepFolder(path);
            if (!SweepFolder.isName(name) || !Files.exists(sweep.input(name))) {
                throw new BadInputException(path + " has no run \"" + Words.shortened(name)
                        + "\". See \"carom sweep status " + Words.forShell(path) + "\".");
            }
            Files.deleteIfExists(sweep.failure(name));
            Settings given = Settings.read(sweep.input(name));
            if (!sweep.summary(name, given.number("run.time")).isEmpty()) {
                foreground.announce(name + " has finished already.");
                return ExitStatus.FINISHED;
            }
            Settings input = withBudget(
                    given.is("engine.threads", "auto") ? given.withResolved("engine.threads", threads) : given);
            Path run = sweep.run(name);
            Session session = new Session(run, foreground);
            return Files.exists(run.resolve(RunFolder.SETTINGS))
                    ? session.resume(saved -> withFreeKeys(saved, input))
                    // Clears what a run that was killed in its first moments left.
                    : session.run(input, !Files.exists(run.resolve(Checkpoints.LATEST)));
        }
    }

    /** The lower bound counts, the sweep's or the run file's. One from an earlier start does not. */
    private Settings withBudget(Settings settings) {
        OptionalLong budget = memory == null
                ? slurmBudget(System.getenv("SLURM_MEM_PER_NODE"))
                : OptionalLong.of(Sizes.ofOption(memory));
        boolean lower = budget.isPresent()
                && budget.getAsLong() < Memory.asked(settings).orElse(Long.MAX_VALUE);
        return settings.withResolved(Memory.KEY, lower ? Sizes.text(budget.getAsLong()) : settings.text(Memory.KEY));
    }

    /** Some clusters watch a job's memory without a cgroup. Slurm gives megabytes, and 0 for a whole node. */
    static OptionalLong slurmBudget(@Nullable String megabytes) {
        return megabytes == null || megabytes.equals("0") ? OptionalLong.empty() : Sizes.bytes(megabytes + "M");
    }

    /** The sweep's file may have changed the keys that a resumed run can change, such as run.time. */
    private static Settings withFreeKeys(Settings saved, Settings input) {
        Settings settings = saved;
        for (Key key : input.keys()) {
            if (Keys.mayChangeOnResume(key.name()) && input.find(key.name()).isPresent()) {
                settings =
                        settings.withResolved(key.name(), input.find(key.name()).orElseThrow());
            }
        }
        return settings;
    }
}
