package dev.carom.kernel;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Gravity;
import dev.carom.dynamics.World;
import dev.carom.model.Draws;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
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
    private final OffHeap boxes = new OffHeap();
    private final IntColumn boxNumbers = new IntColumn();
    private int boxCount;
    private Gravity gravity = Gravity.NONE;
    private boolean falling;
    private double start;
    private float longestPath;

    SweptVolumes(Bodies bodies, World world) {
        this.bodies = bodies;
        dimensions = world.dimensions();
        spatial = dimensions == 3;

        boxBytes = ENTRY + dimensions * PER_AXIS;
    }

    void begin(Window window) {
        start = window.start();
        gravity = window.epoch().pull();
        falling = gravity.strength() > 0;
        boxCount = 0;
    }

    /** Sets the length of path from which on a body is boxed. All the regions of a window must have the same. */
    public void boxBeyond(double path) {
        longestPath = (float) Math.min(Float.MAX_VALUE, path);
    }

    /** Starts the swept volume of a body that has just been loaded. */
    public void open(int body) {
        bodies.setHistory(body, Draws.mix(bodies.id(body) + 1L));
        bodies.setTravel(body, 0);
    }

    /** Notes an event, before it changes the body. */
    void extend(int body, double time, long history) {
        float travel = bodies.travel(body) + (float) flown(body, time);
        if (travel <= longestPath) {
            bodies.setTravel(body, travel);
        } else {
            enclose(body, time);
        }
        bodies.setHistory(body, history);
    }

    /**
     * A history takes in the partner's, so it covers every event that led here and their order. The two count differently,
     * so that partners leave with histories of their own, and a later event records which of them it met.
     */
    static long historyAfter(long history, long cause, double time) {
        long sum = (Long.rotateLeft(history, 23) + cause + Double.doubleToRawLongBits(time)) * 0x9E3779B97F4A7C15L;
        return sum ^ (sum >>> 32);
    }

    /** Adds the flight since the body's last event to its box. */
    private void enclose(int body, double time) {
        double from = Math.max(start, bodies.time(body));
        if (!isBoxed(body)) {
            openBox(body, from);
        }
        long box = box(body);
        for (int axis = 0; axis < dimensions; axis++) {
            long at = box + axis * PER_AXIS;
            double first = position(body, axis, from);
            double last = position(body, axis, time);
            // A parabola lies above its chord, by at most this. It is negative where gravity pulls upwards.
            double rise = 0.125 * gravity.down(axis) * (time - from) * (time - from);
            boxes.putDouble(at + LOW, Math.min(boxes.getDouble(at + LOW), Math.min(first, last) + Math.min(0, rise)));
            boxes.putDouble(at + HIGH, Math.max(boxes.getDouble(at + HIGH), Math.max(first, last) + Math.max(0, rise)));
        }
    }

    private void openBox(int body, double time) {
        boxNumbers.makeRoom(bodies.count());
        boxNumbers.set(Bodies.index(body), boxCount++);
        boxes.reserve(boxCount * boxBytes);
        long box = box(body);
        boxes.putDouble(box + PATH, path(body));
        for (int axis = 0; axis < dimensions; axis++) {
            long at = box + axis * PER_AXIS;
            double position = position(body, axis, time);
            boxes.putDouble(at + ENTRY, position);
            boxes.putDouble(at + LOW, position);
            boxes.putDouble(at + HIGH, position);
        }
        bodies.setTravel(body, BOXED);
    }

    private double position(int body, int axis, double time) {
        double elapsed = time - bodies.time(body);
        return isFalling(body)
                ? Flight.height(bodies.position(body, axis), bodies.velocity(body, axis), elapsed, gravity.down(axis))
                : bodies.position(body, axis) + bodies.velocity(body, axis) * elapsed;
    }

    private boolean isFalling(int body) {
        return falling && !bodies.has(body, Bodies.FIXED);
    }

    public boolean isBoxed(int body) {
        return bodies.travel(body) == BOXED;
    }

    private long box(int body) {
        return boxNumbers.get(Bodies.index(body)) * boxBytes;
    }

    /** Ends a body's swept volume at the window's end, and returns a bound on how far it got from its start, summed over the axes. */
    public double finish(int body, double end) {
        boolean retired = bodies.has(body, Bodies.RETIRED);
        if (!isBoxed(body)) {
            return path(body) + (retired ? 0 : flown(body, end));
        }
        if (!retired) {
            enclose(body, end);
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
        return bodies.has(body, Bodies.RETIRED) ? bodies.anchor(body, axis) : position(body, axis, end);
    }

    /** No less than the path up to the body's last event, summed over the axes. */
    private double path(int body) {
        // Each event has rounded the float twice.
        return bodies.travel(body) * (1 + 0x1p-22 * bodies.changes(body));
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
        boxes.close();
        boxNumbers.close();
    }
}
