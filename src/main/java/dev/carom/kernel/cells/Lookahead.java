package dev.carom.kernel.cells;

import dev.carom.kernel.Events;
import dev.carom.kernel.Frame;
import dev.carom.kernel.Region;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;

/**
 * Draws the records of the next few events into cache all at once, so that the waits for memory overlap. Java has no
 * prefetch instruction, so these are plain reads whose sum is kept.
 */
final class Lookahead {
    /** Up to so many bodies, too few reads miss the second-level cache for this to pay. */
    private static final int CACHED_BODIES = 6000;
    /** The same for the lanes of a body's own cell. For those of the cells round it, it never pays. */
    private static final int CACHED_LANES = 40_000;

    private final Bodies bodies;
    private final Lanes lanes;
    private final Frame frame;
    private final EventQueue queue;

    @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
    private int sum;

    Lookahead(Region region, EventQueue queue, Lanes lanes) {
        this.lanes = lanes;
        bodies = region.bodies();
        frame = region.frame();
        this.queue = queue;
    }

    boolean isWorthwhile() {
        return bodies.count() > CACHED_BODIES;
    }

    void forEvents(int[] indices, int count) {
        int read = 0;
        for (int k = 0; k < count; k++) {
            read += touch(Bodies.handle(indices[k]));
        }
        for (int k = 0; k < count; k++) {
            int event = bodies.event(Bodies.handle(indices[k]));
            int partner = Events.partnerOrFirst(event);
            read += touch(partner) + (int) queue.bits(Bodies.index(partner));
        }
        if (bodies.count() > CACHED_LANES) {
            for (int k = 0; k < count; k++) {
                read += lanes.touch(lanes.mesh().firstBlock(bodies.cell(Bodies.handle(indices[k]))));
            }
        }
        sum += read;
    }

    /** For predictions that are about to be solved, whose own bodies are at hand already. */
    void forSolving(Backlog backlog) {
        int read = 0;
        for (long at = 0, end = backlog.end(); at != end; at += Backlog.STEP) {
            int partner = Events.partnerOrFirst(backlog.entry(at));
            read += bodies.changes(partner) + (int) frame.offsetsUnlessFlat(Bodies.index(partner));
        }
        sum += read;
    }

    private int touch(int body) {
        return bodies.changes(body) + bodies.runnerUp(body) + (int) frame.offsetsUnlessFlat(Bodies.index(body));
    }
}
