package dev.carom.dynamics;

import dev.carom.store.Bodies;
import dev.carom.store.Page;

/** Free flight between events: straight, or a parabola under gravity. */
public final class Flight {
    private final Bodies bodies;
    private final double gravity;
    private final boolean falling;
    private final boolean spatial;

    Flight(World world, Epoch epoch, Bodies bodies) {
        this.bodies = bodies;
        gravity = epoch.gravity();
        falling = gravity > 0;
        spatial = world.dimensions() == 3;
    }

    public static double height(double y, double vy, double elapsed, double gravity) {
        return y + (vy - 0.5 * gravity * elapsed) * elapsed;
    }

    /** Where a stored particle is at a time. */
    public static double position(Page page, int slot, int axis, double time, double gravity) {
        double elapsed = time - page.time(slot);
        return axis == 1 && gravity > 0 && !page.isFixed(slot)
                ? height(page.position(slot, 1), page.velocity(slot, 1), elapsed, gravity)
                : page.position(slot, axis) + page.velocity(slot, axis) * elapsed;
    }

    public static double velocity(Page page, int slot, int axis, double time, double gravity) {
        return axis == 1 && gravity > 0 && !page.isFixed(slot)
                ? page.velocity(slot, 1) - gravity * (time - page.time(slot))
                : page.velocity(slot, axis);
    }

    public double position(int body, int axis, double time) {
        double elapsed = time - bodies.time(body);
        return falls(body, axis)
                ? height(bodies.y(body), bodies.vy(body), elapsed, gravity)
                : bodies.position(body, axis) + bodies.velocity(body, axis) * elapsed;
    }

    public double velocity(int body, int axis, double time) {
        return falls(body, axis) ? bodies.vy(body) - gravity * (time - bodies.time(body)) : bodies.velocity(body, axis);
    }

    private boolean falls(int body, int axis) {
        return axis == 1 && falling && !bodies.has(body, Bodies.FIXED);
    }

    /** Moves the stored state on. Only a change of velocity may do this, or the bits would depend on who looked. */
    public void advance(int body, double time) {
        bodies.setMotion(body, 0, position(body, 0, time), velocity(body, 0, time));
        bodies.setMotion(body, 1, position(body, 1, time), velocity(body, 1, time));
        if (spatial) {
            bodies.setMotion(body, 2, position(body, 2, time), velocity(body, 2, time));
        }
        bodies.setTime(body, time);
    }

    double kineticEnergy(int body) {
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        return 0.5 * bodies.mass(body) * (vx * vx + vy * vy + vz * vz);
    }
}
