package dev.carom.kernel;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;

/**
 * Contact times with the bits that {@link dev.carom.dynamics.PairContact} gives, only faster, for {@linkplain World#hasPlainPairs plain pairs} other than
 * an obstacle and a falling body. Hit and miss take the same path, since no branch between them could be
 * predicted.
 */
public class QuickContact {
    protected final Bodies bodies;
    protected final boolean spatial;
    private final Frame frame;
    private final boolean sized;
    private final boolean sheared;
    private final boolean falling;
    private final double gravity;

    public QuickContact(World world, Epoch epoch, Region region) {
        bodies = region.bodies();
        frame = region.frame();
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
        sheared = world.traits().sheared();
        gravity = epoch.gravity();
        falling = gravity > 0;
    }

    /** The time of contact. That of a miss is NaN, or no later than the later of the two bodies' times. */
    public final double time(int body, int entry) {
        double from = Times.of(Times.later(bodies.timeBits(Events.partner(entry)), bodies.timeBits(body)));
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

    /** The same as a delay, given the motion of the body at a time that is not before that of its partner. */
    protected final double delay(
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
        double du = ux - vx;
        if (other != entry) {
            long periods = frame.periods(body, entry);
            dx += sheared ? frame.lengthAlongX(periods, from) : frame.length(periods, 0);
            du = sheared ? du - frame.boost(periods) : du;
            dy += frame.length(periods, 1);
            dz += spatial ? frame.length(periods, 2) : 0;
        }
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
