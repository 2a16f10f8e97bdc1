package dev.carom.kernel.region;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Gravity;
import dev.carom.dynamics.World;
import dev.carom.model.Draws;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
import dev.carom.store.HalfDouble;
import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;

/**
 * What a seam check needs to know of each body: a hash of its history in this window, and a bound on where it has been.
 * Both follow from its events alone, so two regions that agree on those agree on these to the last bit.
 *
 * <p>The bound is the length of the path, which costs one addition an event. That says little of a body that rattles to
 * and fro, so from a limit on it is <i>boxed</i>: the rest of its path is enclosed, event by event.
 */
public final class SweptVolumes implements AutoCloseable {
    /** The travel of a boxed body. */
    private static final float BOXED = Float.POSITIVE_INFINITY;

    // A body's record.
    private static final long HISTORY = 0;
    private static final long TRAVEL = 8;
    private static final long NEEDED_FOR = 12;

    // A box: the path before it and then, for each axis, where it began and its two faces.
    private static final long PATH = 0;
    private static final long ENTRY = 8;
    private static final long LOW = 16;
    private static final long HIGH = 24;
    private static final long PER_AXIS = 24;

    private final Bodies bodies;
    private final int dimensions;
    private final boolean spatial;

    private final long boxBytes;
    private final OffHeap records = new OffHeap();
    private final OffHeap boxes = new OffHeap();
    private final IntColumn boxNumbers = new IntColumn();
    private int boxCount;
    private Gravity gravity = Gravity.NONE;
    private boolean falling;

    @SuppressWarnings("NullAway.Init") // Each window begins with one.
    private Flight flight;

    private double start;
    private float longestPath;

    SweptVolumes(Bodies bodies, World world) {
        this.bodies = bodies;
        dimensions = world.dimensions();
        spatial = dimensions == 3;

        boxBytes = ENTRY + dimensions * PER_AXIS;
    }

    public void begin(Window window, Flight laws) {
        flight = laws;
        start = window.start();
        gravity = window.epoch().pull();
        falling = gravity.strength() > 0;
        boxCount = 0;
    }

    /** Sets the length of path from which on a body is boxed. All the regions of a window must have the same. */
    public void boxBeyond(double path) {
        longestPath = (float) Math.min(Float.MAX_VALUE, path);
    }

    /** Makes room for the bodies that are being loaded. */
    public void resize() {
        records.reserve(record(Bodies.handle(bodies.count())));
    }

    private static long record(int body) {
        return (long) body >> 3;
    }

    /** Starts the swept volume of a body that has just been loaded. */
    public void open(int body) {
        setHistory(body, Draws.mix(bodies.id(body) + 1L));
        setTravel(body, 0);
        setNeededFor(body, Contact.NEVER);
    }

    /** A hash of every event in this window that led to the body's state. */
    public long history(int body) {
        return records.getLong(record(body) + HISTORY);
    }

    public void setHistory(int body, long history) {
        records.putLong(record(body) + HISTORY, history);
    }

    /** How far into the window the body's events still matter to this region. */
    public double neededFor(int body) {
        return HalfDouble.value(records.getInt(record(body) + NEEDED_FOR));
    }

    public void setNeededFor(int body, double span) {
        records.putInt(record(body) + NEEDED_FOR, HalfDouble.below(span));
    }

    /** No less than the path up to the body's last event, summed over the axes. */
    private float travel(int body) {
        return records.getFloat(record(body) + TRAVEL);
    }

    private void setTravel(int body, float travel) {
        records.putFloat(record(body) + TRAVEL, travel);
    }

    /** Adds a flight of the body up to a time.
     *
     * @param state the body itself, or a copy of what it was during the flight
     */
    public void extend(int body, int state, double time) {
        if (!extendPath(body, state, time)) {
            enclose(body, state, time);
        }
    }

    /** The same, unless the body is to be boxed. Returns whether it was done. */
    public boolean extendPath(int body, int state, double time) {
        // The factor outweighs both roundings.
        float travel = (travel(body) + (float) flown(state, time)) * (1 + 0x1p-22f);
        if (travel <= longestPath) {
            setTravel(body, travel);
        }
        return travel <= longestPath;
    }

    /**
     * A history takes in the partner's, so it covers every event that led here and their order. The two count differently,
     * so that partners leave with histories of their own, and a later event records which of them it met.
     */
    public static long historyAfter(long history, long cause, double time) {
        long sum = (Long.rotateLeft(history, 23) + cause + Double.doubleToRawLongBits(time)) * 0x9E3779B97F4A7C15L;
        return sum ^ (sum >>> 32);
    }

