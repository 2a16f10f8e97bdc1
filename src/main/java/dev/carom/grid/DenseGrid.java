package dev.carom.grid;

import dev.carom.store.IntColumn;

/**
 * Isobe's exclusive grid: cells so small that each holds at most one centre, so one int per cell and no lists.
 *
 * <p>Memory goes with the volume that the centres span. A rim of empty cells as wide as the mask spares the search all
 * bounds tests. Not thread-safe.
 */
public final class DenseGrid extends CellGrid {
    /** One more than the occupant's index, so that 0 is an empty cell. */
    private final IntColumn cells = new IntColumn();

    private final Mask mask = new Mask();
    private final int[] widths = new int[3];
    private final double[] origin = new double[3];
    private double cellsPerLength;

    public DenseGrid(Balls balls) {
        super(balls);
    }

    /** The side of a cell that cannot hold two centres, with room for overlaps left by rounding. */
    public static double exclusiveSide(double smallestDiameter, int dimensions) {
        return 0.9999 * smallestDiameter / Math.sqrt(dimensions);
    }

    /** How many cells {@link #build} would need. */
    public double cellsNeeded(double side, double range) {
        double product = 1;
        for (int axis = 0; axis < balls.dimensions(); axis++) {
            product *= width(axis, side, range);
        }
        return product;
    }

    private double width(int axis, double side, double range) {
        double span = balls.bounds().high(axis) - balls.bounds().low(axis);
        return Math.floor(span / side) + 2.0 * Mask.halfWidth(range / side) + 3;
    }

    /** Sorts the balls into cells. Returns false, and is of no use, if two centres share a cell. */
    public boolean build(double side, double range) {
        cellsPerLength = 1 / side;
        widths[2] = 1;
        for (int axis = 0; axis < balls.dimensions(); axis++) {
            widths[axis] = (int) width(axis, side, range);
            origin[axis] = balls.bounds().low(axis) - (Mask.halfWidth(range / side) + 1) * side;
        }
        mask.shape(range / side, balls.dimensions(), widths[0], widths[0] * widths[1]);
        cells.reset((long) widths[0] * widths[1] * widths[2]);
        int evicted = 0;
        for (int index = 0; index < balls.count(); index++) {
            if (!balls.isOmitted(index)) {
                int cell = cellOf(index);
                evicted |= cells.get(cell);
                cells.set(cell, index + 1);
            }
        }
        return evicted == 0;
    }

    @Override
    int ahead(int index, Found found, int before) {
        if (balls.isOmitted(index)) {
            return before;
        }
        int[] offsets = mask.offsets();
        long[] pairs = found.withRoomFor(before + mask.size() + 1);
        long centre = cellOf(index);
        long first = Found.pair(index, 0) - 1;
        int count = before;
        for (int k = 0; k < mask.size(); k++) {
            int occupant = cells.get(centre + offsets[k]);
            pairs[count] = first + occupant;
            count += -occupant >>> 31;
        }
        return count;
    }

    @Override
    public int near(double x, double y, double z, double range, Found found, int before) {
        int left = clamped(x - range, 0);
        int width = clamped(x + range, 0) - left + 1;
        int bottom = clamped(y - range, 1);
        int top = clamped(y + range, 1);
        int back = clamped(z + range, 2);
        int count = before;
        for (int plane = clamped(z - range, 2); plane <= back; plane++) {
            long[] pairs = found.withRoomFor(count + width * (top - bottom + 1) + 1);
            for (int row = bottom; row <= top; row++) {
                long start = ((long) plane * widths[1] + row) * widths[0] + left;
                for (long at = IntColumn.STEP * start, end = at + IntColumn.STEP * width;
                        at != end;
                        at += IntColumn.STEP) {
                    int occupant = cells.at(at);
                    pairs[count] = occupant - 1L;
                    count += -occupant >>> 31;
                }
            }
        }
        return count;
    }

    private int cellOf(int index) {
        int plane = balls.dimensions() == 3 ? along(balls.centre(index, 2), 2) : 0;
        return (plane * widths[1] + along(balls.centre(index, 1), 1)) * widths[0] + along(balls.centre(index, 0), 0);
    }

    private int along(double coordinate, int axis) {
        return (int) ((coordinate - origin[axis]) * cellsPerLength);
    }

    private int clamped(double coordinate, int axis) {
        return Math.max(0, Math.min(widths[axis] - 1, along(coordinate, axis)));
    }

    @Override
    public void close() {
        cells.close();
    }
}
