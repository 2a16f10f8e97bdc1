package dev.carom.cli;

import dev.carom.model.BadInputException;
import dev.carom.run.ExitStatus;
import dev.carom.sweep.SweepFolder;
import dev.carom.sweep.SweepStatus;
import dev.carom.sweep.slurm.Slurm;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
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
        print(
                new SweepFolder(path),
                spec.commandLine().getOut(),
                spec.commandLine().getErr());
        return ExitStatus.FINISHED;
    }

    static void print(SweepFolder folder, PrintWriter out, PrintWriter err) throws IOException {
        SweepStatus status = new SweepStatus(folder);
        Map<String, String> queued = Map.of();
        try {
            if (!status.isFinished()) {
                queued = new Slurm(folder).queued();
            }
        } catch (BadInputException e) {
            err.println("Note: the queue cannot be seen from here, so a run may also be waiting there.");
        }
        status.print(queued, out);
    }
}
