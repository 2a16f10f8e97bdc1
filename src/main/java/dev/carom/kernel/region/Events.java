package dev.carom.kernel.region;

import dev.carom.store.Bodies;
import dev.carom.store.Branchless;

/**
 * An event as an int. A pair event is also called an <i>entry</i>: the partner's handle, with a {@linkplain Frame
 * code} for its periodic image in the low bits. Other events are negative, in the order they take at equal times.
 */
public final class Events {
    /** As {@link #REVIEW}, but bounds could not tell which event comes first, so it takes exact times. */
    public static final int EXACT_REVIEW = -12;

    /** Its event has gone stale, and the next could be due. */
    public static final int REVIEW = -11;
    /** The body has come as far as its prediction looked: the edge of its reach, or its horizon. */
    public static final int REACH = -10;
    /** A script has a collision for it. */
    public static final int CUE = -9;
    /** The thermostat acts on it. */
    public static final int KICK = -8;

    private static final int FIRST_WALL = -7;
    private static final int IMAGE_MASK = (1 << Bodies.HANDLE_BITS) - 1;

    private Events() {}

    public static boolean isPair(int event) {
        return event >= 0;
    }

    public static int partner(int event) {
        return event & ~IMAGE_MASK;
    }

    /** For an event without a partner, the first body: reading that is cheaper than asking. */
    public static int partnerOrFirst(int event) {
        return partner(Branchless.atLeastZero(event));
    }

    /** Whether it only has the body predicted again, and changes nothing. */
    public static boolean isReview(int event) {
        return event <= REACH;
    }

    public static int oneIfChange(int event) {
        return Branchless.oneIfNegative((long) REACH - event);
    }

    public static int image(int event) {
        return event & IMAGE_MASK;
    }

    /** The same pair event as the partner would hold it. */
    public static int mirrored(int body, int event) {
        return body | Frame.opposite(image(event));
    }

    public static int ofWall(int wall) {
        return FIRST_WALL + wall;
    }

    public static int wall(int event) {
        return event - FIRST_WALL;
    }
}
