package dev.carom.kernel.cells;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Shear;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.search.CloseEntries;
import dev.carom.kernel.search.DayLog;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.Folded;
import dev.carom.store.Bodies;
import dev.carom.store.Branchless;
import dev.carom.store.OffHeap;

/**
 * Finds the entries of a day's log that lie close together. An entry's <i>spot</i> is a cube round the place of its event
 * that holds all within the body's range, throughout the day, both in its logged state and in its last.
 *
 * <p>Each axis is {@link Folded} and cut into bins, and a bin has one bit for each spot that reaches it. Two spots can
 * overlap only if they share a bin along every axis, which takes a few operations for 64 of them. Bins are kept so wide
 * that nearly every spot reaches only two.
 */
final class Spots implements AutoCloseable {
    private static final int MOST_BINS = 256;

    /** The bits of 64 spots along one axis, and along all. The first such table stays 0, to clear the others with. */
    private static final long AXIS_BYTES = MOST_BINS * Long.BYTES;

    private static final long TABLE = 3 * AXIS_BYTES;

    /** Outweighs all rounding, as a share of a body's range. */
    private static final double SLACK = 1e-3;

    // A spot: the folded coordinates of its lowest corner, its side, and its side along x.
    private static final long RECORD = 32;
    private static final long SIDE_X = 24;
    private static final long SIDE = 16;

    private final World world;
    private final Space space;
    private final Bodies bodies;
    private final DayLog log;
    private final EventList entries;
    private final boolean spatial;
    private final OffHeap spots = new OffHeap(Bodies.SPARES * RECORD);
    private final OffHeap bits = new OffHeap((1 + Bodies.SPARES / Long.SIZE) * TABLE);

    private final double[] perPeriod = new double[3];
    private final int[] bins = new int[3];

    @SuppressWarnings("NullAway.Init") // Each build enters one.
    private Dynamics dynamics;

    private double narrowest;
    private double width;
    private double day;
    private double grown;
    private double fallen;

    private int wide;
    private boolean lost;

    Spots(World world, Bodies bodies, DayLog log) {
        this.world = world;
        space = world.space();
        this.bodies = bodies;
        this.log = log;
        entries = log.entries();
        spatial = world.dimensions() == 3;
        bits.clear(0, TABLE);
    }

    void enter(Dynamics laws) {
        dynamics = laws;
        narrowest = 2.1
                * world.traits().meanRadius()
                * world.traits().span()
                * laws.epoch().scale();
        fit(Math.max(narrowest, width));
    }

    private void fit(double binWidth) {
        width = binWidth;
        for (int axis = 0; axis < space.dimensions(); axis++) {
            double period = space.foldedPeriod(axis, MOST_BINS * width);
            perPeriod[axis] = 1 / period;
            bins[axis] = (int) Math.max(1, Math.min(MOST_BINS, period / width));
        }
    }

    void findClose(CloseEntries close) {
        if (wide > 64 && width < space.size(0)) {
            fit(1.1 * width);
            wide = 0;
        } else if (wide < -256) {
            fit(Math.max(narrowest, 0.95 * width));
            wide = 0;
        }
        day = log.length();
        grown = 2 * (1 + SLACK + dynamics.epoch().growthRate() * log.end());
        fallen = 4 * dynamics.epoch().gravity() * day * day;
        lost = false;
        int count = entries.count();
        for (long table = TABLE; table <= tableOf(count - 1); table += TABLE) {
            for (int axis = 0; axis < space.dimensions(); axis++) {
                bits.copy(bits, 0, place(table, axis, 0), (long) bins[axis] * Long.BYTES);
            }
        }
        outline();
        if (dynamics.epoch().shear().rate() != 0) {
            slideIntoBox();
        }
        if (lost) {
            close.giveUp();
        }
        for (int spot = meetWhileApart(0, count);
                spot < count && close.isWhole();
                spot = meetWhileApart(spot + 1, count)) {
            meet(spot, close);
        }
        wide -= (count + 15) / 16;
    }

