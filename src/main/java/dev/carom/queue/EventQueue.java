package dev.carom.queue;

/** Knows which of a fixed set of particles has the earliest event. Each has exactly one, its local minimum. */
public interface EventQueue extends AutoCloseable {
    /**
     * Starts afresh. Each particle is then {@linkplain #put put}, and the tree {@linkplain #build built}. Times must lie
     * from start to end; the end itself stands for no event.
     */
    void reset(int particles, double start, double end);

    void put(int particle, double time);

    void build();

    void update(int particle, double time);

    int earliest();

    @Override
    void close();
}
