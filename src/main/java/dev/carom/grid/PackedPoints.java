package dev.carom.grid;

/**
 * Tells by one multiplication whether two points of whole numbers may be near each other.
 *
 * <p>A point is packed into a long twice, with its coordinates as digits in either order. The third digit of the product
 * of a pair's two differences is then the square of its distance. The square of a long distance overflows, so such a pair may pass
 * for a near one, but never the other way round.
 */
final class PackedPoints {
    private static final int DIGIT = 21;

    /** Its square fills a digit. */
    private static final double LONGEST = 1448;

    /** 2^63, which is above every product. */
    private static final long NO_LIMIT = Long.MIN_VALUE;

    /** Outweighs the rounding of two points, by half a unit along each axis. */
    private static final double MARGIN = 1.8;

    private PackedPoints() {}

    /** The nearest whole number. */
    static long whole(double coordinate) {
        return (long) Math.rint(coordinate);
    }

    static long forward(long x, long y, long z) {
        return x + (y << DIGIT) + (z << (2 * DIGIT));
    }

    static long backward(long x, long y, long z) {
        return forward(z, y, x);
    }

    /** Above the product of any two that were within a distance before they were rounded. */
    static long limit(double distance) {
        double widened = distance + MARGIN;
        return widened < LONGEST ? (long) (widened * widened + 2) << (2 * DIGIT) : NO_LIMIT;
    }

    /** Given the differences of the two packings. */
    static int oneIfWithin(long forward, long backward, long limit) {
        return (int) ((((forward * backward) & Long.MAX_VALUE) - limit) >>> 63);
    }
}