    /** Adds a flight to the body's box. */
    private void enclose(int body, int state, double time) {
        double from = Math.max(start, bodies.time(state));
        if (!isBoxed(body)) {
            openBox(body, state, from);
        }
        long box = box(body);
        for (int axis = 0; axis < dimensions; axis++) {
            long at = box + axis * PER_AXIS;
            double first = flight.position(state, axis, from);
            double last = flight.position(state, axis, time);
            // A parabola lies above its chord, by at most this. It is negative where gravity pulls upwards.
            double rise = 0.125 * gravity.down(axis) * (time - from) * (time - from);
            boxes.putDouble(at + LOW, Math.min(boxes.getDouble(at + LOW), Math.min(first, last) + Math.min(0, rise)));
            boxes.putDouble(at + HIGH, Math.max(boxes.getDouble(at + HIGH), Math.max(first, last) + Math.max(0, rise)));
        }
    }

    private void openBox(int body, int state, double time) {
        boxNumbers.makeRoom(bodies.count());
        boxNumbers.set(Bodies.index(body), boxCount++);
        boxes.reserve(boxCount * boxBytes);
        long box = box(body);
        boxes.putDouble(box + PATH, travel(body));
        for (int axis = 0; axis < dimensions; axis++) {
            long at = box + axis * PER_AXIS;
            double position = flight.position(state, axis, time);
            boxes.putDouble(at + ENTRY, position);
            boxes.putDouble(at + LOW, position);
            boxes.putDouble(at + HIGH, position);
        }
        setTravel(body, BOXED);
    }

    private boolean isFalling(int body) {
        return falling && !bodies.has(body, Bodies.FIXED);
    }

    public boolean isBoxed(int body) {
        return travel(body) == BOXED;
    }

    private long box(int body) {
        return boxNumbers.get(Bodies.index(body)) * boxBytes;
    }

    /** Ends a body's swept volume at the window's end, and returns a bound on how far it got from its start, summed over the axes. */
    public double finish(int body, double end) {
        boolean retired = bodies.has(body, Bodies.RETIRED);
        if (!isBoxed(body)) {
            return travel(body) + (retired ? 0 : flown(body, end));
        }
        if (!retired) {
            enclose(body, body, end);
        }
        double travel = boxes.getDouble(box(body) + PATH);
        for (int axis = 0; axis < dimensions; axis++) {
            travel += width(body, axis);
        }
        return travel;
    }

    private double width(int body, int axis) {
        long at = box(body) + axis * PER_AXIS;
        return boxes.getDouble(at + HIGH) - boxes.getDouble(at + LOW);
    }

    /** Encloses everywhere that the centre of a body has been, given where it started. The swept volume must be finished. */
    public void bound(int body, double[] origin, double end, Bounds visited) {
        boolean boxed = isBoxed(body);
        double path = boxed ? boxes.getDouble(box(body) + PATH) : finish(body, end);
        double direct = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            direct += Math.abs(pathEnd(body, axis, end) - origin[axis]);
        }
        // Whatever part of the path did not go into getting there could have been a detour, there and back.
        double detour = 0.5 * Math.max(0, path - direct);
        for (int axis = 0; axis < dimensions; axis++) {
            double low = Math.min(origin[axis], pathEnd(body, axis, end)) - detour;
            double high = Math.max(origin[axis], pathEnd(body, axis, end)) + detour;
            if (boxed) {
                low = Math.min(low, boxes.getDouble(box(body) + axis * PER_AXIS + LOW));
                high = Math.max(high, boxes.getDouble(box(body) + axis * PER_AXIS + HIGH));
            }
            double rounding = 0x1p-40 * (Math.abs(low) + Math.abs(high) + path);
            visited.set(axis, low - rounding, high + rounding);
        }
    }

    private double pathEnd(int body, int axis, double end) {
        if (isBoxed(body)) {
            return boxes.getDouble(box(body) + axis * PER_AXIS + ENTRY);
        }
        return bodies.has(body, Bodies.RETIRED) ? bodies.position(body, axis) : flight.position(body, axis, end);
    }

    private double flown(int body, double time) {
        double stored = bodies.time(body);
        double speed = Math.abs(bodies.vx(body)) + Math.abs(bodies.vy(body));
        if (spatial) {
            speed += Math.abs(bodies.vz(body));
        }
        if (isFalling(body)) {
            speed = topSpeedInFall(body, Math.max(0, start - stored), time - stored);
        }
        // The later of the two times, without a branch.
        double overlap = start - stored;
        return speed * (time - stored - 0.5 * (overlap + Math.abs(overlap)));
    }

    /** Between two spans after the stored time, summed over the axes. */
    private double topSpeedInFall(int body, double first, double last) {
        double speed = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            double velocity = bodies.velocity(body, axis);
            speed += Math.max(
                    Math.abs(velocity - gravity.down(axis) * first), Math.abs(velocity - gravity.down(axis) * last));
        }
        return speed;
    }

    @Override
    public void close() {
        records.close();
        boxes.close();
        boxNumbers.close();
    }
}
