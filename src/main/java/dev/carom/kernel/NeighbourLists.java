package dev.carom.kernel;

import dev.carom.store.Bodies;
import dev.carom.store.OffHeap;

/**
 * A list of pair {@link Events} for each body. Each starts in a place of the same size, a power of two; a list that
 * fills its place moves to one twice as large, so there is no limit and no capacity to store.
 */
final class NeighbourLists implements AutoCloseable {
    /** From one place in a list to the next. */
    static final long STEP = Integer.BYTES;

    private final Bodies bodies;
    private final OffHeap entries = new OffHeap();
    private int firstCapacity;
    private int used;

    NeighbourLists(Bodies bodies) {
        this.bodies = bodies;
    }

    /** Empties every list. */
    void reset(int capacity) {
        firstCapacity = capacity;
        used = bodies.count() * capacity;
        entries.reserve(used * STEP);
        for (int index = 0; index < bodies.count(); index++) {
            bodies.setListStart(Bodies.handle(index), index * firstCapacity);
            bodies.forgetNeighbours(Bodies.handle(index));
        }
    }

    long place(int body, int position) {
        return ((long) bodies.listStart(body) + position) * STEP;
    }

    long end(int body) {
        return place(body, bodies.listLength(body));
    }

    int entry(long place) {
        return entries.getInt(place);
    }

    void add(int body, int event) {
        int length = bodies.listLength(body);
        if (((length & (length - 1)) | ((length - firstCapacity) >> 31)) == 0) {
            move(body, length);
        }
        entries.putInt(place(body, length), event);
        bodies.lengthenList(body, 1);
    }

    private void move(int body, int length) {
        entries.reserve((used + 2L * length) * STEP);
        for (int k = 0; k < length; k++) {
            entries.putInt((used + k) * STEP, entry(place(body, k)));
        }
        bodies.setListStart(body, used);
        used += 2 * length;
    }

    @Override
    public void close() {
        entries.close();
    }
}
