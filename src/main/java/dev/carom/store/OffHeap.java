package dev.carom.store;

import org.agrona.AbstractMutableDirectBuffer;
import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * An Agrona buffer over native memory that it owns, aligned to a cache line and able to grow.
 *
 * <p>The memory does not count against {@code MaxDirectMemorySize}, is not cleared, becomes resident only when touched,
 * and is freed by {@link #close()} and by nothing else. Every access is checked by the buffer, which is empty once
 * closed, unless {@code agrona.disable.bounds.checks} is set; then it goes straight to the address. Holds at most 2
 * GiB. Threads may use distinct bytes at once, but not while it grows or closes. The columns that the event loop uses
 * extend it, since holding one would put another load before every access.
 */
public class OffHeap implements AutoCloseable {
    public static final long MOST_BYTES = Integer.MAX_VALUE - 127;

    private static final boolean CHECKED = AbstractMutableDirectBuffer.SHOULD_BOUNDS_CHECK;

    static final int CACHE_LINE = 64;

    private final UnsafeBuffer buffer = new UnsafeBuffer(0, 0);
    private long allocation;
    private long address;

    /** Holds nothing until it is asked to. */
    public OffHeap() {}

    public OffHeap(long bytes) {
        grow(bytes, bytes);
    }

    public final long capacity() {
        return buffer.capacity();
    }

    /** Makes room for so many bytes, keeping the contents. It takes more, so that growing is rare. */
    public final void reserve(long bytes) {
        if (bytes > capacity()) {
            grow(bytes, Math.max(bytes + bytes / 4, capacity() + capacity() / 2));
        }
    }

    private void grow(long bytes, long wanted) {
        if (bytes > MOST_BYTES) {
            throw new OutOfMemoryError("one buffer would need " + bytes + " bytes, and can hold only 2 GiB");
        }
        long size = Math.min(MOST_BYTES, wanted);
        long skipped = address - allocation;
        // A large block is remapped, not copied, so it is never resident twice.
        allocation = UnsafeApi.reallocateMemory(allocation, size + CACHE_LINE);
        address = (allocation + CACHE_LINE - 1) & -CACHE_LINE;
        if (address != allocation + skipped) {
            UnsafeApi.copyMemory(allocation + skipped, address, capacity());
        }
        buffer.wrap(address, (int) size);
    }

    public final void clear(long offset, long bytes) {
        buffer.setMemory(Math.toIntExact(offset), Math.toIntExact(bytes), (byte) 0);
    }

    /** From any buffer. For a few hundred bytes, copying zeros is much faster than {@link #clear}. */
    public final void copy(OffHeap source, long from, long to, long bytes) {
        if (CHECKED) {
            buffer.putBytes(Math.toIntExact(to), source.buffer, Math.toIntExact(from), Math.toIntExact(bytes));
        } else {
            UnsafeApi.copyMemory(source.address + from, address + to, bytes);
        }
    }

    /** The same memory, for bulk copies. */
    public final UnsafeBuffer buffer() {
        return buffer;
    }

    /** An offset as a <i>location</i>, which holds until the buffer grows. Reading by one loads no field. */
    public final long locate(long offset) {
        return CHECKED ? offset : address + offset;
    }

    public final int intAt(long location) {
        return CHECKED ? buffer.getInt(Math.toIntExact(location)) : UnsafeApi.getInt(location);
    }

    public final double getDouble(long offset) {
        return CHECKED ? buffer.getDouble(Math.toIntExact(offset)) : UnsafeApi.getDouble(address + offset);
    }

    public final void putDouble(long offset, double value) {
        if (CHECKED) {
            buffer.putDouble(Math.toIntExact(offset), value);
        } else {
            UnsafeApi.putDouble(address + offset, value);
        }
    }

    public final float getFloat(long offset) {
        return CHECKED ? buffer.getFloat(Math.toIntExact(offset)) : UnsafeApi.getFloat(address + offset);
    }

    public final void putFloat(long offset, float value) {
        if (CHECKED) {
            buffer.putFloat(Math.toIntExact(offset), value);
        } else {
            UnsafeApi.putFloat(address + offset, value);
        }
    }

    public final long getLong(long offset) {
        return CHECKED ? buffer.getLong(Math.toIntExact(offset)) : UnsafeApi.getLong(address + offset);
    }

    public final void putLong(long offset, long value) {
        if (CHECKED) {
            buffer.putLong(Math.toIntExact(offset), value);
        } else {
            UnsafeApi.putLong(address + offset, value);
        }
    }

    public final int getInt(long offset) {
        return CHECKED ? buffer.getInt(Math.toIntExact(offset)) : UnsafeApi.getInt(address + offset);
    }

    public final void putInt(long offset, int value) {
        if (CHECKED) {
            buffer.putInt(Math.toIntExact(offset), value);
        } else {
            UnsafeApi.putInt(address + offset, value);
        }
    }

    public final short getShort(long offset) {
        return CHECKED ? buffer.getShort(Math.toIntExact(offset)) : UnsafeApi.getShort(address + offset);
    }

    public final void putShort(long offset, short value) {
        if (CHECKED) {
            buffer.putShort(Math.toIntExact(offset), value);
        } else {
            UnsafeApi.putShort(address + offset, value);
        }
    }

    @Override
    public void close() {
        buffer.wrap(0, 0);
        UnsafeApi.freeMemory(allocation);
        allocation = 0;
        address = 0;
    }
}
