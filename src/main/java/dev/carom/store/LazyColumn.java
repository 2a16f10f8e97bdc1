package dev.carom.store;

import java.util.function.DoubleUnaryOperator;

/**
 * One number for each row, holding no memory for as long as every row has the same one. Rows are first set in order;
 * the owner knows how many there are. Several threads may read at once.
 */
public final class LazyColumn implements AutoCloseable {
    private final int width;
    private final OffHeap memory = new OffHeap();
    private double common;
    private int rows;
    private boolean varies;

    private LazyColumn(int width, double unset) {
        this.width = width;
        this.common = unset;
    }

    /** A column whose rows all have the given value until the first is set. */
    public static LazyColumn ofDoubles(double unset) {
        return new LazyColumn(Double.BYTES, unset);
    }

    /** A column of whole numbers, at half the memory. */
    public static LazyColumn ofInts() {
        return new LazyColumn(Integer.BYTES, 0);
    }

    public double get(int row) {
        if (!varies || row >= rows) {
            return common;
        }
        return width == Double.BYTES ? memory.getDouble((long) row * width) : memory.getInt((long) row * width);
    }

    /** Rows that were passed over keep the value that they had. */
    public void set(int row, double value) {
        if (row == 0 && rows == 0) {
            common = value;
        }
        if (varies || Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(common)) {
            memory.reserve((long) Math.max(rows, row + 1) * width);
            for (int filled = varies ? rows : 0; filled < Math.max(rows, row); filled++) {
                put(filled, common);
            }
            varies = true;
            put(row, value);
        }
        rows = Math.max(rows, row + 1);
    }

    /** Gives every row this value, and frees the memory. */
    public void fill(double value) {
        memory.close();
        varies = false;
        common = value;
        rows = 0;
    }

    /** Replaces every value by what the function makes of it. */
    public void map(DoubleUnaryOperator function) {
        for (int row = 0; row < rows && varies; row++) {
            put(row, function.applyAsDouble(get(row)));
        }
        common = function.applyAsDouble(common);
    }

    /** Moves the value of row {@code order.get(i)} to row i, for each i below the count. */
    public void reorder(LazyColumn order, int count) {
        if (varies) {
            try (LazyColumn moved = new LazyColumn(width, common)) {
                for (int row = 0; row < count; row++) {
                    moved.set(row, get((int) order.get(row)));
                }
                for (int row = 0; row < count; row++) {
                    set(row, moved.get(row));
                }
            }
        }
    }

    private void put(int row, double value) {
        if (width == Double.BYTES) {
            memory.putDouble((long) row * width, value);
        } else {
            memory.putInt((long) row * width, (int) value);
        }
    }

    @Override
    public void close() {
        fill(common);
    }
}
