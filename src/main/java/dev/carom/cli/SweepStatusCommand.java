package dev.carom.cli;

import dev.carom.run.ExitStatus;
import dev.carom.sweep.SweepFolder;
import dev.carom.sweep.SweepStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "status", description = "Show the state of each run of a sweep.")
@SuppressWarnings("NullAway.Init")
final class SweepStatusCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The sweep's folder.")
    private Path path;

    @Override
    public Integer call() throws IOException {
        SweepStatus.print(
                new SweepFolder(path),
                spec.commandLine().getOut(),
                spec.commandLine().getErr());
        return ExitStatus.FINISHED;
    }
}
