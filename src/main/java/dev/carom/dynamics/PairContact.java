package dev.carom.dynamics;

import dev.carom.dynamics.pairs.PairTable;
import dev.carom.store.Bodies;
import dev.carom.store.Times;

/** When two bodies next touch: a pure, symmetric function of their stored states and a periodic image. */
public class PairContact {
    final Bodies bodies;
    private final Flight flight;
    final boolean spatial;
    private final double gravity;
    private final double growthRate;
    private final double scale;
    private final PairTable pairs;
    private final boolean ranged;

    PairContact(World world, Epoch epoch, Bodies bodies, Flight flight) {
        scale = epoch.scale();
        pairs = world.pairs();
        ranged = pairs.anyOwnRange();
        this.bodies = bodies;
        this.flight = flight;
        spatial = world.dimensions() == 3;
        gravity = epoch.gravity();
        growthRate = epoch.growthRate();
    }

    /** The time of contact, or {@link Contact#NEVER}, which may also stand for any time after the limit. */
    public final double time(int body, int other, Shift shift, double limit) {
        int fixed = bodies.flags(body, Bodies.FIXED) + bodies.flags(other, Bodies.FIXED);
        if (fixed == 2 * Bodies.FIXED) {
            return Contact.NEVER;
        }
        // Solved at the later of the two times, so the result does not depend on who asks, or when.
        double from = Times.of(Times.later(bodies.timeBits(body), bodies.timeBits(other)));
        if (fixed != 0 && gravity > 0) {
            return ofFallOnObstacle(body, other, shift, from, limit);
        }
        double dx = separation(body, other, 0, from) + shift.x(from);
        double dy = separation(body, other, 1, from) + shift.y;
        double dz = spatial ? separation(body, other, 2, from) + shift.z : 0;
        double du = relativeVelocity(body, other, 0, from) + shift.vx;
        double dv = relativeVelocity(body, other, 1, from);
        double dw = spatial ? relativeVelocity(body, other, 2, from) : 0;
        double contact = distance(body, other);
        return contact == 0 ? Contact.NEVER : ofFlight(body, other, contact, from, dx, dy, dz, du, dv, dw);
    }

    /** Given the separation and the relative velocity at the later of the two bodies' times. */
    double ofFlight(
            int body,
            int other,
            double contact,
            double from,
            double dx,
            double dy,
            double dz,
            double du,
            double dv,
            double dw) {
        if (growthRate > 0) {
            return from
                    + Contact.whileGrowing(
                            dx * dx + dy * dy + dz * dz,
                            dx * du + dy * dv + dz * dw,
                            du * du + dv * dv + dw * dw,
                            distance(body, other, from),
                            growth(body, other));
        }
        return spatial
                ? Contact.ofSpheres(from, dx, dy, dz, du, dv, dw, contact)
                : Contact.ofDisks(from, dx, dy, du, dv, contact);
    }

    /**
     * A parabola meets a circle at the root of a quartic. The gap's second derivative is never below −g, so stepping to
     * where a gap with just that acceleration would close cannot pass the first root, and converges quadratically.
     */
    private double ofFallOnObstacle(int body, int other, Shift shift, double from, double limit) {
        double contact = bodies.radius(body) + bodies.radius(other);
        for (double time = from; time <= limit; ) {
            double distanceSquared = 0;
            double dot = 0;
            for (int axis = 0; axis < (spatial ? 3 : 2); axis++) {
                double apart = separation(body, other, axis, time) + shift.along(axis, time);
                distanceSquared += apart * apart;
                dot += apart * relativeVelocity(body, other, axis, time);
            }
            double distance = Math.sqrt(distanceSquared);
            double next = time + Contact.ofGap(distance - contact, dot / distance, -gravity);
            if (next == time) {
                return time;
            }
            time = next;
        }
        return Contact.NEVER;
    }

    /** The distance of the centres at contact. */
    double distance(int body, int other, double time) {
        return distance(body, other) + growth(body, other) * time;
    }

    /** The same when the epoch starts; 0 for two that pass through each other. */
    public double distance(int body, int other) {
        double radii = bodies.radius(body) + bodies.radius(other);
        return ranged ? pairs.contact(place(body, other), radii, scale) : radii;
    }

    final int place(int body, int other) {
        return pairs.place(bodies.species(body), bodies.species(other));
    }

    /** How fast that distance grows. */
    double growth(int body, int other) {
        double radii = growingRadius(body) + growingRadius(other);
        return (ranged ? pairs.contact(place(body, other), radii, scale) : radii) * growthRate;
    }

    private double growingRadius(int body) {
        return bodies.has(body, Bodies.FIXED) ? 0 : bodies.radius(body);
    }

    private double separation(int body, int other, int axis, double time) {
        return flight.position(body, axis, time) - flight.position(other, axis, time);
    }

    private double relativeVelocity(int body, int other, int axis, double time) {
        return flight.velocity(body, axis, time) - flight.velocity(other, axis, time);
    }
}
