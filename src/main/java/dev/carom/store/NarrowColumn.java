package dev.carom.store;

/** A column of ints that takes a byte for each until one needs more. */
final class NarrowColumn implements AutoCloseable {
    private final OffHeap memory = new OffHeap();
    private int width = Byte.BYTES;
    private long rows;

    /** Adds rows that hold 0. */
    void extend(int more) {
        memory.reserve((rows + more) * width);
        memory.clear(rows * width, (long) more * width);
        rows += more;
    }

    int get(long row) {
        return width == Byte.BYTES ? memory.buffer().getByte((int) row) : memory.getInt(row * width);
    }

    void set(long row, int value) {
        if (width == Byte.BYTES && value != (byte) value) {
            widen();
        }
        if (width == Byte.BYTES) {
            memory.buffer().putByte((int) row, (byte) value);
        } else {
            memory.putInt(row * width, value);
        }
    }

    private void widen() {
        memory.reserve(rows * Integer.BYTES);
        for (long row = rows - 1; row >= 0; row--) {
            memory.putInt(row * Integer.BYTES, get(row));
        }
        width = Integer.BYTES;
    }

    @Override
    public void close() {
        memory.close();
    }
}
