package dev.carom.queue;

/** Orders two leaves of a tree whose events fall at exactly the same time. */
@FunctionalInterface
public interface TieBreak {
    boolean precedes(int leaf, int other);
}
