package dev.carom.grid.near;

import dev.carom.store.Tilt;
import java.util.stream.IntStream;

/**
 * A copy of some points, sorted into cells so that {@link NearSearch} finds those near one another. A point's place in
 * that order is its slot, and within a cell the points keep their order. Those outside the box go to its outermost cells.
 * Generated starts depend on the order, to the last bit. Immutable.
 */
public final class SortedCells {
    final int dimensions;
    final double side;

    /** An axis whose images are shifted has no period here, and searches go to those images one by one. */
    final Tilt tilt;

    final int[] counts = {1, 1, 1};
    /** The box's length along axes that wrap; infinite along the others. */
    final double[] period = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    /** The first slot of each cell, and then the number of slots. */
    final int[] starts;
    /** For each slot in turn. */
    final double[] coordinates;

    final double[] lengths = new double[3];
    private final int[] ids;

    /**
     * Keeps the array of members, and reorders it.
     *
     * @param side the least width of a cell, which is multiplied by the widening until there are no more than so many
     */
    public SortedCells(Points points, int[] members, double side, double widening, double mostCells) {
        dimensions = points.dimensions();
        this.side = side;
        tilt = points.tilt();
        coordinates = new double[Math.multiplyExact(members.length, dimensions)];
        for (int axis = 0; axis < dimensions; axis++) {
            lengths[axis] = points.length(axis);
            period[axis] = points.wraps(axis) && tilt.shift(0, axis) == 0 && tilt.shift(1, axis) == 0
                    ? lengths[axis]
                    : Double.POSITIVE_INFINITY;
            for (int member = 0; member < members.length; member++) {
                coordinates[member * dimensions + axis] = points.coordinate(members[member], axis);
            }
        }
        double width = side;
        do {
            for (int axis = 0; axis < dimensions; axis++) {
                counts[axis] = (int) Math.max(1, lengths[axis] / width);
            }
            width *= widening;
        } while ((double) counts[0] * counts[1] * counts[2] > mostCells);
        starts = new int[counts[0] * counts[1] * counts[2] + 1];
        ids = members;
        moveTo(countingSort());
    }

    /** Some of the points in cells of their own, where their ids are their slots here. Keeps the array, and reorders it. */
    public SortedCells subset(int[] slots) {
        Points points = new Points() {
            @Override
            public int dimensions() {
                return dimensions;
            }

            @Override
            public double length(int axis) {
                return lengths[axis];
            }

            @Override
            public boolean wraps(int axis) {
                return period[axis] < Double.POSITIVE_INFINITY;
            }

            @Override
            public double coordinate(int slot, int axis) {
                return SortedCells.this.coordinate(slot, axis);
            }

            @Override
            public Tilt tilt() {
                return tilt;
            }
        };
        return new SortedCells(points, slots, side, 1.5, slots.length + 1.0);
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

    private int cellOf(int index) {
        int cell = 0;
        for (int axis = dimensions - 1; axis >= 0; axis--) {
            cell = cell * counts[axis] + clamp(step(coordinates[index * dimensions + axis], axis), axis);
        }
        return cell;
    }

    int step(double coordinate, int axis) {
        return (int) Math.floor(coordinate / lengths[axis] * counts[axis]);
    }

    int clamp(int step, int axis) {
        return Math.max(0, Math.min(counts[axis] - 1, step));
    }

    public double widestCell() {
        return IntStream.range(0, dimensions)
                .mapToDouble(axis -> lengths[axis] / counts[axis])
                .max()
                .orElseThrow();
    }

    public int dimensions() {
        return dimensions;
    }

    public int count() {
        return ids.length;
    }

    public int id(int slot) {
        return ids[slot];
    }

    public double coordinate(int slot, int axis) {
        return axis < dimensions ? coordinates[slot * dimensions + axis] : 0;
    }
}
