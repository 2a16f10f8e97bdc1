package dev.carom.kernel;

import dev.carom.store.Bodies;

/**
 * An event as an int. A pair event is also called an <i>entry</i>: the partner's handle, with a {@linkplain Frame
 * code} for its periodic image in the low bits. Other events are negative, in the order they take at equal times.
 */
public final class Events {
    /** Its event has gone stale, and the next could be due. */
    static final int REVIEW = -11;
    /** The body has come as far as its prediction looked: the edge of its reach, or its horizon. */
    public static final int REACH = -10;
    /** A script has a collision for it. */
    static final int CUE = -9;
    /** The thermostat acts on it. */
    static final int KICK = -8;

    private static final int FIRST_WALL = -7;
    private static final int IMAGE_MASK = (1 << Bodies.HANDLE_BITS) - 1;

    private Events() {}

    static boolean isPair(int event) {
        return event >= 0;
    }

    public static int partner(int event) {
        return event & ~IMAGE_MASK;
    }

    /** For an event without a partner, the first body: reading that is cheaper than asking. */
    public static int partnerOrFirst(int event) {
        return partner(Branchless.atLeastZero(event));
    }

    public static int oneIfAlone(int event) {
        return Branchless.oneIfNegative(event);
    }

    public static int image(int event) {
        return event & IMAGE_MASK;
    }

    /** The same pair event as the partner would hold it. */
    public static int mirrored(int body, int event) {
        return body | Frame.opposite(image(event));
    }

    static int ofWall(int wall) {
        return FIRST_WALL + wall;
    }

    static int wall(int event) {
        return event - FIRST_WALL;
    }
}
