package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Gravity;
import dev.carom.dynamics.Space;
import dev.carom.kernel.Branchless;
import dev.carom.store.Bodies;
import org.jspecify.annotations.Nullable;

/**
 * Turns a body's exact motion into the floats of a {@link Scan}, and knows how far those can be off. Lengths are in units
 * of the widest side of a cell, and times in units of what was left of the window at the reference time, so nothing depends
 * on the user's units or on how far a gas has cooled. The bound is derived in docs/algorithm.md.
 */
final class Gauge {
    /** A body may stray this share of a width beyond its cell, so that one which has just crossed is well inside. */
    static final double STRAY = 0x1p-9;
    /** That, with room for the rounding of a horizon. */
    static final double SLACK = 1.25 * STRAY;

    /** The roundings of a pair's floats add up to less than this share of the longest flight in them. */
    private static final double FLOAT_ERROR = 0x1p-19;
    /** The same for the distance between the centres of their cells, which is rounded less often. */
    private static final double OFFSET_ERROR = 0x1p-21;

    private static final double DOUBLE_ERROR = 0x1p-52;
    /** The roundings in an exact contact time. An anchor gathers one more for each cell that it crosses. */
    private static final int EXACT_ROUNDINGS = 64;
    /** What doubles may be off by, as a share of the narrowest cell. */
    private static final double MOST_DOUBLE_ERROR = 0x1p-13;
    /** What one body's flight in an epoch may add to that. A pair's add less than four times as much. */
    private static final double FLIGHT_ERROR = 0x1p-20;
    /** Growing pairs are solved by b² − ac, which is off by the root of the precision. */
    private static final double GROWING_ERROR = 0x1p-24;

    // The longest flight that floats are good for, in widths of a cell. A longer one lets them last, and widens the
    // margin.
    private static final double LEAST_FLIGHT = 8;
    private static final double MOST_FLIGHT = 64;
    private static final double MOST_FLIGHT_IN_GAS = 4096;
    /** Between those two it is this over the square of the radius, as near misses get rarer with the density. */
    private static final double FLIGHT_BY_RADIUS = 1.6;
    /** Few bodies are so many times faster than the typical one, summed over the axes. */
    private static final double FAST = 6;

    private static final int BEYOND_WINDOW = Float.floatToRawIntBits(1.01f);

    private final Bodies bodies;
    private final Mesh mesh;
    private final Stencils stencils;
    private final boolean spatial;
    private final boolean sized;
    private final @Nullable SlidingRows rows;

    private double reference;
    private double span;
    private double perSpan;
    private double perLength;
    private double perSpeed;
    private double gravity;
    private boolean falling;
    private float fall;

    /** Only if it pulls another way than towards −y. The fields above then hold the sum of its parts. */
    private @Nullable Gravity tilted;

    private final float[] places = new float[3];
    private final float[] velocities = new float[3];

    private double growthRate;
    private float grown;
    private float ordinaryRadius;
    private float margin;
    private float clearance;
    private boolean growing;
    private float longestFlight;
    private float topSpeed;
    private float leastAge;

    // Fields, not arrays: every prediction reads these. The first is where a body exits, and from the second on it
    // could touch something in the next cell.
    private float exitX;
    private float exitY;
    private float exitZ;
    private float edgeX;
    private float edgeY;
    private float edgeZ;

    Gauge(Bodies bodies, Mesh mesh, Stencils stencils, boolean sized, @Nullable SlidingRows rows) {
        this.rows = rows;
        this.stencils = stencils;
        this.bodies = bodies;
        this.mesh = mesh;
        this.sized = sized;
        spatial = mesh.dimensions() == 3;
    }

