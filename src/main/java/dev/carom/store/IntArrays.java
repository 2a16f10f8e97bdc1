package dev.carom.store;

import org.agrona.AbstractMutableDirectBuffer;
import org.agrona.UnsafeApi;

/**
 * Access to the arrays that vector code reads and writes. As in an {@link OffHeap}, indices are checked unless {@code
 * agrona.disable.bounds.checks} is set. Each check would take a register in the loops that fill them.
 */
public final class IntArrays {
    private static final boolean CHECKED = AbstractMutableDirectBuffer.SHOULD_BOUNDS_CHECK;
    private static final long FIRST = UnsafeApi.arrayBaseOffset(int[].class);

    private IntArrays() {}

    public static int get(int[] array, long index) {
        return CHECKED ? array[(int) index] : UnsafeApi.getInt(array, FIRST + index * Integer.BYTES);
    }

    public static void set(int[] array, long index, int value) {
        if (CHECKED) {
            array[(int) index] = value;
        } else {
            UnsafeApi.putInt(array, FIRST + index * Integer.BYTES, value);
        }
    }

    /** Copies two ints at once. */
    public static void copyTwo(OffHeap source, long offset, int[] array, long index) {
        if (CHECKED) {
            array[(int) index] = source.getInt(offset);
            array[(int) index + 1] = source.getInt(offset + Integer.BYTES);
        } else {
            UnsafeApi.putLong(array, FIRST + index * Integer.BYTES, source.getLong(offset));
        }
    }
}
