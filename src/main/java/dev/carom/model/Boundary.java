package dev.carom.model;

/** What bounds the box along one axis. */
public enum Boundary {
    /** The axis closes on itself. */
    PERIODIC,
    /** A wall at 0 and one at the box's size. */
    WALLS,
    /** A wall at 0, endless above. */
    OPEN,
    /** No wall, endless both ways. */
    UNBOUNDED;

    /** Whether particles can leave the box for good, so that its size is only the starting region. */
    public boolean isEndless() {
        return this == OPEN || this == UNBOUNDED;
    }
}
