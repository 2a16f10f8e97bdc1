package dev.carom.kernel.search;

import dev.carom.store.Times;

/**
 * Times as ints, by which events are filed. About 2^30 ticks are left of the window when a search is built. A tick lasts
 * a power of two, so a time converts without rounding and its tick never begins after it.
 */
public final class Ticks {
    /** Beyond the window's end. */
    public static final int FAR = 3 << 29;

    /** The time unit of screens, in ticks. The window ends within one. */
    public static final int PER_UNIT = 1 << 30;

    private double perTime;
    private double length;
    private double origin;

    void reset(double now, double end) {
        int bits = Math.min(29 - Math.getExponent(end - now), Math.min(1000, 50 - Math.getExponent(end)));
        perTime = Math.scalb(1.0, bits);
        length = Math.scalb(1.0, -bits);
        origin = Math.floor(now * perTime);
    }

    /** For a time from the build to just beyond the window's end. */
    public int within(double time) {
        return (int) (time * perTime - origin);
    }

    public int of(double time) {
        return Math.max(0, Math.min(FAR, within(Times.of(Times.earlier(Times.bits(time), Times.bits(time(FAR)))))));
    }

    /** When a tick begins. */
    public double time(int tick) {
        return (tick + origin) * length;
    }

    /** How long {@link #PER_UNIT} ticks last. */
    public double unit() {
        return PER_UNIT * length;
    }
}
