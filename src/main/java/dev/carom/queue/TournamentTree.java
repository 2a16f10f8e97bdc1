package dev.carom.queue;

import dev.carom.store.Branchless;
import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;
import dev.carom.store.Times;

/**
 * The complete binary tree of Isobe's algorithm, in flat off-heap buffers.
 *
 * <p>Node 1 is the root, node k has the children 2k and 2k + 1, and each holds the leaf that won its subtree. An update
 * replays at most the log N matches above one leaf, however the times are spread. No time may be negative, and an infinite one
 * stands for no event. Not thread-safe.
 */
public final class TournamentTree implements AutoCloseable {
    private static final long NEVER = Times.bits(Double.POSITIVE_INFINITY);

    private final TieBreak tieBreak;
    private final OffHeap times = new OffHeap();
    private final IntColumn winners = new IntColumn();
    private int leaves;

    public TournamentTree(TieBreak tieBreak) {
        this.tieBreak = tieBreak;
    }

    public int leaves() {
        return leaves;
    }

    /** Starts afresh with so many leaves, at least one, that have no event. */
    public void reset(int count) {
        leaves = 0;
        grow(count);
    }

    /** Adds leaves without an event, up to the count. */
    public void grow(int count) {
        times.reserve((long) count * Long.BYTES);
        winners.makeRoom(2L * count);
        for (; leaves < count; leaves++) {
            times.putLong((long) leaves * Long.BYTES, NEVER);
        }
        for (int leaf = 0; leaf < leaves; leaf++) {
            winners.set((long) leaves + leaf, leaf);
        }
        for (int node = leaves - 1; node > 0; node--) {
            winners.set(node, winner(winners.get(2L * node), bits(winners.get(2L * node)), winners.get(2L * node + 1)));
        }
    }

    public void update(int leaf, double time) {
        times.putDouble((long) leaf * Long.BYTES, time);
        int leader = leaf;
        long least = Times.bits(time);
        for (int node = leaves + leaf; node > 1; node >>= 1) {
            int rival = winners.get(node ^ 1);
            leader = winner(leader, least, rival);
            least = Times.earlier(least, bits(rival));
            if (leader != leaf && leader == winners.get(node >> 1)) {
                // This match ends as before, and so do all above it.
                return;
            }
            winners.set(node >> 1, leader);
        }
    }

    public int earliest() {
        return winners.get(1);
    }

    public double time(int leaf) {
        return times.getDouble((long) leaf * Long.BYTES);
    }

    private long bits(int leaf) {
        return times.getLong((long) leaf * Long.BYTES);
    }

    private int winner(int leaf, long time, int rival) {
        long lead = bits(rival) - time;
        // Leaves without an event all tie, and need no order.
        if ((lead | ((NEVER - 1 - time) >> 63)) == 0) {
            return tieBreak.precedes(rival, leaf) ? rival : leaf;
        }
        return Branchless.ifNegative(lead, rival, leaf);
    }

    @Override
    public void close() {
        times.close();
        winners.close();
    }
}
