package dev.carom.analysis;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Whether a trajectory's positions are wrapped along one periodic axis. It matters only where a particle seems to jump more than
 * half the box. If they are wrapped, those that jump stay in the box; if not, they end up all over. Each particle has one vote, so
 * a stray decides nothing.
 */
final class Wrapping {
    /** A particle this far outside, as a share of the box, has left it. LAMMPS lets them stray by less. */
    private static final double MARGIN = 0.15;

    /** Against image counts or a column's name, it takes so many votes, and so many times the others. */
    private static final int OVERWHELMING = 8;

    private final double length;

    /** The box may start at 0, be centred there, or lie wherever the first frame does. */
    private final double[] middles;

    private final BitSet[] left = {new BitSet(), new BitSet(), new BitSet()};
    private final BitSet jumped = new BitSet();
    private boolean declared;

    Wrapping(double length, double firstMiddle) {
        this.length = length;
        middles = new double[] {length / 2, 0, firstMiddle};
    }

    /** A frame has image counts, or calls its positions unwrapped. */
    void declare() {
        declared = true;
    }

    boolean isDeclared() {
        return declared;
    }

    /** The positions are as the file has them, with any images. The earlier one is NaN at first. */
    void observe(int tracer, double earlier, double position) {
        if (Math.abs(position - earlier) > length / 2) {
            jumped.set(tracer);
        }
        for (int guess = 0; guess < middles.length; guess++) {
            if (Math.abs(position - middles[guess]) > (0.5 + MARGIN) * length) {
                left[guess].set(tracer);
            }
        }
    }

    boolean matters() {
        return !jumped.isEmpty();
    }

    private BitSet leavers() {
        return Collections.min(List.of(left), Comparator.comparingInt(BitSet::cardinality));
    }

    private int stayers() {
        BitSet stayers = (BitSet) jumped.clone();
        stayers.andNot(leavers());
        return stayers.cardinality();
    }

    boolean isWrapped() {
        int against = leavers().cardinality();
        return declared ? stayers() >= OVERWHELMING * Math.max(1, against) : stayers() >= Math.max(1, against);
    }

    boolean isInDoubt() {
        int against = leavers().cardinality();
        return matters() && !declared && Math.max(stayers(), against) < 4 * Math.min(stayers(), against);
    }
}
