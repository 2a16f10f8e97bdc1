package dev.carom.queue;

import dev.carom.store.OffHeap;

/**
 * The few events that come next, sorted. Nothing is ever removed: an entry whose particle has since got another time is
 * dead, and is passed over.
 */
final class DueList implements AutoCloseable {
    static final int NONE = -1;

    /** Entries are first spread over this many slots by time, and those that clash move up. */
    static final int SLOTS = 52;

    private static final long TIME = 0;
    private static final long PARTICLE = 8;
    private static final long ENTRY = 16;
    /** The slots lie before this, with one more for what is dropped. Then comes room for insertions. */
    private static final long LEAST_HEAD = (Long.SIZE + 1) * ENTRY;

    private static final long FIRST = LEAST_HEAD + 256 * ENTRY;

    private final EventTimes times;
    private final TieBreak tieBreak;
    private final OffHeap entries;
    private final int[] expected;
    private long head;
    private long tail;

    DueList(EventTimes times, TieBreak tieBreak, int mostLoaded) {
        this.times = times;
        this.tieBreak = tieBreak;
        entries = new OffHeap(FIRST + (mostLoaded + 2) * ENTRY);
        expected = new int[mostLoaded];
        clear();
    }

    /** Empties the list. It is filled by {@link #spread} and {@link #gather}, or by {@link #append}, then sealed. */
    void clear() {
        head = FIRST;
        tail = FIRST;
        entries.putLong(FIRST - ENTRY + TIME, 0);
        terminate();
    }

    /** Puts an entry in the first of the given slots, or drops it if there is none. */
    void spread(long slots, int particle, long time) {
        put(Long.numberOfTrailingZeros(slots) * ENTRY, particle, time);
    }

    void gather(long slots) {
        long end = tail;
        for (long left = slots; left != 0; left &= left - 1, end += ENTRY) {
            long slot = Long.numberOfTrailingZeros(left) * ENTRY;
            sortIn(end, particle(slot), time(slot));
        }
        tail = end;
    }

    void append(int particle, long time) {
        sortIn(tail, particle, time);
        tail += ENTRY;
    }

    /** One step of an insertion sort, which has little to do after the spreading. */
    private void sortIn(long end, int particle, long time) {
        long at = end;
        for (; time(at - ENTRY) > time; at -= ENTRY) {
            put(at, particle(at - ENTRY), time(at - ENTRY));
        }
        put(at, particle, time);
    }

    void seal() {
        terminate();
        if (tieBreak.looksAhead()) {
            int count = 0;
            for (long at = head; at != tail; at += ENTRY) {
                expected[count++] = particle(at);
            }
            tieBreak.expect(expected, count);
        }
    }

    /** A dead entry after the last, so that looking ahead needs no test. */
    private void terminate() {
        put(tail, 0, Long.MAX_VALUE);
    }

    /**
     * Drops the first entry if it is this particle's. It would be found dead anyway, but only once the particle's new
     * time is known, and the next event need not wait for that.
     */
    void pass(int particle) {
        if (particle(head) == particle) {
            head += ENTRY;
        }
    }

    /** Returns false if there is no room. */
    boolean insert(int particle, long time) {
        if (head == LEAST_HEAD) {
            return false;
        }
        head -= ENTRY;
        long at = head;
        for (; time(at + ENTRY) <= time; at += ENTRY) {
            put(at, particle(at + ENTRY), time(at + ENTRY));
        }
        put(at, particle, time);
        return true;
    }

    /** The particle with the earliest event, or {@link #NONE}. */
    int earliest() {
        for (; isDead(head); head += ENTRY) {
            if (head == tail) {
                return NONE;
            }
        }
        return time(head + ENTRY) == time(head) ? firstOfTied() : particle(head);
    }

    private boolean isDead(long at) {
        return time(at) != times.bits(particle(at));
    }

    private int firstOfTied() {
        int first = particle(head);
        for (long at = head + ENTRY; time(at) == time(head); at += ENTRY) {
            if (!isDead(at) && tieBreak.precedes(particle(at), first)) {
                first = particle(at);
            }
        }
        return first;
    }

    private long time(long at) {
        return entries.getLong(at + TIME);
    }

    private int particle(long at) {
        return entries.getInt(at + PARTICLE);
    }

    private void put(long at, int particle, long time) {
        entries.putLong(at + TIME, time);
        entries.putInt(at + PARTICLE, particle);
    }

    @Override
    public void close() {
        entries.close();
    }
}
