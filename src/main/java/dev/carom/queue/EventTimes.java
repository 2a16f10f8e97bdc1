package dev.carom.queue;

import dev.carom.store.OffHeap;

/** The time of each particle's event, as raw bits, which order as the times do since none is negative. */
public final class EventTimes extends OffHeap {
    private int count;
    private long never;

    /** Times from the end on are all stored as the end, which stands for no event. */
    public void reset(int particles, double end) {
        count = particles;
        never = Double.doubleToRawLongBits(end);
        reserve((long) particles * Long.BYTES);
    }

    int count() {
        return count;
    }

    long never() {
        return never;
    }

    long bits(int particle) {
        return getLong((long) particle * Long.BYTES);
    }

    double time(int particle) {
        return getDouble((long) particle * Long.BYTES);
    }

    public void set(int particle, long bits) {
        putLong((long) particle * Long.BYTES, bits);
    }
}
