package dev.carom.cli;

import dev.carom.run.Supervisor;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine;

/** The user's side of a run: progress and messages out, signals in. */
final class Foreground implements Supervisor, AutoCloseable {
    /** What Java takes to get this far, which a walltime has to allow for. */
    private static final double START_UP_SECONDS = 0.3;

    private final long started = System.nanoTime();
    private final Signals signals = new Signals();
    private final CommandLine command;
    private final ProgressBar bar;
    private final boolean quiet;

    Foreground(CommandLine command, boolean quiet) {
        this.command = command;
        this.quiet = quiet;
        bar = new ProgressBar(command.getErr(), Terminal.isInteractive());
    }

    @Override
    public void progress(Phase phase, double reached, double goal, long collisions) {
        if (!quiet) {
            bar.update(elapsedSeconds(), phase, reached, goal, collisions);
        }
    }

    @Override
    public Optional<String> stopRequest() {
        return signals.received();
    }

    @Override
    public double elapsedSeconds() {
        return START_UP_SECONDS + (double) (System.nanoTime() - started) / 1e9;
    }

    /** Says what is going on, unless asked to be quiet. */
    void announce(String sentence) {
        if (!quiet) {
            tell(sentence);
        }
    }

    void tell(String sentence) {
        bar.close();
        command.getErr().println(sentence);
    }

    void note(String sentence) {
        tell("Note: " + sentence);
    }

    void warn(String sentence) {
        tell("Warning: " + sentence);
    }

    /** Standard output. */
    PrintWriter results() {
        bar.close();
        return command.getOut();
    }

    @Override
    public void close() {
        bar.close();
        signals.close();
    }
}