    /**
     * Sets the units for a mesh. Returns false if it lies so far out that doubles do not resolve its cells.
     *
     * @param largestOrdinary the largest radius of a body that lies in one cell only
     * @param speed a typical one, which only affects how soon the floats wear out
     */
    boolean calibrate(Epoch epoch, Space space, double now, double end, double largestOrdinary, double speed) {
        double widest = 0;
        double narrowest = Double.POSITIVE_INFINITY;
        double farthest = 0;
        int roundings = EXACT_ROUNDINGS;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            widest = Math.max(widest, mesh.width(axis));
            narrowest = Math.min(narrowest, mesh.width(axis));
            farthest += Math.max(Math.abs(mesh.centre(axis, 0)), Math.abs(mesh.centre(axis, mesh.last(axis))));
            farthest += space.isPeriodic(axis) ? space.size(axis) : 0;
            roundings += mesh.last(axis);
        }
        reference = now;
        span = end - now;
        perSpan = 1 / span;
        perLength = 1 / widest;
        perSpeed = span * perLength;
        Gravity pull = epoch.pull();
        tilted = pull.isTilted() ? pull : null;
        gravity = Math.abs(pull.downX()) + Math.abs(pull.downY()) + Math.abs(pull.downZ());
        falling = gravity > 0;
        fall = (float) (gravity * span * perSpeed);
        growthRate = epoch.growthRate();
        growing = epoch.isGrowing();
        grown = (float) (1 + growthRate * end);
        ordinaryRadius = (float) (largestOrdinary * perLength);

