package dev.carom.kernel.search;

/**
 * What a screen finds for a pair, as an int: the leading bits of a float bound on its delay, with the pair's slot in
 * the rest. Dropping bits only makes the bound earlier. The sign is flipped, so that misses, which are negative or NaN,
 * come last. The least of two keys takes no branch.
 */
public final class DelayKeys {
    public static final int SLOT_MASK = 1023;
    public static final int MISS = Integer.MAX_VALUE;

    /** A delay beyond the window's end, in the unit of the {@link Ticks}. */
    public static final int BEYOND_WINDOW = Float.floatToRawIntBits(1.01f);

    /** Takes more off the square of a distance than rounding can add in the whole quadratic. */
    public static final float SHRINK = 1 - 0x1p-19f;

    /** The roundings of a pair's floats add up to less than this share of the longest flight in them. */
    public static final double FLOAT_ERROR = 0x1p-19;

    /** How far the 31 leading digits of a float whose exponent bits are 0 would be shifted to make ticks. */
    public static final int SHIFT_FOR_ZERO = 127;

    private DelayKeys() {}

    public static int of(int delayBits, int slot) {
        return (delayBits & ~SLOT_MASK) + (Integer.MIN_VALUE + slot);
    }

    /** For a key that is no miss. */
    public static float delay(int key) {
        return Float.intBitsToFloat((key & ~SLOT_MASK) - Integer.MIN_VALUE);
    }

    /** The tick that is a key's delay after another. The key must be no miss, and have 0 for its slot. */
    public static int tickAfter(int now, int key) {
        return now + Math.min(Ticks.FAR - now, (int) (Float.intBitsToFloat(key - Integer.MIN_VALUE) * Ticks.PER_UNIT));
    }
}
