package dev.carom.grid.near;

/** Numbered points in a box that starts at 0. Along an axis that does not wrap they may lie outside it. */
public interface Points {
    int dimensions();

    double length(int axis);

    boolean wraps(int axis);

    double coordinate(int id, int axis);

    /** How far along x the periodic image above the box is shifted. */
    default double slide() {
        return 0;
    }
}
