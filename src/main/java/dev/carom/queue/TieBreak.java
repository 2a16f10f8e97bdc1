package dev.carom.queue;

/** Orders the events of two particles that fall at exactly the same time. */
public interface TieBreak {
    boolean precedes(int particle, int other);

    /** Whether to be told what to {@link #expect}. */
    default boolean looksAhead() {
        return false;
    }

    /** The events of these particles come next, in this order. A chance to fetch what they will need. */
    default void expect(int[] particles, int count) {}
}
