package dev.carom.bench.cells;

import dev.carom.model.Particles;
import dev.carom.queue.TournamentTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The conventional engine that Isobe's is measured against, for elastic disks of unit diameter and mass in a periodic
 * square: linked cells, cell-crossing events, local minima, and Carom's own tournament tree.
 *
 * <p>It has the usual economies. A disk moves only when it collides, a crossing searches only the three cells that
 * come into view and keeps the collision already found, and disks are stored in the order of their first cells.
 */
final class LinkedCells implements AutoCloseable {
    private static final double NEVER = 1e300;
    private static final int NONE = -1;

    /** A disk's doubles: position, velocity, the time that these hold for, and when it next collides and crosses. */
    private static final int X = 0, Y = 1, VX = 2, VY = 3, TIME = 4, HIT = 5, CROSSING = 6;

    /** A disk's ints. The exit is the axis of the next crossing. */
    private static final int COLUMN = 0, ROW = 1, NEXT = 2, PARTNER = 3, PARTNER_COUNT = 4, COUNT = 5, EXIT = 6;

    /** A disk is named by the start of its records, which is its index times this. */
    private static final int RECORD = 8;

    private final double[] reals;
    private final int[] ints;
    private final int[] heads;
    private final int cells;
    private final double box;
    private final double side;
    private final TournamentTree queue = new TournamentTree((disk, other) -> disk < other);
    private double now;
    private double virial;
    private long collisions;

    /** Cells are wide enough for so many disks on average, and never narrower than a disk. */
    LinkedCells(Particles start, double disksPerCell) {
        int count = start.count();
        box = start.size(0);
        cells = (int) Math.min(box, Math.sqrt(count / disksPerCell));
        if (cells < 3) {
            throw new IllegalArgumentException("The box must be at least three cells wide.");
        }
        side = box / cells;
        reals = new double[RECORD * count];
        ints = new int[RECORD * count];
        heads = new int[cells * cells];
        Arrays.fill(heads, NONE);
        place(start);
        queue.reset(count);
        for (int index = 0; index < count; index++) {
            queue.update(index, Double.longBitsToDouble(predict(RECORD * index)));
        }
    }

    private void place(Particles start) {
        int[] ids = IntStream.range(0, start.count())
                .boxed()
                .sorted(Comparator.comparingInt(
                        id -> cells * cellAt(start.position(id, Y)) + cellAt(start.position(id, X))))
                .mapToInt(id -> id)
                .toArray();
        for (int index = 0; index < ids.length; index++) {
            int disk = RECORD * index;
            for (int axis = X; axis <= Y; axis++) {
                reals[disk + X + axis] = start.position(ids[index], axis);
                reals[disk + VX + axis] = start.velocity(ids[index], axis);
                ints[disk + COLUMN + axis] = cellAt(reals[disk + X + axis]);
            }
            link(disk);
        }
    }

    private int cellAt(double coordinate) {
        return Math.min(cells - 1, (int) (coordinate / side));
    }

    long collisions() {
        return collisions;
    }

    /** The sum over collisions of separation times impulse. */
    double virial() {
        return virial;
    }

    void advanceTo(double time) {
        for (int index = queue.earliest(); queue.time(index) < time; index = queue.earliest()) {
            now = queue.time(index);
            step(RECORD * index);
        }
        now = time;
    }

    private void step(int disk) {
        int partner = ints[disk + PARTNER];
        if (reals[disk + CROSSING] < reals[disk + HIT]) {
            queue.update(disk / RECORD, Double.longBitsToDouble(cross(disk)));
            return;
        }
        if (ints[disk + PARTNER_COUNT] == ints[partner + COUNT]) {
            collide(disk, partner);
            queue.update(partner / RECORD, Double.longBitsToDouble(predict(partner)));
        }
        queue.update(disk / RECORD, Double.longBitsToDouble(predict(disk)));
    }

    private void collide(int disk, int partner) {
        move(disk);
        move(partner);
        double x = nearestImage(reals[disk + X] - reals[partner + X]);
        double y = nearestImage(reals[disk + Y] - reals[partner + Y]);
        double approach = x * (reals[disk + VX] - reals[partner + VX]) + y * (reals[disk + VY] - reals[partner + VY]);
        double impulse = -approach / (x * x + y * y);
        reals[disk + VX] += impulse * x;
        reals[disk + VY] += impulse * y;
        reals[partner + VX] -= impulse * x;
        reals[partner + VY] -= impulse * y;
        ints[disk + COUNT]++;
        ints[partner + COUNT]++;
        virial -= approach;
        collisions++;
    }

    private void move(int disk) {
        reals[disk + X] = position(disk, X);
        reals[disk + Y] = position(disk, Y);
        reals[disk + TIME] = now;
    }

