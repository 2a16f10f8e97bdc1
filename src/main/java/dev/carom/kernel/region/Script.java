package dev.carom.kernel.region;

import dev.carom.store.Bodies;
import org.agrona.collections.LongArrayList;

/**
 * What the interior of a tile did to its rim: each collision of a body of the rim with one further in. A tile that runs
 * later can {@linkplain Cues follow} it, and then needs only that rim and none of the interior.
 *
 * <p>A <i>cue</i> is filed under the history that the body had before, so it acts only on a body in exactly that state.
 */
public final class Script {
    static final int KEY = 0;
    static final int TIME = 1;
    static final int HISTORY = 2;

    static final int VELOCITY = 3;
    static final int COLUMNS = VELOCITY + 3;

    /** In bytes. A longer script means a collapse at the rim, which is no use to follow. */
    private static final int LONGEST = 1 << 24;

    private final LongArrayList cues = new LongArrayList();
    private boolean whole = true;
    private int markedSize;
    private boolean markedWhole;

    static int fields(Bodies bodies) {
        return COLUMNS + bodies.setByCollisions().size();
    }

    public void clear() {
        cues.clear();
        whole = true;
    }

    /** Says that the interior has acted on more than the rim, so that the script must not be followed. */
    public void spoil() {
        whole = false;
    }

    public boolean isWhole() {
        return whole;
    }

    /** Notes the state that a collision has just left a body in, under its history from before. */
    public void add(long key, long history, Bodies bodies, int body, int dimensions) {
        whole &= bodies.has(body, Bodies.OWNED) && cues.size() < LONGEST / Long.BYTES;
        if (!whole) {
            return;
        }
        cues.addLong(key);
        cues.addLong(bodies.timeBits(body));
        cues.addLong(history);

        for (int axis = 0; axis < 3; axis++) {
            cues.addLong(axis < dimensions ? Double.doubleToRawLongBits(bodies.velocity(body, axis)) : 0);
        }
        for (int column = 0; column < bodies.setByCollisions().size(); column++) {
            cues.addLong(Double.doubleToRawLongBits(
                    bodies.get(bodies.setByCollisions().get(column), body)));
        }
    }

    public void mark() {
        markedSize = cues.size();
        markedWhole = whole;
    }

    /** Forgets what was added since the mark. */
    public void rollBack() {
        while (cues.size() > markedSize) {
            cues.popLong();
        }
        whole = markedWhole;
    }

    LongArrayList cues() {
        return cues;
    }
}
