package dev.carom.measure;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;

/**
 * A copy of some particles' positions, sorted into cells so that {@link NearSearch} finds those near one another. A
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

    /** Keeps the array of ids, and reorders it. */
    public Cells(Particles particles, int[] members, Viewport window) {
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
        coordinates = new double[Math.multiplyExact(members.length, dimensions)];
        for (int axis = 0; axis < dimensions; axis++) {
            copy(particles, members, window, axis);
        }
        starts = new int[counts[0] * counts[1] * counts[2] + 1];
        ids = members;
        moveTo(countingSort());
    }

    /** Fills in the starts, and returns the slot of each member. */
    private int[] countingSort() {
        int[] places = new int[ids.length];
        for (int member = 0; member < places.length; member++) {
            places[member] = cellOf(member);
            starts[places[member]]++;
        }
        for (int cell = 1; cell < starts.length; cell++) {
            starts[cell] += starts[cell - 1];
        }
        for (int member = places.length - 1; member >= 0; member--) {
            places[member] = --starts[places[member]];
        }
        return places;
    }

    /** In place, since a second copy of the positions would set the peak of memory. */
    private void moveTo(int[] slots) {
        for (int here = 0; here < slots.length; here++) {
            for (int there = slots[here]; there != here; there = slots[here]) {
                slots[here] = slots[there];
                slots[there] = there;
                int id = ids[here];
                ids[here] = ids[there];
                ids[there] = id;
                for (int axis = 0; axis < dimensions; axis++) {
                    double coordinate = coordinates[here * dimensions + axis];
                    coordinates[here * dimensions + axis] = coordinates[there * dimensions + axis];
                    coordinates[there * dimensions + axis] = coordinate;
                }
            }
        }
    }

    private void copy(Particles particles, int[] members, Viewport window, int axis) {
        boolean periodic = particles.boundary(axis) == Boundary.PERIODIC;
        double size = particles.size(axis);
        if (periodic && window.length(axis) >= size) {
            period[axis] = size;
        }
        for (int member = 0; member < members.length; member++) {
            double offset = particles.position(members[member], axis) - window.low(axis);
            boolean outside = offset < 0 || offset >= size;
            coordinates[member * dimensions + axis] =
                    periodic && outside ? offset - Math.floor(offset / size) * size : offset;
        }
    }

    private int cellOf(int index) {
        int cell = 0;
        for (int axis = dimensions - 1; axis >= 0; axis--) {
            cell = cell * counts[axis] + clamp(step(coordinates[index * dimensions + axis], axis), axis);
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
