package dev.carom.kernel;

import dev.carom.store.Bodies;
import java.util.Arrays;

/**
 * Draws what the next few events will read into cache, all at once.
 *
 * <p>An event reads a body, then its partner, then their lists, then their neighbours, and in a region too large for the
 * cache each step waits for memory. Taking each step for a dozen events together lets the waits overlap. Java has no
 * prefetch instruction, so these are plain reads whose sum is kept.
 */
final class Prefetch {
    /** Up to so many bodies fit a second-level cache; up to the second number, their neighbours mostly still do. */
    private static final int CACHED_BODIES = 9000;

    private static final int NEARLY_CACHED_BODIES = 25_000;

    private final Bodies bodies;
    private final NeighbourLists lists;
    private final boolean spatial;
    private int[] involved = new int[256];

    @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
    private int sum;

    Prefetch(Bodies bodies, NeighbourLists lists, int dimensions) {
        this.bodies = bodies;
        this.lists = lists;
        spatial = dimensions == 3;
    }

    void forEvents(int[] particles, int from, int to) {
        if (bodies.count() <= CACHED_BODIES) {
            return;
        }
        if (involved.length < 2 * (to - from) + 1) {
            involved = Arrays.copyOf(involved, 4 * (to - from));
        }
        int[] all = involved;
        int count = 0;
        int previous = -1;
        for (int k = from; k < to; k++) {
            int body = Bodies.handle(particles[k]);
            int event = bodies.event(body);
            all[count] = body;
            all[count + 1] = Events.partner(Math.max(0, event));
            // The partner's copy of an event comes straight after it.
            int apart = body ^ previous;
            count += 2 * ((apart | -apart) >>> 31);
            previous = event;
        }
        int read = 0;
        for (int k = 0; k < count; k++) {
            read += lists.entry(lists.place(all[k], 0)) + (int) bodies.history(all[k]);
        }
        int last = Bodies.handle(bodies.count() - 1);
        for (int k = 0; k < count && bodies.count() > NEARLY_CACHED_BODIES; k++) {
            long place = lists.place(all[k], 0);
            read += touchFour(place, last) + touchFour(place + 4 * NeighbourLists.STEP, last);
            if (spatial) {
                read += touchFour(place + 8 * NeighbourLists.STEP, last)
                        + touchFour(place + 12 * NeighbourLists.STEP, last);
            }
        }
        sum += read;
    }

    private int touchFour(long place, int last) {
        long step = NeighbourLists.STEP;
        return touch(place, last)
                + touch(place + step, last)
                + touch(place + 2 * step, last)
                + touch(place + 3 * step, last);
    }

    /** Beyond a list's end lies anything at all, which must still name some body. */
    private int touch(long place, int last) {
        return bodies.changes(Math.min(last, Events.partner(lists.entry(place) & Integer.MAX_VALUE)));
    }
}
