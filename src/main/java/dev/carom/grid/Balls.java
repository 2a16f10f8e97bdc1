package dev.carom.grid;

import dev.carom.store.Bounds;
import dev.carom.store.OffHeap;

/**
 * What a grid sorts: for each particle, a ball that its whole body stays inside while the grid is in use. Centres are
 * in the region's own frame, where periodic images have been brought together. Not thread-safe.
 */
public final class Balls implements AutoCloseable {
    private static final long RECORD = 4 * Double.BYTES;
    private static final long EXTENT = 3 * Double.BYTES;

    private final int dimensions;
    private final OffHeap records = new OffHeap();
    private final Bounds bounds = new Bounds();
    private int count;

    public Balls(int dimensions) {
        this.dimensions = dimensions;
    }

    public void reset(int balls) {
        count = balls;
        records.reserve(balls * RECORD);
        bounds.clear();
        if (dimensions == 2) {
            bounds.set(2, 0, 0);
        }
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
        return axis < dimensions ? records.getDouble(index * RECORD + (long) axis * Double.BYTES) : 0;
    }

    public void setCentre(int index, int axis, double value) {
        records.putDouble(index * RECORD + (long) axis * Double.BYTES, value);
        bounds.include(axis, value);
    }

    /** The ball's radius. */
    public double extent(int index) {
        return records.getDouble(index * RECORD + EXTENT);
    }

    /** Keeps the ball, whose centre is then of no account, out of every grid. */
    public void omit(int index) {
        setExtent(index, -1);
    }

    public boolean isOmitted(int index) {
        return extent(index) < 0;
    }

    public void setExtent(int index, double value) {
        records.putDouble(index * RECORD + EXTENT, value);
    }

    @Override
    public void close() {
        records.close();
    }
}