        double flightError = epoch.isGrowing() ? 16 * FLIGHT_ERROR : FLIGHT_ERROR;
        // The flow turns heights into distances along x, for a body and for an image.
        double stretch = 1 + 2 * Math.abs(epoch.shear().rate()) * end;
        double epochFlight =
                flightError * narrowest / (epoch.isGrowing() ? GROWING_ERROR : DOUBLE_ERROR * roundings * stretch);
        double doubleError = 4 * flightError * narrowest + DOUBLE_ERROR * roundings * farthest * stretch;
        topSpeed = (float) (epochFlight / end * perSpeed);
        double inGas = Math.min(MOST_FLIGHT_IN_GAS, FLIGHT_BY_RADIUS / (ordinaryRadius * ordinaryRadius));
        double flown = FAST * speed * perSpeed + 2 * fall;
        longestFlight = (float) Math.max(LEAST_FLIGHT, Math.min(Math.max(MOST_FLIGHT, inGas), flown));
        // With this added to every age, a body above the top speed is never bounded.
        leastAge = longestFlight / topSpeed;
        margin = (float) (FLOAT_ERROR * longestFlight + doubleError * perLength)
                + marginFor(rows == null ? 1 : SlidingRows.FURTHEST);
        exitX = exit(0);
        exitY = exit(1);
        exitZ = exit(2);
        edgeX = edge(0);
        edgeY = edge(1);
        edgeZ = edge(2);
        return doubleError <= MOST_DOUBLE_ERROR * narrowest && gravity * end * end <= epochFlight && span > 0;
    }

    /** What to add to a contact distance for pairs whose cells are up to so many apart. */
    float marginFor(int cells) {
        return (float) (OFFSET_ERROR * mesh.dimensions() * (cells + 1));
    }

    private float exit(int axis) {
        return length((0.5 + STRAY) * mesh.width(axis));
    }

    private float edge(int axis) {
        return length((0.5 - SLACK) * mesh.width(axis)) - 2 * ordinaryRadius * grown;
    }

    /** How far from its cell's centre an ordinary body may go towards a side, with or without the cells beyond. */
    float room(int axis, boolean withNeighbours) {
        return withNeighbours ? exit(axis) : edge(axis);
    }

    /** Sets how far a body that is aimed in place can go at least, unless it leaves its cell. */
    void setClearance(float value) {
        clearance = value;
    }

    float length(double exact) {
        return (float) (exact * perLength);
    }

    /** The earliest that a key's tenant can be met. */
    double time(int key, double now) {
        return now + Scan.delay(key) * span;
    }

    /** Whether the body is so fast that its exact times are too coarse for the cells. */
    boolean isTooFast(int body) {
        double speed = Math.abs(bodies.vx(body) - (rows == null ? 0 : rows.velocity(body, 0)))
                + Math.abs(bodies.vy(body))
                + (spatial ? Math.abs(bodies.vz(body)) : 0);
        return !(speed * perSpeed <= topSpeed);
    }

    /**
     * Sets a scan up for a body, with the cells that its path comes near.
     *
     * @param sight how far ahead to look at most
     */
    void aimAlongPath(int body, double now, float sight, Scan scan) {
        if (tilted == null) {
            aimUpright(body, now, sight, scan);
        } else {
            aimTilted(body, now, sight, tilted, scan);
        }
    }

    private void aimTilted(int body, double now, float sight, Gravity pull, Scan scan) {
        double elapsed = now - bodies.time(body);
        float speed = 0;
        int soonest = Integer.MAX_VALUE;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            double velocity = bodies.velocity(body, axis);
            places[axis] = length(Flight.height(bodies.position(body, axis), velocity, elapsed, pull.down(axis))
                    - bodies.anchor(body, axis)
                    - (rows == null ? 0 : rows.drift(body, axis, now)));
            velocities[axis] =
                    speed(velocity - pull.down(axis) * elapsed - (rows == null ? 0 : rows.velocity(body, axis)));
            speed += Math.abs(velocities[axis]);
            float up = Math.signum(fall(pull, axis));
            soonest = Math.min(
                    soonest,
                    up == 0
                            ? Paths.straightExit(places[axis], velocities[axis], exit(axis))
                            : Paths.fallingExit(
                                    up * places[axis], up * velocities[axis], up * fall(pull, axis), exit(axis)));
        }
        soonest = Math.min(soonest, Paths.flight(sight, speed));
        float half = 0.5f * setMotion(body, now, 0, 0, 0, 0, speed, soonest, scan);
        int sides = 0;
        for (int axis = rows == null ? 0 : 1; axis < mesh.dimensions(); axis++) {
            float drop = fall(pull, axis) * half * half;
            sides |= Paths.sides(places[axis], velocities[axis] * half - drop, edge(axis) - 0.5f * Math.abs(drop), 0)
                    << (2 * axis);
            places[axis] += 0.5f * (fall(pull, axis) * scan.age) * scan.age;
            velocities[axis] += fall(pull, axis) * scan.age;
        }
        scan.x = places[0];
        scan.y = places[1];
        scan.z = places[2];
        scan.vx = velocities[0];
        scan.vy = velocities[1];
        scan.vz = velocities[2];
        setStencil(body, sides, scan);
    }

    private float fall(Gravity pull, int axis) {
        return (float) (pull.down(axis) * span * perSpeed);
    }

    private void aimUpright(int body, double now, float sight, Scan scan) {
        double elapsed = now - bodies.time(body);
        double exactVy = bodies.vy(body);
        double height =
                falling ? Flight.height(bodies.y(body), exactVy, elapsed, gravity) : bodies.y(body) + exactVy * elapsed;
        double exactX = bodies.x(body) + bodies.vx(body) * elapsed - bodies.anchor(body, 0);
        float x = length(rows == null ? exactX : exactX - rows.drift(body, 0, now));
        float y = length(height - bodies.anchor(body, 1));
        float vx = speed(rows == null ? bodies.vx(body) : bodies.vx(body) - rows.velocity(body, 0));
        float vy = speed(falling ? exactVy - gravity * elapsed : exactVy);
        float speed = Math.abs(vx) + Math.abs(vy);
        int soonest = Math.min(Paths.straightExit(x, vx, exitX), verticalExit(y, vy, exitY));
        float z = 0;
        float vz = 0;
        if (spatial) {
            z = length(bodies.z(body) + bodies.vz(body) * elapsed - bodies.anchor(body, 2));
            vz = speed(bodies.vz(body));
            speed += Math.abs(vz);
            soonest = Math.min(soonest, Paths.straightExit(z, vz, exitZ));
            scan.z = z;
            scan.vz = vz;
        }
        soonest = Math.min(soonest, Paths.flight(sight, speed));
        float half = 0.5f * setMotion(body, now, x, y, vx, vy, speed, soonest, scan);
        int sides = rows == null ? Paths.sides(x, vx * half, edgeX, 0) : 0;
        if (falling) {
            float drop = fall * half * half;
            // The parabola lies above its chord, by at most half of this.
            sides |= Paths.sides(y, vy * half - drop, edgeY, 0.5f * drop) << 2;
        } else {
            sides |= Paths.sides(y, vy * half, edgeY, 0) << 2;
        }
        setStencil(body, spatial ? sides | Paths.sides(z, vz * half, edgeZ, 0) << 4 : sides, scan);
    }

    /**
     * The same for a body that has just changed course in a crowd, with the cells near where it is. Those are a few more,
     * but the screen can fetch them before the new velocity is known.
     */
    void aimInPlace(int body, double now, Scan scan) {
        float x = length(bodies.x(body) - bodies.anchor(body, 0));
        float y = length(bodies.y(body) - bodies.anchor(body, 1));
        float z = spatial ? length(bodies.z(body) - bodies.anchor(body, 2)) : 0;
        int sides = Paths.sides(x, edgeX - clearance) | Paths.sides(y, edgeY - clearance) << 2;
        sides = spatial ? sides | Paths.sides(z, edgeZ - clearance) << 4 : sides;
        setStencil(body, sides, scan);
        float vx = speed(bodies.vx(body));
        float vy = speed(bodies.vy(body));
        float speed = Math.abs(vx) + Math.abs(vy);
        int soonest = Math.min(
                Paths.straightExit(x - stencils.boxMiddle(sides, 0), vx, stencils.boxHalfWidth(sides, 0)),
                verticalExit(y - stencils.boxMiddle(sides, 1), vy, stencils.boxHalfWidth(sides, 1)));
        if (spatial) {
            float vz = speed(bodies.vz(body));
            speed += Math.abs(vz);
            soonest = Math.min(
                    soonest, Paths.straightExit(z - stencils.boxMiddle(sides, 2), vz, stencils.boxHalfWidth(sides, 2)));
            scan.z = z;
            scan.vz = vz;
        }
        setMotion(body, now, x, y, vx, vy, speed, soonest, scan);
    }

    private void setStencil(int body, int sides, Scan scan) {
        scan.cell = bodies.cell(body);
        scan.stencil = stencils.start(sides);
        scan.stencilEnd = stencils.end(sides);
    }

    /** Returns the delay until the horizon. */
    private float setMotion(
            int body, double now, float x, float y, float vx, float vy, float speed, int soonest, Scan scan) {
        float age = (float) ((now - reference) * perSpan);
        int horizon = Math.min(BEYOND_WINDOW, Branchless.atLeastZero(soonest));
        horizon = rows == null ? horizon : Math.min(horizon, rows.horizonBits(body));
        float delay = Float.intBitsToFloat(horizon);
        scan.horizon = Scan.key(horizon, Scan.SLOT_MASK);
        scan.age = age;
        scan.x = x;
        scan.vx = vx;
        scan.y = falling ? y + 0.5f * (fall * age) * age : y;
        scan.vy = falling ? vy + fall * age : vy;
        scan.bounded = (falling ? speed + 2 * fall * (age + delay) : speed) * (age + delay + leastAge) <= longestFlight;
        float contact = 2 * ordinaryRadius;
        if (sized) {
            contact = length(bodies.range(body));
            scan.radius = contact;
        }
        if (growing) {
            float growth = (float) (growthRate * (now + Math.min(delay, 1 - age) * span));
            contact += growth * (sized ? contact + ordinaryRadius : contact);
        }
        scan.contact = contact + margin;
        scan.margin = margin;
        return delay;
    }

    private float speed(double exact) {
        return (float) (exact * perSpeed);
    }

    private int verticalExit(float height, float velocity, float exit) {
        return falling ? Paths.fallingExit(height, velocity, fall, exit) : Paths.straightExit(height, velocity, exit);
    }
}
