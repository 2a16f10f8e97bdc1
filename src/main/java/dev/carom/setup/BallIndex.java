package dev.carom.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds balls that touch. Each octave of radius has cells of its own size, and a ball looks only among those of its own
 * octave or above, so a few large ones do not slow the rest. Not thread-safe.
 */
final class BallIndex {
    private final Arrangement balls;
    private final double inflation;
    private final List<Octave> octaves = new ArrayList<>();
    private final int[] from = new int[3];
    private final int[] span = {1, 1, 1};
    private boolean touched;

    /** Takes a pair of balls. */
    interface PairSink {
        void accept(int first, int second);
    }

    /** Indexes the balls that have a place, as they are now. Two touch if they do with the smaller one so inflated. */
    BallIndex(Arrangement balls, double inflation) {
        this.balls = balls;
        this.inflation = inflation;
        int[] placed = IntStream.range(0, balls.count())
                .filter(ball -> balls.radii[ball] > 0)
                .toArray();
        while (placed.length > 0) {
            double floor = largestRadius(placed) / 2;
            octaves.add(new Octave(Arrays.stream(placed)
                    .filter(ball -> balls.radii[ball] > floor)
                    .toArray()));
            placed = Arrays.stream(placed)
                    .filter(ball -> balls.radii[ball] <= floor)
                    .toArray();
        }
    }

    private double largestRadius(int[] members) {
        double largest = 0;
        for (int ball : members) {
            largest = Math.max(largest, balls.radii[ball]);
        }
        return largest;
    }

    boolean isClear(double[] point, double radius) {
        touched = false;
        for (Octave octave : octaves) {
            octave.visitTouching(point, radius, Integer.MAX_VALUE, other -> touched = true);
        }
        return !touched;
    }

    /** Gives each touching pair once, in an order that depends only on the balls. */
    void forEachPair(PairSink sink) {
        double[] point = new double[3];
        for (int own = 0; own < octaves.size(); own++) {
            for (int ball : octaves.get(own).members) {
                balls.get(ball, point);
                IntConsumer partners = other -> sink.accept(ball, other);
                for (int larger = 0; larger <= own; larger++) {
                    int below = larger == own ? ball : Integer.MAX_VALUE;
                    octaves.get(larger).visitTouching(point, balls.radii[ball], below, partners);
                }
            }
        }
    }

    private final class Octave {
        private final int[] members;
        private final double largestRadius;
        private final int[] cells = {1, 1, 1};
        private final int[] starts;
        private final int[] sorted;

        Octave(int[] members) {
            this.members = members;
            largestRadius = largestRadius(members);
            double side = largestRadius * (2 + inflation);
            do {
                for (int axis = 0; axis < balls.dimensions; axis++) {
                    cells[axis] = (int) Math.max(1, balls.region.size(axis) / side);
                }
                side *= 1.3;
            } while ((double) cells[0] * cells[1] * cells[2] > 4.0 * members.length + 64);
            starts = new int[cells[0] * cells[1] * cells[2] + 1];
            sorted = new int[members.length];
            for (int ball : members) {
                starts[cellOf(ball)]++;
            }
            for (int cell = 1; cell < starts.length; cell++) {
                starts[cell] += starts[cell - 1];
            }
            for (int at = members.length - 1; at >= 0; at--) {
                sorted[--starts[cellOf(members[at])]] = members[at];
            }
        }

        private int cellOf(int ball) {
            int cell = 0;
            for (int axis = balls.dimensions - 1; axis >= 0; axis--) {
                cell = cell * cells[axis] + clamp(step(balls.centre(ball, axis), axis), axis);
            }
            return cell;
        }

        private int step(double coordinate, int axis) {
            return (int) Math.floor(coordinate / balls.region.size(axis) * cells[axis]);
        }

        private int clamp(int step, int axis) {
            return Math.max(0, Math.min(cells[axis] - 1, step));
        }

        void visitTouching(double[] point, double radius, int below, IntConsumer visitor) {
            double reach = radius * (1 + inflation) + largestRadius;
            for (int axis = 0; axis < balls.dimensions; axis++) {
                int first = step(point[axis] - reach, axis);
                int last = step(point[axis] + reach, axis);
                boolean wraps = balls.region.isPeriodic(axis);
                from[axis] = wraps ? Math.floorMod(first, cells[axis]) : clamp(first, axis);
                span[axis] = 1 + (wraps ? clamp(last - first, axis) : clamp(last, axis) - from[axis]);
            }
            for (int k = 0; k < span[2]; k++) {
                for (int j = 0; j < span[1]; j++) {
                    int line = (next(2, k) * cells[1] + next(1, j)) * cells[0];
                    for (int i = 0; i < span[0]; i++) {
                        visitCell(line + next(0, i), point, radius, below, visitor);
                    }
                }
            }
        }

        private int next(int axis, int offset) {
            int step = from[axis] + offset;
            return step < cells[axis] ? step : step - cells[axis];
        }

        private void visitCell(int cell, double[] point, double radius, int below, IntConsumer visitor) {
            for (int at = starts[cell]; at < starts[cell + 1] && sorted[at] < below; at++) {
                int other = sorted[at];
                double contact = radius + balls.radii[other] + inflation * Math.min(radius, balls.radii[other]);
                if (balls.squaredDistance(other, point) < contact * contact) {
                    visitor.accept(other);
                }
            }
        }
    }
}
