package dev.carom.cli;

import dev.carom.run.ExitStatus;
import dev.carom.run.Run;
import dev.carom.runfile.text.Sizes;
import dev.carom.sweep.SweepFolder;
import dev.carom.sweep.SweepTask;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "task", description = "Start or resume one run of a sweep, unless it has finished.")
@SuppressWarnings("NullAway.Init")
public final class SweepTaskCommand implements Callable<Integer> {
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

    @Override
    public Integer call() throws IOException {
        try (Foreground user = new Foreground(spec.commandLine(), false)) {
            SweepFolder sweep = new SweepFolder(path);
            OptionalLong budget =
                    memory == null ? SweepTask.slurmBudget(System.getenv()) : OptionalLong.of(Sizes.ofOption(memory));
            Optional<Run.Outcome> outcome = SweepTask.run(sweep, name, threads, budget, user);
            if (outcome.isPresent()) {
                return user.conclude(outcome.get(), sweep.run(name));
            }
            user.announce(name + " has finished already.");
            return ExitStatus.FINISHED;
        }
    }
}
