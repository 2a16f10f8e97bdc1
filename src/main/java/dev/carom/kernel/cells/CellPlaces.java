package dev.carom.kernel.cells;

import dev.carom.store.Bodies;
import dev.carom.store.OffHeap;

/** For each body: its cell, that cell's centre in the period that the body is stored in, and its lane. */
final class CellPlaces extends OffHeap {
    private static final long CELL = 0;
    private static final long LANE = 4;
    private static final long CENTRE = 8;

    /** A cell's name is even, which leaves a bit. */
    private static final int IRREGULAR = 1;

    private final int stride;

    CellPlaces(int dimensions) {
        stride = (int) CENTRE + dimensions * Double.BYTES;
    }

    void makeRoom(int bodies) {
        reserve((long) bodies * stride);
    }

    private long record(int body) {
        return Bodies.longIndex(body) * stride;
    }

    int cell(int body) {
        return getInt(record(body) + CELL) & ~IRREGULAR;
    }

    /** The body is then regular. */
    void setCell(int body, int cell) {
        putInt(record(body) + CELL, cell);
    }

    /** Whether no stencil serves the body, as it is a giant or in the border. */
    boolean isIrregular(int body) {
        return (getInt(record(body) + CELL) & IRREGULAR) != 0;
    }

    void setIrregular(int body) {
        setCell(body, cell(body) | IRREGULAR);
    }

    int lane(int body) {
        return getInt(record(body) + LANE);
    }

    void setLane(int body, int lane) {
        putInt(record(body) + LANE, lane);
    }

    double centre(int body, int axis) {
        return getDouble(record(body) + CENTRE + (long) axis * Double.BYTES);
    }

    void setCentre(int body, int axis, double value) {
        putDouble(record(body) + CENTRE + (long) axis * Double.BYTES, value);
    }
}
