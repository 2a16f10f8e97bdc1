package dev.carom.dynamics.shapes;

import org.agrona.collections.IntArrayList;

/** One thread's search for the shapes near a place. It allocates nothing. */
public final class ShapeProbe {
    /** Takes a shape whose {@linkplain #offset offsets} are those of one periodic image. */
    public interface ShapeVisitor {
        void visit(int shape);
    }

    /** The box to search, which the caller sets. */
    public final double[] low = new double[3];

    public final double[] high = new double[3];

    /** After {@link #clearance}: the direction in which it grows. */
    public final double[] normal = new double[3];

    private final ShapeGrid grid;
    private final long[] seenIn;
    private final long[] seenAs;
    private final long[] first = new long[3];
    private final long[] last = new long[3];
    private final double[] shift = new double[3];
    private final double[] centre = new double[3];
    private final double[] scratch = new double[3];
    private final ShapeVisitor nearest = this::keepIfNearest;
    private long searches;
    private double least;

    public ShapeProbe(ShapeGrid grid) {
        this.grid = grid;
        seenIn = new long[grid.count()];
        seenAs = new long[grid.count()];
    }

    /** Visits at least every image of a shape whose solid part reaches into the box. */
    public void search(ShapeVisitor visitor) {
        searches++;
        for (int axis = 0; axis < 3; axis++) {
            first[axis] = grid.step(low[axis], axis);
            last[axis] = grid.step(high[axis], axis);
        }
        int[] counts = grid.counts;
        for (long z = first[2]; z <= last[2]; z++) {
            for (long y = first[1]; y <= last[1]; y++) {
                for (long x = first[0]; x <= last[0]; x++) {
                    IntArrayList entries = grid.cells[
                            (Math.floorMod(z, counts[2]) * counts[1] + Math.floorMod(y, counts[1])) * counts[0]
                                    + Math.floorMod(x, counts[0])];
                    for (int at = 0; at < entries.size(); at += ShapeGrid.ENTRY) {
                        offer(entries, at, x, y, z, visitor);
                    }
                }
            }
        }
    }

    private void offer(IntArrayList entries, int at, long x, long y, long z, ShapeVisitor visitor) {
        int shape = entries.getInt(at);
        Solid solid = grid.solids[shape];
        long key = 0;
        for (int axis = 0; axis < 3; axis++) {
            // Particles never leave a container, so its other images do not count.
            long image = solid.contains || solid.isEndlessAlong(axis)
                    ? 0
                    : entries.getInt(at + 1 + axis)
                            + Math.floorDiv(axis == 0 ? x : axis == 1 ? y : z, grid.counts[axis]);
            shift[axis] = (double) image * grid.period[axis];
            key = (key << 21) + image;
        }
        if (seenIn[shape] != searches || seenAs[shape] != key) {
            seenIn[shape] = searches;
            seenAs[shape] = key;
            visitor.visit(shape);
        }
    }

    /** As {@link Solid#offset}, for the image that is being visited. */
    public double offset(int shape, double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            point[axis] -= shift[axis];
        }
        return grid.solids[shape].offset(point);
    }

    /** The least gap between a point and any shape, if that is below the range; otherwise some value that is not. */
    public double clearance(double x, double y, double z, double range) {
        centre[0] = x;
        centre[1] = y;
        centre[2] = z;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = centre[axis] - range;
            high[axis] = centre[axis] + range;
        }
        least = Double.POSITIVE_INFINITY;
        search(nearest);
        return least;
    }

    private void keepIfNearest(int shape) {
        System.arraycopy(centre, 0, scratch, 0, 3);
        double distance = offset(shape, scratch);
        Solid solid = grid.solids[shape];
        if (solid.gap(distance) < least) {
            least = solid.gap(distance);
            for (int axis = 0; axis < 3; axis++) {
                // On the core itself any way leads out.
                normal[axis] = distance > 0
                        ? (solid.contains ? -1 : 1) * scratch[axis] / distance
                        : axis == 2 ? 0 : 0.6 + 0.2 * axis;
            }
        }
    }
}
