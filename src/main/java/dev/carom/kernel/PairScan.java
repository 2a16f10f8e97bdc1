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
 * <p>The results are <i>staged</i> in scratch memory and compared in a later loop. A square root and a division take
 * some forty cycles; if the comparison followed at once, its instructions would wait in the processor's scheduler and
 * keep the next pairs out.
 */
final class PairScan {
    /** The bytes that one staged pair takes. */
    static final long STEP = 2 * Long.BYTES;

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

    /** The contact time staged at a place, as raw bits; those of a miss are above those of any time. */
    long result(long at) {
        return Contact.key(staged.getLong(at), staged.getLong(at + Long.BYTES));
    }

    /** Stages a body's whole list. Contacts after the limit may count as misses. */
    void stageList(int body, long at, double limit) {
        long to = at;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            stagePair(body, lists.entry(place), to, limit);
            to += STEP;
        }
    }

    /** The same, for a body whose own time is the later of every pair, so that it need not be moved. */
    void stageListAfterChange(int body, long at, double limit) {
        if (growing || bodies.has(body, Bodies.IRREGULAR)) {
            stageList(body, at, limit);
            return;
        }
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
            stage(lists.entry(place), now, x, y, z, vx, vy, vz, radius, to);
            to += STEP;
        }
    }

    void stagePair(int body, int entry, long at, double limit) {
        if (Events.image(entry) != 0 || growing || (curvedPaths && bodies.has(entry, Bodies.FIXED))) {
            stageGeneralPair(body, entry, at, limit);
            return;
        }
        long own = bodies.timeBits(body);
        long later = own - bodies.timeBits(entry);
        double from = Double.longBitsToDouble(own - (later & (later >> 63)));
        double elapsed = from - bodies.time(body);
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        stage(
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

    private void stageGeneralPair(int body, int entry, long at, double limit) {
        staged.putDouble(at, dynamics.contact().time(body, Events.partner(entry), frame.shift(body, entry), limit));
        staged.putDouble(at + Long.BYTES, 1);
    }

    /** Stages a neighbour against a body that has the given state at the later of their two times. */
    private void stage(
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
        if (spatial) {
            double uz = bodies.vz(other);
            double dz = z - (bodies.z(other) + uz * elapsed);
            staged.putDouble(at + Long.BYTES, Contact.closing(dx, dy, dz, du, dv, vz - uz));
            staged.putDouble(at, Contact.ofSpheres(from, dx, dy, dz, du, dv, vz - uz, contact));
        } else {
            staged.putDouble(at + Long.BYTES, Contact.closing(dx, dy, du, dv));
            staged.putDouble(at, Contact.ofDisks(from, dx, dy, du, dv, contact));
        }
    }

    private double height(int body, double vy, double elapsed) {
        return falling ? Flight.height(bodies.y(body), vy, elapsed, gravity) : bodies.y(body) + vy * elapsed;
    }
}
