package dev.carom.queue;

import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;

/**
 * A list of ints for each of some <i>days</i>. Nothing is sorted, and nothing is removed but a whole day.
 *
 * <p>A day is a chain of chunks, so it has no limit, and an empty one takes four bytes. Filing and taking cost a constant
 * time. Not thread-safe.
 */
public final class Calendar implements AutoCloseable {
    private static final int EMPTY = 0;

    /** A chunk begins with the end of the one before it. */
    private final OffHeap chunks = new OffHeap();

    private final IntColumn ends = new IntColumn();
    private int chunkBytes;
    private int used;
    private int spare;
    private int days;

    /** Leaves so many days, all empty, for about so many items each. */
    public void reset(int count, int typicalItems) {
        days = count;
        chunkBytes = Integer.highestOneBit(Math.max(8, Math.min(256, typicalItems))) * Integer.BYTES;
        ends.reset(count + 1L);
        // The first chunk takes what is dropped.
        used = chunkBytes;
        spare = EMPTY;
        makeRoom(1);
        ends.set(count, Integer.BYTES);
    }

    /** For so many more items. Filing makes none, since a call would slow down the loop round it. */
    public void makeRoom(int items) {
        chunks.reserve(used + (long) items * chunkBytes);
    }

    /** What is filed beyond the last day is dropped. */
    public void file(int day, int item) {
        int kept = Math.min(day, days);
        int end = ends.get(kept);
        if ((end & (chunkBytes - 1)) == 0) {
            int chunk = spare == EMPTY ? used : spare;
            used += spare == EMPTY ? chunkBytes : 0;
            spare = spare == EMPTY ? EMPTY : chunks.getInt(chunk);
            chunks.putInt(chunk, end);
            end = chunk + Integer.BYTES;
        }
        chunks.putInt(end, item);
        ends.set(kept, end + (Integer.BYTES & ((kept - days) >> 31)));
    }

    /** Empties a day into a column, and returns how many items it had. */
    public int take(int day, IntColumn items) {
        long bytes = 0;
        for (int end = ends.get(day); end != EMPTY; ) {
            int chunk = (end - 1) & -chunkBytes;
            int length = end - chunk - Integer.BYTES;
            items.reserve(bytes + length);
            items.copy(chunks, chunk + (long) Integer.BYTES, bytes, length);
            bytes += length;
            end = chunks.getInt(chunk);
            chunks.putInt(chunk, spare);
            spare = chunk;
        }
        ends.set(day, EMPTY);
        return (int) (bytes / Integer.BYTES);
    }

    public boolean isEmpty(int day) {
        return ends.get(day) == EMPTY;
    }

    @Override
    public void close() {
        chunks.close();
        ends.close();
    }
}
