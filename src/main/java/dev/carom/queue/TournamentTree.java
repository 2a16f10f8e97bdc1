package dev.carom.queue;

import dev.carom.store.IntColumn;

/**
 * The complete binary tree of Isobe's algorithm, in a flat off-heap int buffer.
 *
 * <p>Node 1 is the root, node k has the children 2k and 2k + 1, and each holds the particle that won its subtree. An
 * update replays the log N matches above one leaf, however the times are spread. Not thread-safe.
 */
public final class TournamentTree implements AutoCloseable {
    private final EventTimes times;
    private final TieBreak tieBreak;
    private final IntColumn winners = new IntColumn();

    public TournamentTree(EventTimes times, TieBreak tieBreak) {
        this.times = times;
        this.tieBreak = tieBreak;
    }

    public void build() {
        int leaves = times.count();
        winners.makeRoom(2L * leaves);
        for (int particle = 0; particle < leaves; particle++) {
            winners.set(leaves + particle, particle);
        }
        for (int node = leaves - 1; node > 0; node--) {
            winners.set(node, winner(winners.get(2L * node), winners.get(2L * node + 1)));
        }
    }

    /** The particle's time has changed. */
    public void update(int particle) {
        int leader = particle;
        for (int node = times.count() + particle; node > 1; node >>= 1) {
            leader = winner(leader, winners.get(node ^ 1));
            winners.set(node >> 1, leader);
        }
    }

    public int earliest() {
        return winners.get(1);
    }

    private int winner(int particle, int rival) {
        long time = times.bits(particle);
        long lead = times.bits(rival) - time;
        // Particles without an event all tie, and need no order.
        if ((lead | ((times.never() - 1 - time) >> 63)) == 0) {
            return tieBreak.precedes(rival, particle) ? rival : particle;
        }
        return particle + ((rival - particle) & (int) (lead >> 63));
    }

    @Override
    public void close() {
        winners.close();
    }
}