    private double position(int disk, int axis) {
        return reals[disk + X + axis] + reals[disk + VX + axis] * (now - reals[disk + TIME]);
    }

    private double nearestImage(double apart) {
        return Math.abs(apart) > 0.5 * box ? apart - Math.copySign(box, apart) : apart;
    }

    private long cross(int disk) {
        int axis = ints[disk + EXIT];
        int direction = reals[disk + VX + axis] > 0 ? 1 : -1;
        int entered = ints[disk + COLUMN + axis] + direction;
        unlink(disk);
        reals[disk + X + axis] -= box * periods(entered);
        ints[disk + COLUMN + axis] = entered - cells * periods(entered);
        link(disk);
        int column = ints[disk + COLUMN];
        int row = ints[disk + ROW];
        if (axis == X) {
            search(disk, column + direction, column + direction, row - 1, row + 1);
        } else {
            search(disk, column - 1, column + 1, row + direction, row + direction);
        }
        return earliestEvent(disk);
    }

    private long predict(int disk) {
        int column = ints[disk + COLUMN];
        int row = ints[disk + ROW];
        reals[disk + HIT] = NEVER;
        search(disk, column - 1, column + 1, row - 1, row + 1);
        return earliestEvent(disk);
    }

    /** Lets the disk keep the earliest of its collision and those with the disks in a block of cells. */
    private void search(int disk, int left, int right, int bottom, int top) {
        double x = position(disk, X);
        double y = position(disk, Y);
        for (int row = bottom; row <= top; row++) {
            int rowStart = cells * (row - cells * periods(row));
            double imageY = y - box * periods(row);
            for (int column = left; column <= right; column++) {
                double imageX = x - box * periods(column);
                for (int other = heads[rowStart + column - cells * periods(column)];
                        other != NONE;
                        other = ints[other + NEXT]) {
                    offer(disk, other, imageX - position(other, X), imageY - position(other, Y));
                }
            }
        }
    }

    /** A disk never approaches itself, so it needs no test of its own. */
    private void offer(int disk, int other, double x, double y) {
        double u = reals[disk + VX] - reals[other + VX];
        double v = reals[disk + VY] - reals[other + VY];
        double approach = x * u + y * v;
        double gap = x * x + y * y - 1;
        double discriminant = approach * approach - (u * u + v * v) * gap;
        // Both signs are tested at once, to spare a branch that is hard to predict.
        if ((Double.doubleToRawLongBits(approach) & ~Double.doubleToRawLongBits(discriminant)) < 0 && approach < 0) {
            double time = now + (gap > 0 ? gap / (Math.sqrt(discriminant) - approach) : 0);
            if (time < reals[disk + HIT]) {
                reals[disk + HIT] = time;
                ints[disk + PARTNER] = other;
                ints[disk + PARTNER_COUNT] = ints[other + COUNT];
            }
        }
    }

    /** Finds the next crossing, and returns the raw bits of its time or the collision's, whichever is first. */
    private long earliestEvent(int disk) {
        long alongX = exitTime(disk, X);
        long alongY = exitTime(disk, Y);
        long crossing = Math.max(Double.doubleToRawLongBits(now), Math.min(alongX, alongY));
        ints[disk + EXIT] = alongY < alongX ? Y : X;
        reals[disk + CROSSING] = Double.longBitsToDouble(crossing);
        return Math.min(crossing, Double.doubleToRawLongBits(reals[disk + HIT]));
    }

    private long exitTime(int disk, int axis) {
        double velocity = reals[disk + VX + axis];
        double edge = side * (ints[disk + COLUMN + axis] + 0.5 + Math.copySign(0.5, velocity));
        return Double.doubleToRawLongBits(
                velocity == 0 ? NEVER : reals[disk + TIME] + (edge - reals[disk + X + axis]) / velocity);
    }

    /** -1, 0 or 1, for a cell below, in or beyond the box. */
    private int periods(int cell) {
        return (cell >> 31) - ((cells - 1 - cell) >> 31);
    }

    private int cellOf(int disk) {
        return cells * ints[disk + ROW] + ints[disk + COLUMN];
    }

    private void link(int disk) {
        ints[disk + NEXT] = heads[cellOf(disk)];
        heads[cellOf(disk)] = disk;
    }

    private void unlink(int disk) {
        int before = heads[cellOf(disk)];
        if (before == disk) {
            heads[cellOf(disk)] = ints[disk + NEXT];
            return;
        }
        while (ints[before + NEXT] != disk) {
            before = ints[before + NEXT];
        }
        ints[before + NEXT] = ints[disk + NEXT];
    }

    @Override
    public void close() {
        queue.close();
    }
}
