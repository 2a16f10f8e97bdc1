package dev.carom.store;

import java.util.Arrays;

/** A mutable box with its faces along the axes, closed on every side. Starts empty. */
public final class Bounds {
    private final double[] low = new double[3];
    private final double[] high = new double[3];

    public Bounds() {
        clear();
    }

    public double low(int axis) {
        return low[axis];
    }

    public double high(int axis) {
        return high[axis];
    }

    public void set(int axis, double from, double to) {
        low[axis] = from;
        high[axis] = to;
    }

    public void include(int axis, double coordinate) {
        if (coordinate < low[axis]) {
            low[axis] = coordinate;
        }
        if (coordinate > high[axis]) {
            high[axis] = coordinate;
        }
    }

    public void include(Bounds other) {
        for (int axis = 0; axis < 3; axis++) {
            set(axis, Math.min(low[axis], other.low[axis]), Math.max(high[axis], other.high[axis]));
        }
    }

    public void clear() {
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }
}
