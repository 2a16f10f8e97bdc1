package dev.carom.kernel.cells;

/**
 * Where a path goes along one axis, between two edges that are equally far from 0. Nothing here branches, and delays are
 * the bits of floats, whose minimum does not either.
 */
final class Paths {
    /** Keeps a division by a speed finite. */
    private static final float CRAWL = 1e-30f;

    private Paths() {}

    private static int bits(float value) {
        return Float.floatToRawIntBits(value);
    }

    /** The bits of the delay until a distance is flown. */
    static int flight(float distance, float speed) {
        return bits(distance / (speed + CRAWL));
    }

    /** The bits of the delay until an exit, which are negative for a body that rounding has left just outside. */
    static int straightExit(float position, float velocity, float exit) {
        float perSpeed = 1 / (Math.abs(velocity) + CRAWL);
        return bits((exit - position * velocity * perSpeed) * perSpeed);
    }

    static int fallingExit(float height, float velocity, float fall, float exit) {
        float below = twiceAtLeastZero(exit + height);
        float above = twiceAtLeastZero(exit - height);
        float squared = velocity * velocity;
        // A rising body first comes back to where it is. Written so, neither part loses digits.
        float down = twiceAtLeastZero(velocity) / (fall + CRAWL)
                + below / (Math.abs(velocity) + (float) Math.sqrt(squared + fall * below) + CRAWL);
        float up = above / (velocity + (float) Math.sqrt(squared - fall * above));
        // One that does not get to the top has a negative delay or NaN, and is made the greatest int.
        return Math.min(bits(down), (bits(up) | (bits(up) | bits(velocity)) >> 31) & Integer.MAX_VALUE);
    }

    private static float twiceAtLeastZero(float value) {
        return value + Math.abs(value);
    }

    /** The sides that any point of a path is beyond. */
    static int sides(float start, float halfPath, float edge) {
        float middle = start + halfPath;
        float room = edge - Math.abs(halfPath);
        return bits(room + middle) >>> 31 | bits(room - middle) >>> 31 << 1;
    }
}
