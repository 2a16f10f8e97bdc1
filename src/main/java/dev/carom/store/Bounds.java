package dev.carom.store;

/** A mutable box with its faces along the axes, closed on every side. Starts empty. */
public final class Bounds {
    // Fields, not arrays: loops over all particles read and extend these.
    private double left;
    private double right;
    private double bottom;
    private double top;
    private double front;
    private double back;

    public Bounds() {
        clear();
    }

    public double low(int axis) {
        return axis == 0 ? left : axis == 1 ? bottom : front;
    }

    public double high(int axis) {
        return axis == 0 ? right : axis == 1 ? top : back;
    }

    public void set(int axis, double from, double to) {
        if (axis == 0) {
            left = from;
            right = to;
        } else if (axis == 1) {
            bottom = from;
            top = to;
        } else {
            front = from;
            back = to;
        }
    }

    public void include(int axis, double coordinate) {
        if (coordinate < low(axis)) {
            set(axis, coordinate, high(axis));
        }
        if (coordinate > high(axis)) {
            set(axis, low(axis), coordinate);
        }
    }

    /** The same for a point, without branches, for a box that grows too often for those to be predicted. */
    public void include(double x, double y, double z) {
        left = Math.min(left, x);
        right = Math.max(right, x);
        bottom = Math.min(bottom, y);
        top = Math.max(top, y);
        include(2, z);
    }

    public void include(Bounds other) {
        for (int axis = 0; axis < 3; axis++) {
            set(axis, Math.min(low(axis), other.low(axis)), Math.max(high(axis), other.high(axis)));
        }
    }

    /** A new box that reaches so much further on every side. */
    public Bounds grown(double margin) {
        Bounds grown = new Bounds();
        for (int axis = 0; axis < 3; axis++) {
            grown.set(axis, low(axis) - margin, high(axis) + margin);
        }
        return grown;
    }

    public double width(int axis) {
        return high(axis) - low(axis);
    }

    public double middle(int axis) {
        return low(axis) + 0.5 * width(axis);
    }

    public void clear() {
        for (int axis = 0; axis < 3; axis++) {
            set(axis, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        }
    }
}
