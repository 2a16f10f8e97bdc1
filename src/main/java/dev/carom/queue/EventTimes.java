package dev.carom.queue;

import dev.carom.store.OffHeap;

/** The time of each particle's event, as raw bits, which order as the times do since none is negative. */
public final class EventTimes implements AutoCloseable {
    private final OffHeap times = new OffHeap();
    private int count;
    private long never;

    /** Times from the end on are all stored as the end, which stands for no event. */
    public void reset(int particles, double end) {
        count = particles;
        never = Double.doubleToRawLongBits(end);
        times.reserve((long) particles * Long.BYTES);
    }

    int count() {
        return count;
    }

    long never() {
        return never;
    }

    long bits(int particle) {
        return times.getLong((long) particle * Long.BYTES);
    }

    double time(int particle) {
        return times.getDouble((long) particle * Long.BYTES);
    }

    public void set(int particle, long bits) {
        times.putLong((long) particle * Long.BYTES, bits);
    }

    @Override
    public void close() {
        times.close();
    }
}
