package dev.carom.cli;

import dev.carom.report.RunReport;
import dev.carom.run.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Write report.html for a run, finished or still going.",
        footer = {"", "Prints the path of the report, which is one file and opens offline."})
final class ReportCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    @SuppressWarnings("NullAway.Init")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        RunPlan plan = RunPlan.of(SavedRun.settings(folder));
        Manifest.of(folder).claim(List.of(RunReport.FILE));
        write(plan, folder);
        spec.commandLine().getOut().println(folder.resolve(RunReport.FILE));
        return ExitStatus.FINISHED;
    }

    static void write(RunPlan plan, Path folder) throws IOException {
        Settings settings = plan.settings();
        Path name = folder.toAbsolutePath().normalize().getFileName();
        RunReport.ofRun(
                folder,
                new RunReport.Plan(
                        settings.has("title")
                                ? settings.text("title")
                                : "Carom run" + (name == null ? "" : ": " + name),
                        plan.physics(),
                        settings.find("particles.file").map(Object::toString),
                        plan.timing().equilibrate(),
                        plan.timing().time(),
                        plan.text()),
                Version.number());
    }
}
