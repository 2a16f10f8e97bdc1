package dev.carom.kernel.cells;

/**
 * Bounds from below the delay until each scan's body touches each tenant of its tasks, and finds the least two. Every
 * screen does the same operations on floats, without fused multiplication, and so gives the same keys. Thread-safe.
 */
interface CellScreen {
    /** Sets the keys of all tenants, and the best two of the first so many scans. */
    void run(float[] lanes, Tasks tasks, int scans);
}
