package dev.carom.api;

import dev.carom.run.Run;
import dev.carom.run.Supervisor;
import java.util.Locale;
import java.util.Optional;

/** Passes a session's news on to a program's listener. */
final class ListeningSupervisor implements Supervisor {
    private final RunListener listener;
    private final long started = System.nanoTime();

    ListeningSupervisor(RunListener listener) {
        this.listener = listener;
    }

    @Override
    public void progress(Phase phase, double reached, double goal, long collisions) {
        listener.progress(phase.name().toLowerCase(Locale.ROOT), reached, goal);
    }

    @Override
    public void announce(String sentence) {}

    @Override
    public void note(String sentence) {
        listener.message("Note: " + sentence);
    }

    @Override
    public void warn(String sentence) {
        listener.message("Warning: " + sentence);
    }

    @Override
    public void finished(Run.Outcome outcome) {
        outcome.warnings().forEach(this::warn);
    }

    @Override
    public Optional<String> stopRequest() {
        return listener.shouldStop() ? Optional.of("the listener") : Optional.empty();
    }

    @Override
    public double elapsedSeconds() {
        return (double) (System.nanoTime() - started) / 1e9;
    }
}
