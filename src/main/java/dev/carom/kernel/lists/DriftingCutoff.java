package dev.carom.kernel.lists;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Shear;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;

/**
 * The per-particle cut-off for gravity in any direction, and for shear. There each anchor drifts with the flow at its
 * height, so that only the velocities less the flow wear the lists. Sliding images drift in just the same way.
 */
final class DriftingCutoff extends PerParticleCutoff {
    /** The lists are built anew after this. */
    private static final double MOST_STRAIN = 0.12;

    private final Bodies bodies;
    private final boolean spatial;

    @SuppressWarnings("NullAway.Init") // Each build begins with one.
    private Flight flight;

    private Shear shear = Shear.NONE;
    private double anchoredAt;
    private double strain;
    private double strainedAt;

    DriftingCutoff(World world, Bodies bodies, Neighbours neighbours) {
        super(world, bodies, neighbours);
        this.bodies = bodies;
        spatial = world.dimensions() == 3;
    }

    @Override
    public double begin(Dynamics dynamics, double now, double end, double suggested, double longest) {
        flight = dynamics.flight();
        shear = dynamics.epoch().shear();
        anchoredAt = now;
        strain = Math.min(MOST_STRAIN, Math.abs(shear.rate()) * (end - now));
        strainedAt = now + MOST_STRAIN / Math.abs(shear.rate());
        return super.begin(dynamics, now, end, suggested, longest);
    }

    @Override
    public double stretch() {
        return 0.5 * strain + Math.sqrt(1 + 0.25 * strain * strain);
    }

    @Override
    public double deadline() {
        return super.deadline() < strainedAt ? super.deadline() : strainedAt;
    }

    @Override
    public double exitDelay(int body, double now) {
        double ex = strayedAlongX(body, now);
        double ey = strayed(body, 1, now);
        double ez = spatial ? strayed(body, 2, now) : 0;
        double vx = flight.velocity(body, 0, now) - shear.flow(bodies.anchor(body, 1));
        double vy = flight.velocity(body, 1, now);
        double vz = spatial ? flight.velocity(body, 2, now) : 0;
        return exitDelay(
                ex * vx + ey * vy + ez * vz,
                Contact.speedSquared(vx, vy, vz),
                Contact.speedSquared(ex, ey, ez),
                bodies.reach(body));
    }

    @Override
    double strayedSquared(int body, double now) {
        return Contact.speedSquared(
                strayedAlongX(body, now), strayed(body, 1, now), spatial ? strayed(body, 2, now) : 0);
    }

    private double strayedAlongX(int body, double now) {
        return strayed(body, 0, now) - shear.flow(bodies.anchor(body, 1)) * (now - anchoredAt);
    }

    private double strayed(int body, int axis, double now) {
        return flight.position(body, axis, now) - bodies.anchor(body, axis);
    }
}
