package dev.carom.kernel.lists;

import dev.carom.kernel.search.JitWarmUp;
import dev.carom.kernel.search.Search;
import dev.carom.store.IntArrays;

/**
 * What the {@link ListScreen} reads and writes. A <i>row</i> is a body with eight entries of its list, and takes one lane
 * of a vector. The arrays are on the heap because only there can every JDK load vectors.
 */
final class ListRows {
    static final int LANES = JitWarmUp.LANES;

    /** A longer list is solved exactly. */
    static final int MOST_ENTRIES = 16 * NeighbourLists.ROW;

    // A slot has two words of each lane for each axis: a folded position and the bits of a velocity.
    static final int X = 0;
    static final int Y = 2 * LANES;
    static final int Z = 4 * LANES;
    static final int RADIUS = 6 * LANES;
    static final int SLOT = 8 * LANES;

    /** After the slots of the neighbours comes that of the anchors, which are at rest, and then that of the bodies. */
    static final int BALL = NeighbourLists.ROW * SLOT;

    static final int OWN = BALL + SLOT;

    // What the vector screen sums over the axes for each slot.
    static final int DOT = 0;
    static final int SPEED_SQUARED = LANES;
    static final int APART_SQUARED = 2 * LANES;
    static final int CONTACT = 3 * LANES;

    private static final int MOST = Search.MOST_AT_ONCE * MOST_ENTRIES / NeighbourLists.ROW + LANES;

    // The columns of the table.
    static final int BODY = 0;

    /** Where the row's entries are in the lists, and afterwards where its first event is. */
    static final int PLACE = MOST;

    /** The tick from which to predict, and afterwards when that event is due. */
    static final int TICK = 2 * MOST;

    static final int RUNNER_UP = 3 * MOST;

    /** Adds up the neighbours that have no bound, as they are within the margin of contact or too fast for floats. */
    static final int TOUCHING = 4 * MOST;

    /** The entries of the list from this row on. */
    static final int LEFT = 5 * MOST;

    /** For a further row, the one before it in the list. */
    static final int BEFORE = 6 * MOST;

    /** Adds up the neighbours that have been touched today. */
    static final int TOUCHED = 7 * MOST;

    /** Only for the rows of one vector: the bits of the reach, and the least key. */
    static final int REACH = 8 * MOST;

    static final int BEST = REACH + LANES;

    final int[] table = new int[BEST + LANES];

    /**
     * The motions of one vector's rows, as they are copied: two words at a time. One vector's length holds the even
     * lanes and the next the odd ones. It begins one vector in.
     */
    final int[] packed = new int[OWN + SLOT + 2 * LANES];

    /** Four columns for each slot but the bodies' own, and then as many zeros. */
    final float[] sums = new float[OWN];

    /** The tick of the floats' reference time. */
    int reference;

    // The length that 1 stands for in a folded coordinate.
    float stepX;
    float stepY;
    float stepZ;

    /** The contact distance with its margin, less both radii if sizes differ. */
    float contact;

    float margin;

    /** Where a lane's two words go in {@link #packed}, for the first slot and axis. */
    static int packedPlace(int lane) {
        return LANES + (lane & 1) * LANES + (lane & -2);
    }

    int get(int column, long row) {
        return IntArrays.get(table, row + column);
    }

    void set(int column, long row, int value) {
        IntArrays.set(table, row + column, value);
    }
}
