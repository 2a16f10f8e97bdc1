package dev.carom.kernel;

/** Ways for a pair to come into contact that are hard on a screen. */
public enum Approach {
    PLAIN,
    /** Within rounding of a miss. */
    GRAZING,
    /** Within rounding of contact already. */
    TOUCHING,
    OVERLAPPING,
    /** One is up to 1e12 times as fast as the other. */
    UNEQUAL_SPEEDS,
    /** They fly almost side by side. */
    EQUAL_VELOCITIES
}
