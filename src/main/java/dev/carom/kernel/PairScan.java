package dev.carom.kernel;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;
import dev.carom.store.OffHeap;

/**
 * Works out the contact times of many pairs, with the bits that {@link dev.carom.dynamics.PairContact} gives, only
 * faster.
 *
 * <p>A first loop <i>screens</i> the pairs with no square root, division or branch, and keeps in scratch memory the terms
 * of the one in four that will touch. Only those are solved.
 */
final class PairScan {
    /** The bytes that one kept pair takes. */
    static final long STEP = 40;

    private static final long CLOSING = 0;
    private static final long DISCRIMINANT = 8;
    private static final long SPEED_SQUARED = 16;
    private static final long FROM = 24;
    private static final long ENTRY = 32;
    private static final long BODY = 36;
    /** Solving a miss or two costs less than mispredicting how many pairs were kept. */
    private static final long LEAST_SOLVED = 3;

    private final Bodies bodies;
    private final NeighbourLists lists;
    private final Frame frame;
    private final Dynamics dynamics;
    private final OffHeap staged;
    private final boolean spatial;
    private final boolean sized;
    private final boolean falling;
    private final boolean growing;
    private final boolean curvedPaths;
    private final double gravity;

    PairScan(World world, Dynamics dynamics, Bodies bodies, NeighbourLists lists, Frame frame, OffHeap staged) {
        this.dynamics = dynamics;
        this.bodies = bodies;
        this.lists = lists;
        this.frame = frame;
        this.staged = staged;
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
        gravity = dynamics.epoch().gravity();
        falling = gravity > 0;
        growing = dynamics.epoch().isGrowing();
        curvedPaths = falling && world.traits().anyFixed();
    }

    /** Makes room for screening so many pairs at a place. */
    void reserve(long at, int pairs) {
        staged.reserve(at + (pairs + LEAST_SOLVED) * STEP);
    }

    /** The contact time of the pair kept at a place, as raw bits; those of a miss are above those of any time. */
    long time(long at) {
        double time = Contact.touch(
                staged.getDouble(at + FROM),
                staged.getDouble(at + CLOSING),
                staged.getDouble(at + DISCRIMINANT),
                staged.getDouble(at + SPEED_SQUARED));
        return Double.doubleToRawLongBits(time) & Long.MAX_VALUE;
    }

    int entry(long at) {
        return staged.getInt(at + ENTRY);
    }

    /** Known only for what {@link #screenPair} kept. */
    int body(long at) {
        return staged.getInt(at + BODY);
    }

    /** Fills up a short run of kept pairs with misses, and returns its new end. */
    long pad(long from, long to) {
        for (long miss = 0; miss < LEAST_SOLVED; miss++) {
            staged.putDouble(to + miss * STEP + DISCRIMINANT, -1);
        }
        return from + Math.max((int) (to - from), (int) (LEAST_SOLVED * STEP));
    }

    private void setTime(long at, double time) {
        staged.putDouble(at + FROM, time);
        staged.putDouble(at + CLOSING, 1);
        staged.putDouble(at + DISCRIMINANT, 1);
        staged.putDouble(at + SPEED_SQUARED, 1);
    }

    /** Screens a body's list into a place, and returns the end. Contacts after the limit may count as misses. */
    long screenList(int body, long at, double limit) {
        long to = at;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            to = screenPair(body, lists.entry(place), to, limit);
        }
        return to;
    }

    /** The same, for a body whose own time is the later of every pair, so that it need not be moved. */
    long screenListAfterChange(int body, long at, double limit) {
        return growing || bodies.has(body, Bodies.IRREGULAR)
                ? screenList(body, at, limit)
                : screenRegularList(body, at);
    }

    private long screenRegularList(int body, long at) {
        double now = bodies.time(body);
        double x = bodies.x(body);
        double y = bodies.y(body);
        double z = spatial ? bodies.z(body) : 0;
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        double radius = bodies.radius(body);
        long to = at;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            to = screen(lists.entry(place), now, x, y, z, vx, vy, vz, radius, to);
        }
        return to;
    }

    long screenPair(int body, int entry, long at, double limit) {
        staged.putInt(at + BODY, body);
        if (Events.image(entry) != 0 || growing || (curvedPaths && bodies.has(entry, Bodies.FIXED))) {
            return solveGeneralPair(body, entry, at, limit);
        }
        long own = bodies.timeBits(body);
        long later = own - bodies.timeBits(entry);
        double from = Double.longBitsToDouble(own - (later & (later >> 63)));
        double elapsed = from - bodies.time(body);
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        return screen(
                entry,
                from,
                bodies.x(body) + vx * elapsed,
                height(body, vy, elapsed),
                spatial ? bodies.z(body) + vz * elapsed : 0,
                vx,
                falling ? vy - gravity * elapsed : vy,
                vz,
                bodies.radius(body),
                at);
    }

    private long solveGeneralPair(int body, int entry, long at, double limit) {
        setTime(at, dynamics.contact().time(body, Events.partner(entry), frame.shift(body, entry), limit));
        staged.putInt(at + ENTRY, entry);
        return at + STEP;
    }

    /** Screens a neighbour against a body that has the given state at the later of their two times. */
    private long screen(
            int other,
            double from,
            double x,
            double y,
            double z,
            double vx,
            double vy,
            double vz,
            double radius,
            long at) {
        double elapsed = from - bodies.time(other);
        double ux = bodies.vx(other);
        double uy = bodies.vy(other);
        double dx = x - (bodies.x(other) + ux * elapsed);
        double dy = y - height(other, uy, elapsed);
        double du = vx - ux;
        double dv = vy - (falling ? uy - gravity * elapsed : uy);
        double contact = radius + (sized ? bodies.radius(other) : radius);
        staged.putInt(at + ENTRY, other);
        staged.putDouble(at + FROM, from);
        if (!spatial) {
            double discriminant = Contact.discriminant(dx, dy, du, dv, contact);
            return keep(Contact.closing(dx, dy, du, dv), discriminant, Contact.speedSquared(du, dv), at);
        }
        double uz = bodies.vz(other);
        double dz = z - (bodies.z(other) + uz * elapsed);
        double dw = vz - uz;
        double discriminant = Contact.discriminant(dx, dy, dz, du, dv, dw, contact);
        return keep(Contact.closing(dx, dy, dz, du, dv, dw), discriminant, Contact.speedSquared(du, dv, dw), at);
    }

    private long keep(double closing, double discriminant, double speedSquared, long at) {
        staged.putDouble(at + CLOSING, closing);
        staged.putDouble(at + DISCRIMINANT, discriminant);
        staged.putDouble(at + SPEED_SQUARED, speedSquared);
        return at + STEP + (-STEP & Contact.misses(closing, discriminant));
    }

    private double height(int body, double vy, double elapsed) {
        return falling ? Flight.height(bodies.y(body), vy, elapsed, gravity) : bodies.y(body) + vy * elapsed;
    }
}
