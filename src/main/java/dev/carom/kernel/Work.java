package dev.carom.kernel;

/** Counts of what an event loop did, halo included. With the engine's options fixed and one thread they repeat exactly. */
public final class Work {
    public long collisions;
    public long predictions;
    public long staleEvents;
    public long reachEvents;
    /** Bodies anchored, once for each build of the lists. */
    public long anchored;

    public void add(Work other) {
        collisions += other.collisions;
        predictions += other.predictions;
        staleEvents += other.staleEvents;
        reachEvents += other.reachEvents;
        anchored += other.anchored;
    }

    void clear() {
        collisions = predictions = staleEvents = reachEvents = anchored = 0;
    }
}
