package dev.carom.queue;

import java.util.Arrays;

/**
 * The few events that come next, sorted. Nothing is ever removed: an entry whose particle has since got another time is
 * dead, and is passed over.
 */
final class DueList {
    static final int NONE = -1;

    /** Entries are loaded from here on; the room before is for those that are inserted. */
    private static final int FIRST = 256;

    private static final int LOOK_AHEAD = 4;
    /** Entries are first spread over this many slots by time, and those that clash move up. */
    static final int SLOTS = 52;

    private final EventTimes times;
    private final TieBreak tieBreak;
    private final long[] due;
    private final int[] particles;
    private final int[] slots = new int[Long.SIZE + 1];
    private int head = FIRST;
    private int tail = FIRST;

    DueList(EventTimes times, TieBreak tieBreak, int mostLoaded) {
        this.times = times;
        this.tieBreak = tieBreak;
        due = new long[FIRST + mostLoaded + LOOK_AHEAD];
        particles = new int[due.length];
    }

    void clear() {
        head = FIRST;
        tail = FIRST;
        terminate();
    }

    /** Replaces the entries by the given particles. A particle's slot must rise with its time. */
    void load(int[] given, int[] givenSlots, int count) {
        head = FIRST;
        tail = FIRST + count;
        long taken = 0;
        for (int k = 0; k < count; k++) {
            int slot = Long.numberOfTrailingZeros(~taken & (-1L << givenSlots[k]));
            taken |= Long.lowestOneBit(~taken & (-1L << givenSlots[k]));
            slots[slot] = given[k];
        }
        if (Long.bitCount(taken) == count) {
            for (int place = FIRST; taken != 0; place++, taken &= taken - 1) {
                append(place, slots[Long.numberOfTrailingZeros(taken)]);
            }
        } else {
            for (int k = 0; k < count; k++) {
                append(FIRST + k, given[k]);
            }
        }
        terminate();
        tieBreak.expect(particles, head, tail);
    }

    /** One step of an insertion sort, which has little to do after the spreading. */
    private void append(int end, int particle) {
        long time = times.bits(particle);
        int place = end;
        for (; due[place - 1] > time && place > FIRST; place--) {
            due[place] = due[place - 1];
            particles[place] = particles[place - 1];
        }
        due[place] = time;
        particles[place] = particle;
    }

    /** Dead entries after the last, so that looking ahead needs no test. */
    private void terminate() {
        Arrays.fill(due, tail, tail + LOOK_AHEAD, Long.MAX_VALUE);
        Arrays.fill(particles, tail, tail + LOOK_AHEAD, 0);
        due[FIRST - 1] = 0;
    }

    /**
     * Drops the first entry if it is this particle's. It would be found dead anyway, but only once the particle's new
     * time is known, and the next event need not wait for that.
     */
    void retract(int particle) {
        head = Math.min(tail, head + (((particles[head] ^ particle) - 1) >>> 31));
    }

    /** Returns false if there is no room. */
    boolean insert(int particle, long time) {
        if (head == 0) {
            return false;
        }
        int place = --head;
        for (; due[place + 1] <= time; place++) {
            due[place] = due[place + 1];
            particles[place] = particles[place + 1];
        }
        due[place] = time;
        particles[place] = particle;
        return true;
    }

    /** The particle with the earliest event, or {@link #NONE}. */
    int earliest() {
        if (isDead(head) && !skipDead()) {
            return NONE;
        }
        int first = head;
        long time = due[first];
        int particle = particles[first];
        int difference = tieBreak.difference(particle, particles[first + 1]);
        long rival = due[first + 2 + ((difference | -difference) >> 31)];
        return rival == time ? firstOfTied(time) : particle;
    }

    /** Returns whether a live entry is left. */
    private boolean skipDead() {
        while (head < tail && isDead(head)) {
            head++;
        }
        return head < tail;
    }

    private boolean isDead(int place) {
        return due[place] != times.bits(particles[place]);
    }

    private int firstOfTied(long time) {
        int first = particles[head];
        for (int place = head + 1; due[place] == time; place++) {
            if (!isDead(place) && tieBreak.precedes(particles[place], first)) {
                first = particles[place];
            }
        }
        return first;
    }
}
