package dev.carom.kernel.lists;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.grid.Balls;
import dev.carom.kernel.region.Window;
import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.Folded;
import dev.carom.kernel.search.Ticks;
import dev.carom.store.Bodies;
import dev.carom.store.HeapArrays;
import dev.carom.store.OffHeap;

/**
 * A compact copy of each body's motion for the {@link ListScreen}: its {@link Folded} position at a reference time, and
 * its velocity as floats. Lengths are in mean diameters, and times in the unit of the {@link Ticks}, so
 * nothing depends on the user's units. Under gravity the frame begins to fall at the reference time. The bound is
 * derived in docs/algorithm.md.
 */
final class FloatMotions extends OffHeap {
    /** The longest flight that the floats are good for, unless the box is small. A longer one widens the margin. */
    private static final double MOST_FLIGHT = 24;

    /** In reaches. */
    private static final double LEAST_FLIGHT = 5;

    /** For a body's flight and radius together. */
    private static final double SHARE_OF_PERIOD = 0.245;

    /** The folded period, which is short enough to be resolved far below the margin. */
    private static final double LONGEST_PERIOD = 1024;

    /** Up to so far out, coordinates can be folded, and exact times are off by far less than the margin. In longest flights. */
    private static final double FARTHEST = 0x1p19;

    /** Few bodies are so many times faster than the typical one, summed over the axes. */
    private static final double FAST = 6;

    /** The last bit of the velocity along x says whether the body has been touched today. */
    static final int TOUCHED = 1;

    private static final int AT_ONCE = 64;
    private static final long AXIS = 8;
    private static final long VELOCITY = 4;

    private final World world;
    private final Bodies bodies;
    private final NeighbourLists lists;
    private final ListRows rows;
    private final Ticks ticks;
    private final boolean spatial;
    private final boolean sized;
    private final long stride;

    @SuppressWarnings("NullAway.Init") // Each build begins with one.
    private Flight flight;

    private double gravity;
    private double perLength;
    private double perSpeed;
    private double perPeriodX;
    private double perPeriodY;
    private double perPeriodZ;

    // In the user's units.
    private double reference;
    private double oldAt;
    private double longestFlight;

    private double room;

    private double firstReach;
    private double leastAge;

    /** Of all that were copied since the reference time, summed over the axes. */
    private double topSpeed;

    FloatMotions(World world, Bodies bodies, NeighbourLists lists, ListRows rows, Ticks ticks) {
        this.ticks = ticks;
        this.world = world;
        this.bodies = bodies;
        this.lists = lists;
        this.rows = rows;
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
        stride = (world.dimensions() + (sized ? 1 : 0)) * AXIS;
    }

    /**
     * Copies all bodies, whose lists have that reach, and whose anchors are no further out. Returns false if the box or
     * the sizes do not suit floats.
     */
    boolean begin(Window window, Flight laws, double now, double reach, Balls balls, double farthest) {
        flight = laws;
        gravity = window.epoch().gravity();
        Space space = world.space();
        double diameter = 2 * world.traits().meanRadius() * window.epoch().scale();

        double longestPeriod = LONGEST_PERIOD * Math.max(diameter, reach);
        perPeriodX = 1 / space.foldedPeriod(0, longestPeriod);
        perPeriodY = 1 / space.foldedPeriod(1, longestPeriod);
        perPeriodZ = 1 / space.foldedPeriod(2, longestPeriod);
        // A pair that meets was less than half a period apart at the reference time.
        room = SHARE_OF_PERIOD / Math.max(perPeriodX, Math.max(perPeriodY, perPeriodZ));
        double widest = 2 * Math.min(room, world.largestRadius(window.epoch().scale()));
        longestFlight = Math.min(MOST_FLIGHT * Math.max(diameter, reach), room - 0.5 * diameter);
        firstReach = reach;
        // A prediction starts up to a tick early, and exact times are rounded over the whole epoch.
        leastAge = 2 * ticks.unit() / Ticks.PER_UNIT + window.end() / FARTHEST;

        perLength = 1 / diameter;
        perSpeed = ticks.unit() * perLength;
        rows.steps[0] = (float) (0x1p-32 * perLength / perPeriodX);
        rows.steps[1] = (float) (0x1p-32 * perLength / perPeriodY);
        rows.steps[2] = (float) (0x1p-32 * perLength / perPeriodZ);
        double margin = DelayKeys.FLOAT_ERROR * (longestFlight + widest) + 0x1p-30 * longestPeriod;
        rows.margin = (float) (margin * perLength);
        rows.contact = (float) ((sized ? margin : widest + margin) * perLength);
        double sizes = space.size(0) + space.size(1) + space.size(2);
        double fall = gravity * window.end() * window.end();
        if (longestFlight < LEAST_FLIGHT * reach || sizes + farthest + fall > FARTHEST * longestFlight) {
            return false;
        }
        reserve((bodies.count() + 1L) * stride);
        vacate(lists.vacant());
        for (int from = 0; from < bodies.count(); from += AT_ONCE) {
            foldAnchors(balls, from, Math.min(bodies.count(), from + AT_ONCE));
        }
        copyAll(now);
        return true;
    }

