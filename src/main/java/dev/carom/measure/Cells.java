package dev.carom.measure;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;

/**
 * A copy of some particles' positions, sorted into cells so that {@link Neighbours} finds those near one another. A
 * particle's place in that order is its slot. Those outside the window go to its outermost cells. Immutable.
 */
public final class Cells {
    /** In mean spacings. A ball of this radius holds a few more particles than the first shell of neighbours. */
    private static final double SIDE = 1.6;

    final int dimensions;
    final double side;
    final int[] counts = {1, 1, 1};
    /** The box's length along axes where the window closes on itself; infinite along the others. */
    final double[] period = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    /** The first slot of each cell, and then the number of slots. */
    final int[] starts;
    /** For each slot in turn, measured from the window's low corner. */
    final double[] coordinates;

    private final double[] cellsPerLength = new double[3];
    private final int[] ids;

    public Cells(Particles particles, int[] members, Window window) {
        dimensions = particles.dimensions();
        side = SIDE * window.spacing(members.length, dimensions);
        double width = side;
        do {
            for (int axis = 0; axis < dimensions; axis++) {
                counts[axis] = (int) Math.max(1, window.length(axis) / width);
                cellsPerLength[axis] = counts[axis] / window.length(axis);
            }
            width *= 1.5;
        } while ((double) counts[0] * counts[1] * counts[2] > members.length + 1.0);
        double[] unsorted = new double[Math.multiplyExact(members.length, dimensions)];
        for (int axis = 0; axis < dimensions; axis++) {
            copy(particles, members, window, axis, unsorted);
        }
        starts = new int[counts[0] * counts[1] * counts[2] + 1];
        for (int member = 0; member < members.length; member++) {
            starts[cellOf(unsorted, member)]++;
        }
        for (int cell = 1; cell < starts.length; cell++) {
            starts[cell] += starts[cell - 1];
        }
        ids = new int[members.length];
        coordinates = new double[unsorted.length];
        for (int member = members.length - 1; member >= 0; member--) {
            int slot = --starts[cellOf(unsorted, member)];
            ids[slot] = members[member];
            System.arraycopy(unsorted, member * dimensions, coordinates, slot * dimensions, dimensions);
        }
    }

    private void copy(Particles particles, int[] members, Window window, int axis, double[] into) {
        boolean periodic = particles.boundary(axis) == Boundary.PERIODIC;
        double size = particles.size(axis);
        if (periodic && window.length(axis) >= size) {
            period[axis] = size;
        }
        for (int member = 0; member < members.length; member++) {
            double offset = particles.position(members[member], axis) - window.low(axis);
            boolean outside = offset < 0 || offset >= size;
            into[member * dimensions + axis] = periodic && outside ? offset - Math.floor(offset / size) * size : offset;
        }
    }

    private int cellOf(double[] points, int index) {
        int cell = 0;
        for (int axis = dimensions - 1; axis >= 0; axis--) {
            cell = cell * counts[axis] + clamp(step(points[index * dimensions + axis], axis), axis);
        }
        return cell;
    }

    int step(double coordinate, int axis) {
        return (int) Math.floor(coordinate * cellsPerLength[axis]);
    }

    int clamp(int step, int axis) {
        return Math.max(0, Math.min(counts[axis] - 1, step));
    }

    public int count() {
        return ids.length;
    }

    public int id(int slot) {
        return ids[slot];
    }

    /** Measured from the window's low corner. */
    public double coordinate(int slot, int axis) {
        return axis < dimensions ? coordinates[slot * dimensions + axis] : 0;
    }
}
