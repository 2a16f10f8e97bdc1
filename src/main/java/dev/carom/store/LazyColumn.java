package dev.carom.store;

import java.util.function.DoubleUnaryOperator;

/**
 * An endless array of numbers that holds no memory for as long as the rows set so far all have the same value. Several
 * threads may read at once.
 */
public final class LazyColumn implements AutoCloseable {
    private final int width;
    private final OffHeap memory = new OffHeap();
    /** The value of every row from {@link #rows} on. */
    private double unset;
    /** The value of every earlier row, unless they vary. */
    private double common;

    private int rows;
    private boolean varies;

    private LazyColumn(int width, double unset) {
        this.width = width;
        this.unset = unset;
    }

    public static LazyColumn ofDoubles(double unset) {
        return new LazyColumn(Double.BYTES, unset);
    }

    /** A column of whole numbers, 0 unless set, at half the memory. */
    public static LazyColumn ofInts() {
        return new LazyColumn(Integer.BYTES, 0);
    }

    public double get(int row) {
        if (row >= rows) {
            return unset;
        } else if (!varies) {
            return common;
        }
        return width == Double.BYTES ? memory.getDouble((long) row * width) : memory.getInt((long) row * width);
    }

    public void set(int row, double value) {
        while (rows < row) {
            set(rows, unset);
        }
        if (rows == 0) {
            common = value;
        }
        rows = Math.max(rows, row + 1);
        if (varies || Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(common)) {
            memory.reserve((long) rows * width);
            for (int earlier = 0; earlier < rows && !varies; earlier++) {
                put(earlier, common);
            }
            varies = true;
            put(row, value);
        }
    }

    /** Gives every row this value, and frees the memory. */
    public void fill(double value) {
        memory.close();
        varies = false;
        unset = value;
        rows = 0;
    }

    /** Replaces every value, set or not, by what the function makes of it. */
    public void map(DoubleUnaryOperator function) {
        for (int row = 0; row < rows && varies; row++) {
            put(row, function.applyAsDouble(get(row)));
        }
        common = function.applyAsDouble(common);
        unset = function.applyAsDouble(unset);
    }

    /** Moves the value of row {@code order.get(i)} to row i, for each i below the count. */
    public void reorder(LazyColumn order, int count) {
        try (LazyColumn moved = new LazyColumn(width, unset)) {
            for (int row = 0; row < count; row++) {
                moved.set(row, get((int) order.get(row)));
            }
            for (int row = 0; row < count; row++) {
                set(row, moved.get(row));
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
        fill(unset);
    }
}
