package dev.carom.grid;

import dev.carom.store.Bounds;
import dev.carom.store.OffHeap;

/**
 * What a grid sorts: for each particle, a ball that its whole body stays inside while the grid is in use. Centres are
 * in the region's own frame, where periodic images have been brought together. Not thread-safe.
 */
public final class Balls implements AutoCloseable {
    private static final long EXTENT = 0;
    private static final long CENTRE = Double.BYTES;

    private final int dimensions;
    private final long stride;
    private final OffHeap records = new OffHeap();
    private final Bounds bounds = new Bounds();
    private int count;

    public Balls(int dimensions) {
        this.dimensions = dimensions;
        stride = CENTRE + (long) dimensions * Double.BYTES;
    }

    public void reset(int balls) {
        count = balls;
        records.reserve(balls * stride);
        bounds.clear();
    }

    public int dimensions() {
        return dimensions;
    }

    public int count() {
        return count;
    }

    /** Encloses the centres. */
    public Bounds bounds() {
        return bounds;
    }

    public double centre(int index, int axis) {
        return axis < 2 || dimensions == 3
                ? records.getDouble(index * stride + CENTRE + (long) axis * Double.BYTES)
                : 0;
    }

    public void setCentre(int index, double x, double y, double z) {
        records.putDouble(index * stride + CENTRE, x);
        records.putDouble(index * stride + CENTRE + Double.BYTES, y);
        if (dimensions == 3) {
            records.putDouble(index * stride + CENTRE + 2 * Double.BYTES, z);
        }
    }

    /** Extends the bounds over a stretch of balls, once they are set. */
    public void enclose(int from, int to) {
        for (int index = from; index < to; index++) {
            if (!isOmitted(index)) {
                bounds.include(0, centre(index, 0));
                bounds.include(1, centre(index, 1));
                bounds.include(2, centre(index, 2));
            }
        }
    }

    /** The ball's radius. */
    public double extent(int index) {
        return records.getDouble(index * stride + EXTENT);
    }

    /** Keeps the ball, whose centre is then of no account, out of every grid. */
    public void omit(int index) {
        setExtent(index, -1);
    }

    public boolean isOmitted(int index) {
        return extent(index) < 0;
    }

    public void setExtent(int index, double value) {
        records.putDouble(index * stride + EXTENT, value);
    }

    /** 1 or 0. No pair that passes this one test is left out, so widening knows which are listed already. */
    public static int overlap(double apartSquared, double extent, double otherExtent) {
        double touching = extent + otherExtent;
        return (int) (Double.doubleToRawLongBits(apartSquared - touching * touching) >>> 63);
    }

    /** 1 if a ball comes to overlap another as it grows between two extents, and otherwise 0. */
    static int inShell(double apartSquared, double from, double to, double otherExtent) {
        return overlap(apartSquared, to, otherExtent) - overlap(apartSquared, from, otherExtent);
    }

    static double squared(double dx, double dy) {
        return dx * dx + dy * dy;
    }

    static double squared(double dx, double dy, double dz) {
        return dx * dx + dy * dy + dz * dz;
    }

    public double apartSquared(double x, double y, double z, int index) {
        double dx = x - centre(index, 0);
        double dy = y - centre(index, 1);
        return dimensions == 3 ? squared(dx, dy, z - centre(index, 2)) : squared(dx, dy);
    }

    /** Keeps the pairs that overlap, and returns their number. */
    int keepOverlapping(long[] pairs, int count) {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int index = Found.first(pairs[k]);
            int other = Found.second(pairs[k]);
            pairs[kept] = pairs[k];
            double apart = apartSquared(centre(index, 0), centre(index, 1), centre(index, 2), other);
            kept += overlap(apart, extent(index), extent(other));
        }
        return kept;
    }

    /** Keeps those of a stretch of results that overlap a ball, and returns its new end. */
    int keepOverlapping(double x, double y, double z, double extent, long[] pairs, int start, int end) {
        int kept = start;
        for (int k = start; k < end; k++) {
            int other = Found.second(pairs[k]);
            pairs[kept] = other;
            kept += overlap(apartSquared(x, y, z, other), extent, extent(other));
        }
        return kept;
    }

    /** Keeps those of a stretch of results that are {@link #inShell}, and returns its new end. */
    public int keepInShell(double x, double y, double z, double from, double to, long[] pairs, int start, int end) {
        int kept = start;
        for (int k = start; k < end; k++) {
            int other = Found.second(pairs[k]);
            pairs[kept] = other;
            kept += inShell(apartSquared(x, y, z, other), from, to, extent(other));
        }
        return kept;
    }

    @Override
    public void close() {
        records.close();
    }
}
