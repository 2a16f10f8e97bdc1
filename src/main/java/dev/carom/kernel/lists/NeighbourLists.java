package dev.carom.kernel.lists;

import dev.carom.grid.Found;
import dev.carom.kernel.Events;
import dev.carom.store.Bodies;
import dev.carom.store.OffHeap;

/**
 * A list of pair {@link Events} for each body. Each starts in a place of the same size, a power of two; a list that
 * fills its place moves to one twice as large, so there is no limit and no capacity to store. Padding lists to one
 * length would cost more in extra pairs than the mispredicted end of a loop does.
 */
final class NeighbourLists extends OffHeap {
    /** From one place in a list to the next. */
    static final long STEP = Integer.BYTES;

    private final Bodies bodies;
    private int firstCapacity;
    private int used;

    NeighbourLists(Bodies bodies) {
        this.bodies = bodies;
    }

    /** Starts anew. Each list is then to be {@linkplain #empty emptied}. */
    void reset(int capacity) {
        firstCapacity = capacity;
        used = bodies.count() * capacity;
        reserve(used * STEP);
    }

    void empty(int from, int to) {
        for (int index = from; index < to; index++) {
            bodies.setListStart(Bodies.handle(index), index * firstCapacity);
            bodies.forgetNeighbours(Bodies.handle(index));
        }
    }

    long place(int body, int position) {
        return ((long) bodies.listStart(body) + position) * STEP;
    }

    /** Where the body's list started out, which takes no read to know. */
    long firstPlace(int body) {
        return STEP * Bodies.index(body) * firstCapacity;
    }

    long end(int body) {
        return place(body, bodies.listLength(body));
    }

    int entry(long place) {
        return getInt(place);
    }

    /** Enters each pair, a body and an entry, in the lists of both. */
    void join(long[] pairs, int count) {
        for (int k = joinWhileRoom(pairs, 0, count); k < count; k = joinWhileRoom(pairs, k + 1, count)) {
            int body = Found.first(pairs[k]);
            int entry = Found.second(pairs[k]);
            moveIfFull(body);
            moveIfFull(Events.partner(entry));
            add(body, entry);
            add(Events.partner(entry), Events.mirrored(body, entry));
        }
    }

    /** Returns where it stopped. Without the rare move, the loop compiles to half the length. */
    private int joinWhileRoom(long[] pairs, int from, int to) {
        for (int k = from; k < to; k++) {
            int body = Found.first(pairs[k]);
            int entry = Found.second(pairs[k]);
            if (isFull(body) || isFull(Events.partner(entry))) {
                return k;
            }
            add(body, entry);
            add(Events.partner(entry), Events.mirrored(body, entry));
        }
        return to;
    }

    private boolean isFull(int body) {
        int length = bodies.listLength(body);
        return ((length & (length - 1)) | ((length - firstCapacity) >> 31)) == 0;
    }

    private void add(int body, int event) {
        long end = end(body);
        bodies.lengthenList(body, 1);
        putInt(end, event);
    }

    private void moveIfFull(int body) {
        if (!isFull(body)) {
            return;
        }
        int length = bodies.listLength(body);
        reserve((used + 2L * length) * STEP);
        for (int k = 0; k < length; k++) {
            putInt((used + k) * STEP, entry(place(body, k)));
        }
        bodies.setListStart(body, used);
        used += 2 * length;
    }
}
