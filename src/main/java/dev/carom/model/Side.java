package dev.carom.model;

import java.util.Locale;

/** A face of the box. */
public enum Side {
    /** x = 0. */
    LEFT(0, false),
    RIGHT(0, true),
    /** y = 0, the floor under gravity. */
    BOTTOM(1, false),
    TOP(1, true),
    /** z = 0. */
    FRONT(2, false),
    BACK(2, true);

    private final int axis;
    private final boolean upper;

    Side(int axis, boolean upper) {
        this.axis = axis;
        this.upper = upper;
    }

    /** 0, 1 or 2 for x, y or z. */
    public int axis() {
        return axis;
    }

    /** Whether the face lies at the box's size and not at 0. */
    public boolean isUpper() {
        return upper;
    }

    /** The name in run files and output. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
