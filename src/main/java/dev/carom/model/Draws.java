package dev.carom.model;

/**
 * Internal. Counter-based random numbers: each is a pure function of a key and a draw number, so it does not matter
 * which thread asks, or in what order. Build a key by {@link #key chaining} the seed and whatever names the occasion.
 */
public final class Draws {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Draws() {}

    public static long key(long key, long word) {
        return mix(mix(key + GOLDEN) + word);
    }

    /** A bijection that spreads every input bit over the output (Stafford's variant 13). */
    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Uniform between 0 and 1, and never either. */
    public static double uniform(long key, int draw) {
        return ((double) (mix(key + (draw + 1L) * GOLDEN) >>> 12) + 0.5) * 0x1p-52;
    }

    /** Exponential with mean 1. */
    public static double exponential(long key, int draw) {
        return -PortableMath.log(uniform(key, draw));
    }

    /** Normal with mean 0 and variance 1. */
    public static double normal(long key, int draw) {
        return Math.sqrt(2 * exponential(key, draw)) * PortableMath.sinOfTurns(uniform(~key, draw));
    }
}
