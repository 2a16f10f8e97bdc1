package dev.carom.kernel.lists;

import dev.carom.grid.Found;
import dev.carom.kernel.Branchless;
import dev.carom.kernel.Events;
import dev.carom.kernel.Frame;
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
    private final Frame frame;
    private int[] involved = new int[256];

    @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
    private int sum;

    Prefetch(Bodies bodies, NeighbourLists lists, Frame frame) {
        this.bodies = bodies;
        this.lists = lists;
        this.frame = frame;
    }

    boolean isWorthwhile() {
        return bodies.count() > CACHED_BODIES;
    }

    void forEvents(int[] particles, int events) {
        if (involved.length < 2 * events + 2) {
            involved = new int[4 * events];
        }
        int read = 0;
        for (int k = 0; k < events; k++) {
            read += touchRecord(Bodies.handle(particles[k]));
        }
        int count = 0;
        for (int k = 0; k < events; k++) {
            int body = Bodies.handle(particles[k]);
            int event = bodies.event(body);
            int partner = Events.partnerOrFirst(event);
            read += touchRecord(partner) + (int) bodies.deadline(body) + touchList(body);
            involved[count] = body;
            involved[count + 1] = partner;
            // A collision goes on to read two lists, a stale event none, and any other one.
            int stale = bodies.partnerChanges(body) ^ bodies.changes(partner);
            count += Branchless.ifNegative(event, 1, Branchless.ifNegative(stale | -stale, 0, 2));
        }
        for (int k = 0; k < count; k++) {
            read += touchList(involved[k]) + (int) frame.offsetsUnlessFlat(Bodies.index(involved[k]));
        }
        for (int k = 0; k < count; k++) {
            read += touchNeighbours(involved[k]);
        }
        sum += read;
    }

    /** For pairs that are about to be listed and solved, whose first bodies are at hand already. */
    void forPairs(long[] pairs, int count) {
        int read = 0;
        for (int k = 0; k < count; k++) {
            int partner = Events.partner(Found.second(pairs[k]));
            read += touchRecord(partner) + lists.entry(lists.firstPlace(partner));
        }
        sum += read;
    }

    private int touchRecord(int body) {
        return bodies.changes(body) + bodies.runnerUp(body);
    }

    private int touchList(int body) {
        return lists.entry(lists.place(body, 0));
    }

    private int touchNeighbours(int body) {
        int read = 0;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            int entry = lists.entry(place);
            read += bodies.changes(Events.partner(entry));
            if (Events.image(entry) != 0) {
                read += (int) frame.offsets(Bodies.index(entry));
            }
        }
        return read;
    }
}
