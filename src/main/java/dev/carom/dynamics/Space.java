package dev.carom.dynamics;

import dev.carom.model.Boundary;
import dev.carom.model.Physics;
import dev.carom.store.Bounds;

/** The box of a system, with its size settled, and the arithmetic of its periodic axes. Immutable. */
public final class Space {
    private final int dimensions;
    private final double[] size;
    private final boolean[] periodic = new boolean[3];

    public Space(Physics physics, double[] size) {
        dimensions = physics.dimensions();
        this.size = new double[] {size[0], size[1], dimensions == 3 ? size[2] : 0};
        for (int axis = 0; axis < dimensions; axis++) {
            periodic[axis] = physics.boundary(axis) == Boundary.PERIODIC;
        }
    }

    public int dimensions() {
        return dimensions;
    }

    public double size(int axis) {
        return size[axis];
    }

    public double volume() {
        return size[0] * size[1] * (dimensions == 3 ? size[2] : 1);
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    /** How many periods {@link #wrap} takes off the coordinate. */
    public int periods(int axis, double coordinate) {
        if (!periodic[axis] || (coordinate >= 0 && coordinate < size[axis])) {
            return 0;
        }
        return (int) Math.floor(coordinate / size[axis]);
    }

    /** The coordinate brought to at least 0 and below the size, if the axis is periodic. */
    public double wrap(int axis, double coordinate) {
        if (!periodic[axis] || (coordinate >= 0 && coordinate < size[axis])) {
            return coordinate;
        }
        double wrapped = coordinate - periods(axis, coordinate) * size[axis];
        return Math.max(0, Math.min(Math.nextDown(size[axis]), wrapped));
    }

    /** Whether some periodic image of the first box comes within the margin of the second along every axis. */
    public boolean meet(Bounds box, Bounds other, double margin) {
        for (int axis = 0; axis < dimensions; axis++) {
            double leastShift = other.low(axis) - margin - box.high(axis);
            double mostShift = other.high(axis) + margin - box.low(axis);
            boolean meets = (leastShift <= 0 && mostShift >= 0)
                    || (periodic[axis] && Math.ceil(leastShift / size[axis]) * size[axis] <= mostShift);
            if (!meets) {
                return false;
            }
        }
        return true;
    }
}
