package dev.carom.cli;

import dev.carom.sweep.SweepFolder;
import dev.carom.sweep.SweepReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "collect", description = "Write the tables and the report from the runs that have finished so far.")
@SuppressWarnings("NullAway.Init")
final class SweepCollectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The sweep's folder.")
    private Path path;

    @Override
    public Integer call() throws IOException {
        return SweepReport.collect(
                new SweepFolder(path),
                spec.commandLine().getOut(),
                spec.commandLine().getErr());
    }
}
