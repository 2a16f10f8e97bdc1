package dev.carom.kernel;

import dev.carom.store.Bodies;

/**
 * Draws what the next few events will read into cache, all at once.
 *
 * <p>An event reads a body, then its partner, then their lists, then their neighbours, and in a region too large for the
 * cache each step waits for memory. Taking each step for a dozen events together lets the waits overlap. Java has no
 * prefetch instruction, so these are plain reads whose sum is kept.
 */
final class Prefetch {
    /** Up to so many bodies, too few reads miss the second-level cache for this to pay. */
    private static final int CACHED_BODIES = 25_000;

    private final Bodies bodies;
    private final NeighbourLists lists;
    private int[] involved = new int[256];

    @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
    private int sum;

    Prefetch(Bodies bodies, NeighbourLists lists) {
        this.bodies = bodies;
        this.lists = lists;
    }

    boolean isWorthwhile() {
        return bodies.count() > CACHED_BODIES;
    }

    void forEvents(int[] particles, int events) {
        if (involved.length < 2 * events) {
            involved = new int[4 * events];
        }
        int[] all = involved;
        int count = 2 * events;
        for (int k = 0; k < events; k++) {
            int body = Bodies.handle(particles[k]);
            all[2 * k] = body;
            all[2 * k + 1] = Events.partner(Math.max(0, bodies.event(body)));
        }
        int read = 0;
        int kept = 0;
        for (int k = 0; k < count; k += 2) {
            int body = all[k];
            int partner = all[k + 1];
            read += bodies.runnerUp(body) + bodies.runnerUp(partner) + bodies.changes(body);
            all[kept] = body;
            all[kept + 1] = partner;
            // Only an event that is still a collision goes on to read lists.
            int stale = (bodies.partnerChanges(body) ^ bodies.changes(partner)) | (bodies.event(body) >> 31);
            kept += 2 - 2 * ((stale | -stale) >>> 31);
        }
        for (int k = 0; k < kept; k++) {
            read += lists.entry(lists.place(all[k], 0));
        }
        for (int k = 0; k < kept; k++) {
            read += touchNeighbours(all[k]);
        }
        sum += read;
    }

    private int touchNeighbours(int body) {
        int read = 0;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            read += bodies.changes(Events.partner(lists.entry(place)));
        }
        return read;
    }
}
