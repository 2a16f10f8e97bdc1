package dev.carom.cli;

import dev.carom.run.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "resume",
        description = "Go on with a run that was stopped or killed, or extend a finished one.",
        footer = {
            "",
            "The results are those of an uninterrupted run, to the last bit. Only the time,",
            "walltime, checkpoint interval, final format, report and engine may change.",
            "",
            "  carom resume out",
            "  carom resume out --time 500"
        })
final class ResumeCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    @SuppressWarnings("NullAway.Init")
    private Path folder;

    @Mixin
    private Overrides overrides = new Overrides();

    @Option(
            names = {"-q", "--quiet"},
            order = 8,
            description = "Show no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException {
        try (Foreground foreground = new Foreground(spec.commandLine(), quiet)) {
            return foreground.conclude(new Session(folder, foreground).resume(overrides::applyTo), folder);
        }
    }
}