    private double side(long entry) {
        return spots.getDouble(EventList.number(entry) * RECORD + SIDE);
    }

    private void outline() {
        Flight flight = dynamics.flight();
        double perPeriodX = perPeriod[0];
        double perPeriodY = perPeriod[1];
        double perPeriodZ = perPeriod[2];
        for (long at = 0, spot = 0, end = entries.end(); at != end; at += EventList.STEP, spot += RECORD) {
            int body = entries.body(at);
            int state = log.state(at);
            double time = entries.time(at);
            double side = bodies.range(body) * grown
                    + 2 * day * (speed(flight, state, time) + speed(flight, body, time))
                    + fallen;
            spots.putDouble(spot + SIDE, side);
            spots.putDouble(spot + SIDE_X, side);
            setCorner(spot, 0, (flight.position(state, 0, time) - 0.5 * side) * perPeriodX);
            setCorner(spot, 1, (flight.position(state, 1, time) - 0.5 * side) * perPeriodY);
            if (spatial) {
                setCorner(spot, 2, (flight.position(state, 2, time) - 0.5 * side) * perPeriodZ);
            }
        }
    }

    private double speed(Flight flight, int state, double time) {
        double planar = Math.abs(flight.velocity(state, 0, time)) + Math.abs(flight.velocity(state, 1, time));
        return spatial ? planar + Math.abs(flight.velocity(state, 2, time)) : planar;
    }

    private void setCorner(long spot, int axis, double periods) {
        spots.putInt(spot + (long) axis * Integer.BYTES, Folded.of(periods));
        if (!(Math.abs(periods) < Folded.MOST_PERIODS)) {
            lost = true;
        }
    }

    /** Under shear, a body beyond a face is seen in the box. A spot on the face can meet anything along x. */
    private void slideIntoBox() {
        Shear shear = dynamics.epoch().shear();
        for (long at = 0; at != entries.end(); at += EventList.STEP) {
            long spot = EventList.number(at) * RECORD;
            double time = entries.time(at);
            double half = 0.5 * side(at);
            double y = dynamics.flight().position(log.state(at), 1, time);
            int periods = space.periods(1, y - half);
            if (periods != 0 || space.periods(1, y + half) != 0) {
                double x = dynamics.flight().position(log.state(at), 0, time) - periods * shear.slide(time);
                boolean onFace = periods != space.periods(1, y + half);
                half += (Math.abs(periods) + (onFace ? 1 : 0)) * Math.abs(shear.speed()) * day;
                setCorner(spot, 0, (x - half) * perPeriod[0]);
                spots.putDouble(spot + SIDE, 2 * half);
                spots.putDouble(spot + SIDE_X, onFace ? Double.POSITIVE_INFINITY : 2 * half);
            }
        }
    }

    private int corner(int spot, int axis) {
        return spots.getInt(spot * RECORD + (long) axis * Integer.BYTES);
    }

    private void raise(long place, long bit) {
        bits.putLong(place, bits.getLong(place) | bit);
    }

    /** The side of a spot in folded units, up to a whole period. */
    private long extent(int spot, int axis) {
        double periods = spots.getDouble(spot * RECORD + (axis == 0 ? SIDE_X : SIDE)) * perPeriod[axis];
        return periods < 1 ? (long) (periods * 0x1p32) + 2 : 1L << Integer.SIZE;
    }

    private int overlap(int spot, int other, int axis) {
        long ahead = Integer.toUnsignedLong(corner(other, axis) - corner(spot, axis));
        return Branchless.oneIfNegative(
                (ahead - 1 - extent(spot, axis)) | ((1L << Integer.SIZE) - ahead - 1 - extent(other, axis)));
    }

    @Override
    public void close() {
        spots.close();
        bits.close();
    }

    private static long tableOf(int spot) {
        return ((spot >> 6) + 1) * TABLE;
    }

