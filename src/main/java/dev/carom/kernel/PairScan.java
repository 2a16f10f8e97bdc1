package dev.carom.kernel;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.grid.Found;
import dev.carom.store.Bodies;

/**
 * Works out the contact times of many pairs, with the bits that {@link dev.carom.dynamics.PairContact} gives, only
 * faster.
 *
 * <p>Every pair is solved, hit or miss, since no branch between the two could be predicted. Nothing in a loop waits
 * for a result: the processor can hold only a few such instructions, so results are stored and compared later.
 */
final class PairScan {
    private final Bodies bodies;
    private final NeighbourLists lists;
    private final Frame frame;
    private final boolean spatial;
    private final boolean sized;
    private final boolean falling;
    private final double gravity;

    PairScan(World world, Dynamics dynamics, Bodies bodies, NeighbourLists lists, Frame frame) {
        this.bodies = bodies;
        this.lists = lists;
        this.frame = frame;
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
        gravity = dynamics.epoch().gravity();
        falling = gravity > 0;
    }

    /** Fills in the delays of a body whose own time is the later of every pair, so that it need not be moved. */
    void afterChange(int body, Delays delays) {
        double now = bodies.time(body);
        double x = bodies.x(body);
        double y = bodies.y(body);
        double z = spatial ? bodies.z(body) : 0;
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        double radius = bodies.radius(body);
        long at = Delays.FIRST;
        for (long place = lists.place(body, 0), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            delays.set(at, delay(body, lists.entry(place), now, x, y, z, vx, vy, vz, radius));
            at += Delays.STEP;
        }
        delays.endAt(at);
    }

    /** Fills in the times of any body, from a position in its list on. */
    void at(int body, int first, double now, Delays delays) {
        long at = Delays.FIRST;
        for (long place = lists.place(body, first), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            delays.set(at, time(body, lists.entry(place)), now);
            at += Delays.STEP;
        }
        delays.endAt(at);
    }

    void times(long[] pairs, int count, double[] times) {
        for (int k = 0; k < count; k++) {
            times[k] = time(Found.first(pairs[k]), Found.second(pairs[k]));
        }
    }

    /** The time of contact. That of a miss is NaN, or no later than the later of the two bodies' times. */
    double time(int body, int entry) {
        long own = bodies.timeBits(body);
        long later = own - bodies.timeBits(Events.partner(entry));
        double from = Double.longBitsToDouble(own - (later & (later >> 63)));
        double elapsed = from - bodies.time(body);
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        return from
                + delay(
                        body,
                        entry,
                        from,
                        bodies.x(body) + vx * elapsed,
                        height(body, vy, elapsed),
                        spatial ? bodies.z(body) + vz * elapsed : 0,
                        vx,
                        falling ? vy - gravity * elapsed : vy,
                        vz,
                        bodies.radius(body));
    }

    private double delay(
            int body,
            int entry,
            double from,
            double x,
            double y,
            double z,
            double vx,
            double vy,
            double vz,
            double radius) {
        int other = Events.partner(entry);
        double elapsed = from - bodies.time(other);
        double ux = bodies.vx(other);
        double uy = bodies.vy(other);
        double uz = spatial ? bodies.vz(other) : 0;
        double dx = x - (bodies.x(other) + ux * elapsed);
        double dy = y - height(other, uy, elapsed);
        double dz = spatial ? z - (bodies.z(other) + uz * elapsed) : 0;
        if (other != entry) {
            long periods = frame.periods(body, entry);
            dx += frame.length(periods, 0);
            dy += frame.length(periods, 1);
            dz += spatial ? frame.length(periods, 2) : 0;
        }
        double du = ux - vx;
        double dv = (falling ? uy - gravity * elapsed : uy) - vy;
        double contact = radius + (sized ? bodies.radius(other) : radius);
        return spatial
                ? Contact.quickDelay(dx, dy, dz, du, dv, uz - vz, contact)
                : Contact.quickDelay(dx, dy, du, dv, contact);
    }

    private double height(int body, double vy, double elapsed) {
        return falling ? Flight.height(bodies.y(body), vy, elapsed, gravity) : bodies.y(body) + vy * elapsed;
    }
}
