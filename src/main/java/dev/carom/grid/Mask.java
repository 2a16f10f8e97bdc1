package dev.carom.grid;

import java.util.Arrays;

/**
 * The cells searched around a particle: those whose least distance to the central cell is below a range.
 *
 * <p>Isobe's masks MIN and 3 to 9 follow this rule. For mask 10 the paper draws 348 cells where the rule gives 340 with
 * the same least distance, so the other eight can never matter.
 */
public final class Mask {
    /** The square of the paper's r_min in cells, from MIN, which is level 2, to level 10. */
    private static final int[] RANGE_SQUARED = {4, 5, 13, 18, 29, 40, 52, 72, 85};

    private int[] forward = new int[64];
    private int size;

    /** The least distance, in cells, from the central cell to any outside the paper's mask of that level. */
    public static double range(int level) {
        return Math.sqrt(RANGE_SQUARED[level - 2]);
    }

    /** How many cells a mask of that range reaches along an axis. */
    static int halfWidth(double range) {
        return (int) Math.ceil(range);
    }

    /** Lists the half of the mask that comes after the central cell, for a grid with the given strides. */
    public void shape(double range, int dimensions, int rowStride, int planeStride) {
        int width = halfWidth(range);
        size = 0;
        for (int z = 0; z <= (dimensions == 3 ? width : 0); z++) {
            for (int y = z == 0 ? 0 : -width; y <= width; y++) {
                for (int x = z == 0 && y == 0 ? 1 : -width; x <= width; x++) {
                    if (Math.sqrt(gapSquared(x) + gapSquared(y) + gapSquared(z)) < range) {
                        add(z * planeStride + y * rowStride + x);
                    }
                }
            }
        }
    }

    /** The number of cells in the forward half. */
    public int size() {
        return size;
    }

    int[] offsets() {
        return forward;
    }

    private static int gapSquared(int cells) {
        int gap = Math.max(0, Math.abs(cells) - 1);
        return gap * gap;
    }

    private void add(int offset) {
        if (size == forward.length) {
            forward = Arrays.copyOf(forward, 2 * size);
        }
        forward[size++] = offset;
    }
}
