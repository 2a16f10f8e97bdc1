package dev.carom.queue;

import dev.carom.store.OffHeap;

/**
 * A complete binary tree whose nodes carry the time as well as the winner, so that a match is one minimum of two longs
 * and no load waits for another.
 *
 * <p>A node is a <i>tick</i>, the time as a fixed-point share of the window, above the particle's index. Ticks keep the
 * order of times but may merge close ones, and there is no tie-break: a caller that meets two events in one tick must
 * start again with a {@link TournamentTree}. A tile has about 2^48 ticks, so outside symmetric systems that is rare.
 * Not thread-safe.
 */
public final class PackedTree implements EventQueue {
    private final OffHeap nodes = new OffHeap();
    private int depth;
    private double start;
    private double ticksPerTime;
    private long endBits;

    @Override
    public void reset(int particles, double start, double end) {
        // A full last level makes every update the same length, which the branch predictor learns.
        depth = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(particles - 1));
        this.start = start;
        ticksPerTime = Math.scalb(1.0, 62 - depth) / (end - start);
        endBits = Double.doubleToRawLongBits(end);
        nodes.reserve((2L << depth) * Long.BYTES);
        for (int spare = particles; spare < 1 << depth; spare++) {
            nodes.putLong(leaf(spare), Long.MAX_VALUE);
        }
    }

    /** The end of the window has a tick to itself. */
    public long tick(double time) {
        return (long) ((time - start) * ticksPerTime) + ((endBits - 1 - Double.doubleToRawLongBits(time)) >>> 63);
    }

    public long tickOf(int particle) {
        return nodes.getLong(leaf(particle)) >> depth;
    }

    public long earliestTick() {
        return nodes.getLong(Long.BYTES) >> depth;
    }

    @Override
    public void put(int particle, double time) {
        nodes.putLong(leaf(particle), tick(time) << depth | particle);
    }

    @Override
    public void build() {
        for (long node = leaf(0) - Long.BYTES; node > 0; node -= Long.BYTES) {
            nodes.putLong(node, least(nodes.getLong(2 * node), nodes.getLong(2 * node + Long.BYTES)));
        }
    }

    @Override
    public void update(int particle, double time) {
        long leader = tick(time) << depth | particle;
        long node = leaf(particle);
        nodes.putLong(node, leader);
        while (node > Long.BYTES) {
            leader = least(leader, nodes.getLong(node ^ Long.BYTES));
            node = (node >> 1) & -Long.BYTES;
            nodes.putLong(node, leader);
        }
    }

    @Override
    public int earliest() {
        return (int) nodes.getLong(Long.BYTES) & ((1 << depth) - 1);
    }

    private long leaf(int particle) {
        return ((1L << depth) + particle) * Long.BYTES;
    }

    /** Math.min of longs may compile to a branch, and this one cannot be predicted. */
    private static long least(long a, long b) {
        long lead = b - a;
        return a + (lead & (lead >> 63));
    }

    @Override
    public void close() {
        nodes.close();
    }
}
