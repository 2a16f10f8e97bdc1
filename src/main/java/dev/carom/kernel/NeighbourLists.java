package dev.carom.kernel;

import dev.carom.store.Bodies;
import dev.carom.store.IntColumn;

/**
 * A list of pair {@link Events} for each body. Each starts in a place of the same size, a power of two; a list that
 * fills its place moves to one twice as large, so there is no limit and no capacity to store.
 */
final class NeighbourLists implements AutoCloseable {
    private final Bodies bodies;
    private final IntColumn entries = new IntColumn();
    private int firstCapacity;
    private int used;

    NeighbourLists(Bodies bodies) {
        this.bodies = bodies;
    }

    /** Starts afresh, after which each body is to be {@linkplain #empty emptied}. */
    void reset(int capacity) {
        firstCapacity = capacity;
        used = bodies.count() * capacity;
        entries.reserve(used);
    }

    void empty(int body) {
        bodies.setListStart(body, Bodies.index(body) * firstCapacity);
        bodies.forgetNeighbours(body);
    }

    int entry(long place) {
        return entries.get(place);
    }

    void add(int body, int event) {
        int length = bodies.listLength(body);
        if (((length & (length - 1)) | ((length - firstCapacity) >> 31)) == 0) {
            move(body, length);
        }
        entries.set((long) bodies.listStart(body) + length, event);
        bodies.lengthenList(body, 1);
    }

    private void move(int body, int length) {
        entries.reserve(used + 2L * length);
        int from = bodies.listStart(body);
        for (int k = 0; k < length; k++) {
            entries.set(used + k, entries.get(from + k));
        }
        bodies.setListStart(body, used);
        used += 2 * length;
    }

    @Override
    public void close() {
        entries.close();
    }
}
