package dev.carom.queue;

import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;

/**
 * The complete binary tree of Marín, Risso and Cordero that Isobe's algorithm uses, in a flat off-heap int buffer.
 *
 * <p>Node 1 is the root, node k has the children 2k and 2k + 1, and each holds the particle that won its subtree. An
 * update replays the log N matches above one leaf. The order is exact: equal times go to a tie-break. Not thread-safe.
 */
public final class TournamentTree implements EventQueue {
    /** Orders two particles whose events fall at the same time. */
    @FunctionalInterface
    public interface TieBreak {
        boolean precedes(int particle, int other);
    }

    private final TieBreak tieBreak;
    private final IntColumn winners = new IntColumn();
    /** As raw bits, which order as the times do since none is negative. */
    private final OffHeap times = new OffHeap();

    private int leaves;
    private long noEvent;

    public TournamentTree(TieBreak tieBreak) {
        this.tieBreak = tieBreak;
    }

    @Override
    public void reset(int particles, double start, double end) {
        leaves = particles;
        noEvent = Double.doubleToRawLongBits(end);
        winners.reserve(2L * particles);
        times.reserve((long) particles * Double.BYTES);
    }

    @Override
    public void put(int particle, double time) {
        winners.set(leaves + particle, particle);
        times.putDouble((long) particle * Double.BYTES, time);
    }

    @Override
    public void build() {
        for (int node = leaves - 1; node > 0; node--) {
            winners.set(node, winner(winners.get(2L * node), winners.get(2L * node + 1)));
        }
    }

    @Override
    public void update(int particle, double time) {
        times.putDouble((long) particle * Double.BYTES, time);
        int leader = particle;
        for (int node = leaves + particle; node > 1; node >>= 1) {
            leader = winner(leader, winners.get(node ^ 1));
            winners.set(node >> 1, leader);
        }
    }

    @Override
    public int earliest() {
        return winners.get(1);
    }

    private int winner(int particle, int rival) {
        long time = times.getLong((long) particle * Double.BYTES);
        long lead = times.getLong((long) rival * Double.BYTES) - time;
        if ((lead | ((noEvent - 1 - time) >> 63)) == 0) {
            return tieBreak.precedes(rival, particle) ? rival : particle;
        }
        return particle + ((rival - particle) & (int) (lead >> 63));
    }

    @Override
    public void close() {
        winners.close();
        times.close();
    }
}
