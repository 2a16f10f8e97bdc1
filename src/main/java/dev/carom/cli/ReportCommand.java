package dev.carom.cli;

import dev.carom.run.ExitStatus;
import dev.carom.run.SavedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Write report.html for a run, finished or still going.",
        footer = {"", "Prints the path of the report, which is one file and opens offline."})
public final class ReportCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    @SuppressWarnings("NullAway.Init")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        CommandLine command = spec.commandLine();
        command.getOut().println(SavedRun.report(folder, Foreground.notesTo(command)));
        return ExitStatus.FINISHED;
    }
}
