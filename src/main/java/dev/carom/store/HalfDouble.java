package dev.carom.store;

/**
 * The leading half of the bits of a double that is not negative, for bounds that need only six digits. Unlike a float it
 * has the full range, orders as an int, and is widened without waiting on an unrelated register.
 */
public final class HalfDouble {
    private HalfDouble() {}

    /** The greatest that is no more than the value. */
    public static int below(double value) {
        return below(Double.doubleToRawLongBits(value));
    }

    public static int below(long rawBits) {
        return (int) (rawBits >>> Integer.SIZE);
    }

    public static double value(int half) {
        return Double.longBitsToDouble((long) half << Integer.SIZE);
    }
}
