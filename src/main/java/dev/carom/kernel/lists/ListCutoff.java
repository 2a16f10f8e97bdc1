package dev.carom.kernel.lists;

import dev.carom.dynamics.Dynamics;

/** Sees to it that no body leaves its ball while the neighbour lists are in use. */
interface ListCutoff {
    /**
     * Starts the life of new lists, and returns the reach that they are to be built with.
     *
     * @param suggested the reach that gives lists of the best length at this density
     * @param longest the most that the box allows
     */
    double begin(Dynamics dynamics, double now, double end, double suggested, double longest);

    /** When the lists must be rebuilt. It can move earlier at any event. */
    double deadline();

    /** The body's velocity has just changed. */
    void noteVelocity(int body, double now);

    /** How long until the body's own reach needs attention, which may be for ever. */
    double exitDelay(int body, double now);

    /** That time has come. */
    void atExit(int body, double now);

    /** Two anchors come no more than this many times closer before the deadline. */
    default double stretch() {
        return 1;
    }
}
