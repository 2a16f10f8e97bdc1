package dev.carom.kernel.cells;

import dev.carom.store.OffHeap;

/**
 * Lists of the cells to scan, as <i>ways</i> from a body's own. There is one for each set of <i>sides</i> that a body comes
 * near, with two bits an axis. A way is named by the place of its record.
 */
final class Stencils extends OffHeap {
    /** From one way to the next, in bytes. */
    static final int STEP = 20;

    static final int MOST_CELLS = 27;
    static final int SIDES_ALONG_X = 3;

    private static final long OFFSET = 4;
    private static final long FLOW = 16;

    // Where the stencil of each set of sides is.
    private static final long RECORD = 8;
    private static final long START = 0;
    private static final long SIZE = 4;

    private final int dimensions;
    private final int firstOdd;

    Stencils(int dimensions) {
        this.dimensions = dimensions;
        // An axis has four cases, with eight cells among them.
        firstOdd = (int) (RECORD << (2 * dimensions)) + (STEP << (3 * dimensions));
        reserve(firstOdd);
        clear(0, firstOdd);
    }

    void build(Mesh mesh, FloatFrame floats) {
        int at = (int) (RECORD << (2 * dimensions));
        for (int sides = 0; sides < 1 << (2 * dimensions); sides++) {
            putInt(sides * RECORD + START, at);
            for (int z = -(sides >> 4 & 1); z <= (sides >> 5 & 1); z++) {
                for (int y = -(sides >> 2 & 1); y <= (sides >> 3 & 1); y++) {
                    for (int x = -(sides & 1); x <= (sides >> 1 & 1); x++, at += STEP) {
                        set(
                                at,
                                x * mesh.stride(0) + y * mesh.stride(1) + z * mesh.stride(2),
                                floats.length(x * mesh.width(0)),
                                floats.length(y * mesh.width(1)),
                                floats.length(z * mesh.width(2)));
                    }
                }
            }
            putInt(sides * RECORD + SIZE, (at - start(sides)) / STEP);
        }
    }

    private void set(int at, int step, float offsetX, float offsetY, float offsetZ) {
        putInt(at, step);
        putFloat(at + OFFSET, offsetX);
        putFloat(at + OFFSET + Float.BYTES, offsetY);
        putFloat(at + OFFSET + 2 * Float.BYTES, offsetZ);
    }

    void makeRoomForOdd(int ways) {
        reserve(firstOdd + (long) ways * STEP);
    }

    /** Makes a way that is in no stencil. It holds until another is given its number. */
    int oddWay(int number, float offsetX, float offsetY, float offsetZ, float flow) {
        int way = firstOdd + number * STEP;
        set(way, 0, offsetX, offsetY, offsetZ);
        putFloat(way + FLOW, flow);
        return way;
    }

    int start(int sides) {
        return getInt(sides * RECORD + START);
    }

    int size(int sides) {
        return getInt(sides * RECORD + SIZE);
    }

    /** From the body's cell to this one. */
    int step(long at) {
        return getInt(at);
    }

    /** How fast that cell slides along x, as the body's sees it. */
    float flow(long at) {
        return getFloat(at + FLOW);
    }

    /** The same as a length. */
    float offset(long at, int axis) {
        return getFloat(at + OFFSET + (long) axis * Float.BYTES);
    }
}
