package dev.carom.store;

/** A growable off-heap array of ints, not cleared. */
public final class IntColumn extends OffHeap {
    /** The bytes from one int to the next. */
    public static final long STEP = Integer.BYTES;

    public void makeRoom(long length) {
        reserve(length * Integer.BYTES);
    }

    /** Makes room for so many ints and sets them to 0. */
    public void reset(long length) {
        makeRoom(length);
        clear(0, length * Integer.BYTES);
    }

    public int get(long index) {
        return getInt(index * Integer.BYTES);
    }

    /**
     * Reads by byte offset. A loop that steps an offset until it equals its end is one that the JIT leaves as it is;
     * unrolling costs more than it saves on a handful of turns.
     */
    public int at(long offset) {
        return getInt(offset);
    }

    public void set(long index, int value) {
        putInt(index * Integer.BYTES, value);
    }

    /** Adds one and returns the value before. */
    public int increment(long index) {
        int value = get(index);
        set(index, value + 1);
        return value;
    }
}
