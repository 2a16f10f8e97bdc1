package dev.carom.api.bridge;

import dev.carom.api.RunListener;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Keeps the news of a run for another thread to fetch, so that the run never calls into Python. Thread-safe. */
public final class Bulletin implements RunListener {
    /** As {@link RunListener#progress} has it. */
    public record Stand(String phase, double reached, double goal) {}

    private final Queue<String> messages = new ConcurrentLinkedQueue<>();
    private volatile Stand stand = new Stand("starting", 0, Double.NaN);
    private volatile boolean stopping;

    public Bulletin() {}

    @Override
    public void message(String sentence) {
        messages.add(sentence);
    }

    @Override
    public void progress(String phase, double reached, double goal) {
        stand = new Stand(phase, reached, goal);
    }

    @Override
    public boolean shouldStop() {
        return stopping;
    }

    public void stop() {
        stopping = true;
    }

    public Stand stand() {
        return stand;
    }

    public @Nullable String nextMessage() {
        return messages.poll();
    }
}
