package dev.carom.store;

/** Times as raw bits, which order as the times do since none is negative, and whose minimum needs no branch. */
public final class Times {
    private Times() {}

    public static long bits(double time) {
        return Double.doubleToRawLongBits(time);
    }

    public static double of(long bits) {
        return Double.longBitsToDouble(bits);
    }

    public static long earlier(long time, long other) {
        long lead = other - time;
        return time + (lead & (lead >> 63));
    }

    public static long later(long time, long other) {
        long lead = other - time;
        return other - (lead & (lead >> 63));
    }
}
