package dev.carom.format.frame;

import dev.carom.format.lines.NumberReader;

/**
 * Works out how a column was rounded from how its numbers are written. A writer keeps either a number of places or a
 * number of digits, so the longest numbers show both, and the largest has the greatest error.
 */
public final class Rounding {
    private static final int ROUNDED_DIGITS = 6;
    /** Enough for any double. */
    private static final int EXACT_DIGITS = 17;

    private final int roundedDecimals;
    private int digits;
    private int decimals;
    private double largest;

    private Rounding(int roundedDecimals) {
        this.roundedDecimals = roundedDecimals;
    }

    /** Positions with under three places and under six digits were typed, and mean what they say. */
    public static Rounding ofPositions() {
        return new Rounding(3);
    }

    /** Radii and box lengths are more often chosen, such as 0.625. */
    public static Rounding ofSizes() {
        return new Rounding(5);
    }

    /** Takes in the number that the reader has just read. */
    public void add(NumberReader reader, double value) {
        digits = Math.max(digits, reader.digits());
        decimals = Math.max(decimals, reader.decimals());
        largest = Math.max(largest, Math.abs(value));
    }

    /** The most by which a number may differ from the one that its writer held. */
    public double error() {
        if (largest == 0 || digits >= EXACT_DIGITS || (decimals < roundedDecimals && digits < ROUNDED_DIGITS)) {
            return 0;
        }
        double lastPlace = Math.max(-decimals, Math.floor(StrictMath.log10(largest)) + 1 - digits);
        return StrictMath.pow(10, lastPlace) / 2;
    }
}
