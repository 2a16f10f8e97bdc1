package dev.carom.kernel.cells;

import dev.carom.store.HeapArrays;

/**
 * How far ahead a body looks, by how full its cell is. In a crowd it will be hit long before it leaves the cell, and a
 * short sight needs fewer of the cells round it.
 *
 * <p>A crowd that flows, as a cluster does, carries its bodies much further than their free paths. So a sight grows each time
 * that a body gets to its end, and shrinks a little each time that it is used. Sights are the bits of floats, to which adding is a
 * multiplication.
 */
final class Horizons {
    private static final double FREE_PATHS = 5;

    /** In widths of a cell. */
    private static final float SHORTEST = 0x1p-5f;

    private static final int LONGEST = Float.floatToRawIntBits(8);

    /** So many sights that were too short double it. */
    private static final int GROWTH = (1 << 23) / 32;

    /** A sight is steady when one body in so many gets to its end. */
    private static final int SHRINKAGE = GROWTH / 64;

    private static final int FULLEST = 63;

    private final int[] least = new int[FULLEST + 1];
    private final int[] sights = new int[FULLEST + 1];

    void build(Mesh mesh, FloatFrame floats, Crowding crowding) {
        double volume = mesh.width(0) * mesh.width(1) * (mesh.dimensions() == 3 ? mesh.width(2) : 1);
        for (int count = 0; count <= FULLEST; count++) {
            double sight = FREE_PATHS * crowding.freePath(Math.max(0.5, count) / volume);
            least[count] = Math.min(LONGEST, Float.floatToRawIntBits(Math.max(SHORTEST, floats.length(sight))));
            sights[count] = least[count];
        }
    }

    /** For a body in a cell that holds so many. */
    float next(int count) {
        long place = Math.min(count, FULLEST);
        int sight = Math.max(HeapArrays.get(least, place), HeapArrays.get(sights, place) - SHRINKAGE);
        HeapArrays.set(sights, place, sight);
        return Float.intBitsToFloat(sight);
    }

    /** Such a body has come to its horizon without leaving the cell. */
    void lengthen(int count) {
        int place = Math.min(count, FULLEST);
        sights[place] = Math.min(LONGEST, sights[place] + GROWTH);
    }
}
