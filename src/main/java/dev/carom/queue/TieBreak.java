package dev.carom.queue;

/** Orders the events of two particles that fall at exactly the same time. */
public interface TieBreak {
    boolean precedes(int particle, int other);

    /** 0 if the two hold one and the same event, so that either may go first. Should not branch. */
    int difference(int particle, int other);

    /** The events of these particles come next, in this order. A chance to fetch what they will need. */
    default void expect(int[] particles, int from, int to) {}
}
