package dev.carom.kernel.lists;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;

/**
 * Each body watches its own reach and widens it on getting to the edge, so one fast particle costs the others nothing.
 * All lists are rebuilt only once widening has cost a good part of what that would.
 */
class PerParticleCutoff implements ListCutoff {
    /** The cost of a widening beyond its search, and the cost per body that calls for a rebuild, in balls examined. */
    private static final int WIDENING = 30;

    private static final double WORN_DISKS = 4.2;
    private static final double WORN_SPHERES = 20;
    /** Late in a window new lists have little time to pay off, so the old are kept for longer. */
    private static final double PATIENCE = 0.5;
    /** In first reaches. */
    private static final double OUTLIER_REACH = 12;
    /** The share of its reach that a falling body may stray from its tangent before it is looked at again. */
    private static final double SAG = 0.15;

    private final Bodies bodies;
    private final Neighbours neighbours;
    private final boolean spatial;
    private double gravity;
    private boolean falling;
    private double firstReach;
    private double deadline;
    private double built;
    private double windowEnd;
    private long wear;

    PerParticleCutoff(World world, Bodies bodies, Neighbours neighbours) {
        this.bodies = bodies;
        this.neighbours = neighbours;
        spatial = world.dimensions() == 3;
    }

    @Override
    public double begin(Dynamics dynamics, double now, double end, double suggested, double longest) {
        gravity = dynamics.epoch().gravity();
        falling = gravity > 0;
        firstReach = Math.min(suggested, longest);
        deadline = Contact.NEVER;
        built = now;
        windowEnd = end;
        wear = 0;
        return firstReach;
    }

    @Override
    public double deadline() {
        return deadline;
    }

    @Override
    public void noteVelocity(int body, double now) {}

    @Override
    public double exitDelay(int body, double now) {
        double elapsed = now - bodies.time(body);
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double ex = bodies.x(body) + vx * elapsed - bodies.anchor(body, 0);
        double ey = height(body, elapsed) - bodies.anchor(body, 1);
        if (falling) {
            vy -= gravity * elapsed;
        }
        double outward = ex * vx + ey * vy;
        double speedSquared = vx * vx + vy * vy;
        double strayedSquared = ex * ex + ey * ey;
        if (spatial) {
            double vz = bodies.vz(body);
            double ez = bodies.z(body) + vz * elapsed - bodies.anchor(body, 2);
            outward += ez * vz;
            speedSquared += vz * vz;
            strayedSquared += ez * ez;
        }
        return exitDelay(outward, speedSquared, strayedSquared, bodies.reach(body));
    }

    /** Given the body's velocity and its offset from the anchor, as their product and their squares. */
    final double exitDelay(double outward, double speedSquared, double strayedSquared, double reach) {
        if (!falling) {
            return straightExit(outward, speedSquared, strayedSquared, reach);
        }
        // A parabola stays within the sag of its tangent for a while, so the tangent is held to a shorter reach.
        double sag = Math.min(SAG * reach, 0.5 * Math.abs(reach - Math.sqrt(strayedSquared)));
        double sagging = Math.sqrt(2 * sag / gravity);
        double straight =
                speedSquared == 0 ? sagging : straightExit(outward, speedSquared, strayedSquared, reach - sag);
        return Math.min(sagging, straight);
    }

    private double height(int body, double elapsed) {
        return falling
                ? Flight.height(bodies.y(body), bodies.vy(body), elapsed, gravity)
                : bodies.y(body) + bodies.vy(body) * elapsed;
    }

    /** The absolute values matter only for a body that rounding has left just outside; it exits at once. */
    private static double straightExit(double outward, double speedSquared, double strayedSquared, double reach) {
        double discriminant = outward * outward + speedSquared * (reach * reach - strayedSquared);
        return (Math.abs(Math.sqrt(Math.abs(discriminant)) - outward) + Double.MIN_NORMAL) / speedSquared;
    }

    @Override
    public void atExit(int body, double now) {
        double reach = bodies.reach(body);
        if (falling && strayedSquared(body, now) < 0.5 * reach * reach) {
            return;
        }
        double wider = reach * (bodies.has(body, Bodies.OUTLIER) ? 3 : Anchors.GROWTH);
        long before = neighbours.examined();
        if (isWorn(now) || !neighbours.widen(body, wider, wider > OUTLIER_REACH * firstReach)) {
            deadline = now;
        }
        wear += WIDENING + neighbours.examined() - before;
    }

    private boolean isWorn(double now) {
        double limit = (spatial ? WORN_SPHERES : WORN_DISKS) * (bodies.count() + 64);
        return wear > limit * Math.max(1, PATIENCE * (now - built) / (windowEnd - now));
    }

    double strayedSquared(int body, double now) {
        double elapsed = now - bodies.time(body);
        double ex = bodies.x(body) + bodies.vx(body) * elapsed - bodies.anchor(body, 0);
        double ey = height(body, elapsed) - bodies.anchor(body, 1);
        double ez = spatial ? bodies.z(body) + bodies.vz(body) * elapsed - bodies.anchor(body, 2) : 0;
        return ex * ex + ey * ey + ez * ez;
    }
}