    /** With which the screen still serves a box of that period. */
    static double longestReach(double period, double diameter) {
        return 0.99 * (SHARE_OF_PERIOD * period - 0.5 * diameter) / LEAST_FLIGHT;
    }

    private void foldAnchors(Balls balls, int from, int to) {
        for (int index = from; index < to; index++) {
            lists.setAnchor(Bodies.handle(index), 0, Folded.of(balls.centre(index, 0) * perPeriodX));
            lists.setAnchor(Bodies.handle(index), 1, Folded.of(balls.centre(index, 1) * perPeriodY));
            lists.setAnchor(Bodies.handle(index), 2, Folded.of(balls.centre(index, 2) * perPeriodZ));
        }
    }

    void renewIfOld(double now) {
        if (now > oldAt) {
            copyAll(now);
        }
    }

    private void copyAll(double now) {
        // An age above 0 lets a vacant entry's infinite velocity take it out of sight.
        rows.reference = ticks.within(now) - 1;
        reference = ticks.time(rows.reference);
        topSpeed = 0;
        double speedsSquared = 0;
        int moving = 0;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (bodies.has(body, Bodies.RETIRED)) {
                vacate(body);
            } else {
                write(body, now, 0);
                if (sized) {
                    putFloat(record(body) + stride - AXIS, (float) (bodies.radius(body) * perLength));
                }
                speedsSquared += bodies.speedSquared(body);
                moving += bodies.isAtRest(body) ? 0 : 1;
            }
        }
        double spare = longestFlight - 4 * firstReach;
        oldAt = now + spare / (FAST * Math.sqrt(speedsSquared / Math.max(1, moving)) + Math.sqrt(2 * gravity * spare));
    }

    private long record(int body) {
        return Bodies.longIndex(body) * stride;
    }

    /** Copies a body, for as long as it stays in its ball. Returns whether it had been touched, as 1 or 0. */
    int write(int body, double now, int touched) {
        long record = record(body);
        int before = getInt(record + VELOCITY) & TOUCHED;
        double vx = flight.velocity(body, 0, reference);
        double vy = flight.velocity(body, 1, reference);
        double vz = spatial ? flight.velocity(body, 2, reference) : 0;
        double x = flight.position(body, 0, reference);
        double y = flight.position(body, 1, reference);
        double speed = Math.abs(vx) + Math.abs(vy);
        if (spatial) {
            set(record + 2 * AXIS, flight.position(body, 2, reference) * perPeriodZ, vz);
            speed += Math.abs(vz);
        }
        if (speed > topSpeed) {
            topSpeed = speed;
        }
        double flown = speed * (now - reference + leastAge) + 3.5 * lists.reach(body);
        if (gravity > 0) {
            flown += fallUntilNextLook(now - reference + leastAge, lists.reach(body));
        }
        boolean bounded = flown <= longestFlight && (!sized || flown + bodies.radius(body) <= room);
        int velocity = Float.floatToRawIntBits(bounded ? (float) (vx * perSpeed) : Float.NaN);
        putInt(record, Folded.of(x * perPeriodX));
        putInt(record + VELOCITY, (velocity & ~TOUCHED) | touched);
        set(record + AXIS, y * perPeriodY, vy);
        return before;
    }

    /** How much further the frame falls, summed over the axes, before a body with that reach is written again. */
    private double fallUntilNextLook(double age, double reach) {
        double delay = PerParticleCutoff.longestFall(reach, gravity);
        return gravity * (2 * age + delay) * delay;
    }

    /**
     * Tells the screen how near a neighbour must be to have been met in a day of that length. Within it a body strays
     * from its place by at most its speed times the length, and the neighbour from its last state by twice that.
     */
    void allowForDay(double length) {
        double near = 3 * topSpeed * (length + leastAge);
        rows.near = near <= firstReach ? (float) (near * perLength) + rows.margin : Float.POSITIVE_INFINITY;
    }

    void forgetTouch(int body) {
        putInt(record(body) + VELOCITY, getInt(record(body) + VELOCITY) & ~TOUCHED);
    }

    private void set(long at, double periods, double velocity) {
        putInt(at, Folded.of(periods));
        putFloat(at + VELOCITY, (float) (velocity * perSpeed));
    }

    /** Makes every pair with the body a miss. */
    void vacate(int body) {
        clear(record(body), stride);
        putFloat(record(body) + VELOCITY, Float.POSITIVE_INFINITY);
    }

    /** Reads from the body's record, so that it is in the cache. */
    int touch(int body) {
        return getInt(record(body));
    }

    /** The bits of the body's reach, as the screen takes it. A ball does not fall, so the screen cannot find the exit under gravity. */
    int reachBits(int body) {
        return gravity > 0 ? ListScreen.INFINITY : Float.floatToRawIntBits((float) (lists.reach(body) * perLength));
    }

    /** Runs a screen over a stretch of rows. */
    void screen(ListScreen screen, int from, int to) {
        for (int row = from; row < to; row += ListRows.LANES) {
            int lanes = Math.min(ListRows.LANES, to - row);
            gather(row, lanes);
            screen.run(rows, row, lanes);
        }
    }

    /** Copies the balls and motions of some rows' bodies and neighbours side by side. No gather instruction does that faster. */
    void gather(int firstRow, int lanes) {
        // With a constant, the JIT needs no multiplication.
        if (stride == 2 * AXIS) {
            gatherWords(firstRow, lanes, 2);
        } else if (stride == 3 * AXIS) {
            gatherWords(firstRow, lanes, 3);
        } else {
            gatherWords(firstRow, lanes, 4);
        }
    }

    private void gatherWords(int firstRow, int lanes, int words) {
        int[] packed = rows.packed;
        long entries = lists.locate(0);
        long records = locate(0);
        for (int lane = 0; lane < lanes; lane++) {
            long to = ListRows.packedPlace(lane);
            int body = rows.get(ListRows.BODY, (long) firstRow + lane);
            HeapArrays.set(packed, to + ListRows.BALL + ListRows.X, lists.anchor(body, 0));
            HeapArrays.set(packed, to + ListRows.BALL + ListRows.Y, lists.anchor(body, 1));
            if (spatial) {
                HeapArrays.set(packed, to + ListRows.BALL + ListRows.Z, lists.anchor(body, 2));
            }
            copy(body, records, words, packed, to + ListRows.OWN);
        }
        // With more neighbours in a turn, the JIT runs out of registers.
        for (int slot = 0, slots = NeighbourLists.rowLength(spatial); slot < slots; slot += 4) {
            copyFour(
                    firstRow,
                    lanes,
                    entries + slot * NeighbourLists.STEP,
                    records,
                    words,
                    ListRows.NEIGHBOURS + slot * ListRows.SLOT);
        }
    }

    private void copyFour(int firstRow, int lanes, long entries, long records, int words, int firstSlot) {
        int[] table = rows.table;
        int[] packed = rows.packed;
        NeighbourLists source = lists;
        for (int lane = 0; lane < lanes; lane++) {
            long at = entries + HeapArrays.get(table, (long) firstRow + lane + ListRows.PLACE);
            long to = (long) firstSlot + ListRows.packedPlace(lane);
            copy(source.intAt(at), records, words, packed, to);
            copy(source.intAt(at + NeighbourLists.STEP), records, words, packed, to + ListRows.SLOT);
            copy(source.intAt(at + 2 * NeighbourLists.STEP), records, words, packed, to + 2L * ListRows.SLOT);
            copy(source.intAt(at + 3 * NeighbourLists.STEP), records, words, packed, to + 3L * ListRows.SLOT);
        }
    }

    private void copy(int body, long records, int words, int[] packed, long to) {
        long record = records + Bodies.longIndex(body) * words * AXIS;
        HeapArrays.copyTwo(this, record, packed, to);
        HeapArrays.copyTwo(this, record + AXIS, packed, to + ListRows.AXIS);
        if (words > 2) {
            HeapArrays.copyTwo(this, record + 2 * AXIS, packed, to + 2L * ListRows.AXIS);
        }
        if (words > 3) {
            HeapArrays.copyTwo(this, record + 3 * AXIS, packed, to + 3L * ListRows.AXIS);
        }
    }
}
