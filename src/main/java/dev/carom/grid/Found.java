package dev.carom.grid;

import java.util.Arrays;

/** A reusable list of the results of searches, each two ints in a long. Writers fill the array without branches. */
public final class Found {
    private long[] pairs = new long[1024];

    /** The second must not be negative. */
    public static long pair(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    public static int first(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    public static int second(long pair) {
        return (int) pair;
    }

    /** The array, with its contents kept and room for at least so many. */
    public long[] withRoomFor(int count) {
        if (count > pairs.length) {
            pairs = Arrays.copyOf(pairs, Math.max(count, 2 * pairs.length));
        }
        return pairs;
    }

    public long[] pairs() {
        return pairs;
    }
}
