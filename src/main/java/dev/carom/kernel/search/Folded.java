package dev.carom.kernel.search;

/** A coordinate as an int that wraps round with a period. The difference of two is exact, and needs no periodic image. */
public final class Folded {
    /** A coordinate must be fewer periods than this from 0. */
    public static final double MOST_PERIODS = 0x1p18;

    /** Adding this leaves 32 bits of a fraction at the end of a double. */
    private static final double ROUNDER = 0x1.8p20;

    private Folded() {}

    /** To the nearest 2^-32 of a period. */
    public static int of(double periods) {
        return (int) Double.doubleToRawLongBits(periods + ROUNDER);
    }
}