    private static long place(long table, int axis, long bin) {
        return table + axis * AXIS_BYTES + bin * Long.BYTES;
    }

    private long bin(int spot, int axis, long count) {
        return (Integer.toUnsignedLong(corner(spot, axis)) * count) >>> Integer.SIZE;
    }

    /** Enters spots that reach only a bin and the next, until one shares bins with another. Returns where it stopped. */
    private int meetWhileApart(int from, int to) {
        long binsX = bins[0];
        long binsY = bins[1];
        long binsZ = bins[2];
        long table = tableOf(from);
        int spot = from;
        for (long own = 1L << from; spot < to && own != 0; spot++, own <<= 1) {
            long x = bin(spot, 0, binsX);
            long y = bin(spot, 1, binsY);
            long z = spatial ? bin(spot, 2, binsZ) : 0;
            long nextX = next(x, binsX);
            long nextY = next(y, binsY);
            long nextZ = spatial ? next(z, binsZ) : 0;
            if (!(spots.getDouble(spot * RECORD + SIDE_X) < width)) {
                break;
            }
            // The two of a collision are always close, and have been solved.
            long others = inTwo(table, 0, x, nextX)
                    & inTwo(table, 1, y, nextY)
                    & (spatial ? inTwo(table, 2, z, nextZ) : -1)
                    & ~((own >>> 1) * log.oneIfSecond(spot));
            for (long full = TABLE; full < table; full += TABLE) {
                others |=
                        inTwo(full, 0, x, nextX) & inTwo(full, 1, y, nextY) & (spatial ? inTwo(full, 2, z, nextZ) : -1);
            }
            if (others != 0) {
                break;
            }
            raiseTwo(table, 0, x, nextX, own);
            raiseTwo(table, 1, y, nextY, own);
            if (spatial) {
                raiseTwo(table, 2, z, nextZ, own);
            }
        }
        return spot;
    }

    private static long next(long bin, long count) {
        return (bin + 1) & ((bin + 1 - count) >> 63);
    }

    private long inTwo(long table, int axis, long bin, long next) {
        return bits.getLong(place(table, axis, bin)) | bits.getLong(place(table, axis, next));
    }

    private void raiseTwo(long table, int axis, long bin, long next, long bit) {
        raise(place(table, axis, bin), bit);
        raise(place(table, axis, next), bit);
    }

    /** Enters any spot, and lists those before it that it overlaps. */
    private void meet(int spot, CloseEntries close) {
        wide += side(spot * EventList.STEP) < width ? 0 : 1;
        for (long table = TABLE, first = 0; first <= spot; table += TABLE, first += Long.SIZE) {
            long own = table == tableOf(spot) ? 1L << spot : 0;
            long others = reach(spot, 0, table, own)
                    & reach(spot, 1, table, own)
                    & (spatial ? reach(spot, 2, table, own) : -1);
            for (others &= ~(own | (own >>> 1) * log.oneIfSecond(spot)); others != 0; others &= others - 1) {
                int other = (int) first + Long.numberOfTrailingZeros(others);
                if ((overlap(spot, other, 0) & overlap(spot, other, 1) & (spatial ? overlap(spot, other, 2) : 1))
                        == 1) {
                    close.add(other, spot);
                } else {
                    close.countFalseAlarm();
                }
            }
        }
    }

    /** Raises a bit in the bins that a spot reaches along an axis, and returns all bits there. */
    private long reach(int spot, int axis, long table, long own) {
        long count = bins[axis];
        long last = ((Integer.toUnsignedLong(corner(spot, axis)) + extent(spot, axis)) * count) >>> Integer.SIZE;
        long there = 0;
        for (long bin = bin(spot, axis, count); bin <= last; bin++) {
            long place = place(table, axis, bin - (count & ((count - 1 - bin) >> 63)));
            raise(place, own);
            there |= bits.getLong(place);
        }
        return there;
    }
}
