package dev.carom.kernel.lists;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Dynamics;

/**
 * Each body watches its own reach and widens it on getting to the edge, so one fast particle costs the others nothing.
 * All lists are rebuilt only once widening has cost a good part of what that would.
 */
class PerParticleCutoff {
    /** The cost of a widening beyond its search, and the cost per body that calls for a rebuild, in balls examined. */
    private static final int WIDENING = 30;

    private static final double WORN_DISKS = 4.2;
    private static final double WORN_SPHERES = 6;
    /** Late in a window new lists have little time to pay off, so the old are kept for longer. */
    private static final double PATIENCE = 0.5;
    /** In first reaches. */
    private static final double OUTLIER_REACH = 12;
    /** The share of its reach that a falling body may stray from its tangent before it is looked at again. */
    private static final double SAG = 0.15;

    final Anchors anchors;
    private final NeighbourLists lists;
    private final Neighbours neighbours;
    private final boolean spatial;

    @SuppressWarnings("NullAway.Init") // Each build begins with one.
    private Flight flight;

    private double gravity;
    private boolean falling;
    private double firstReach;
    double expiry;
    double built;
    private double windowEnd;
    private long wear;

    PerParticleCutoff(World world, Neighbours neighbours) {
        lists = neighbours.lists();
        anchors = neighbours.anchors();
        this.neighbours = neighbours;
        spatial = world.dimensions() == 3;
    }

    /** Starts the life of new lists, which are to be built with that reach. */
    void begin(Dynamics dynamics, double now, double end, double reach) {
        flight = dynamics.flight();
        gravity = dynamics.epoch().gravity();
        falling = gravity > 0;
        firstReach = reach;
        expiry = Contact.NEVER;
        built = now;
        windowEnd = end;
        wear = 0;
    }

    /** Two anchors come no more than this many times closer before the lists expire. */
    double stretch() {
        return 1;
    }

    /** Whether anchors may be put ahead of their bodies. */
    boolean allowsLead() {
        return true;
    }

    /** The most that a first reach may be, in the region's shortest period. */
    double longestReach() {
        return Reaches.LONGEST;
    }

    /** The same for the radius of a ball that has been widened. */
    double widestBall() {
        return 1;
    }

    /** The velocity of the body's anchor along x. */
    double drift(int body) {
        return 0;
    }

    /** How long until the body's reach needs attention, which may be for ever. */
    final double exitDelay(int body, double now) {
        double ex = strayedAlongX(body, now);
        double ey = strayed(body, 1, now);
        double vx = flight.velocity(body, 0, now) - drift(body);
        double vy = flight.velocity(body, 1, now);
        double outward = ex * vx + ey * vy;
        double speedSquared = vx * vx + vy * vy;
        double strayedSquared = ex * ex + ey * ey;
        if (spatial) {
            double ez = strayed(body, 2, now);
            double vz = flight.velocity(body, 2, now);
            outward += ez * vz;
            speedSquared += vz * vz;
            strayedSquared += ez * ez;
        }
        return exitDelay(outward, speedSquared, strayedSquared, lists.reach(body));
    }

    private double strayed(int body, int axis, double now) {
        return flight.position(body, axis, now) - anchors.anchor(body, axis);
    }

    private double strayedAlongX(int body, double now) {
        return strayed(body, 0, now) - drift(body) * (now - built);
    }

    private double strayedSquared(int body, double now) {
        return Contact.speedSquared(
                strayedAlongX(body, now), strayed(body, 1, now), spatial ? strayed(body, 2, now) : 0);
    }

    /** Given the body's velocity and its offset from the anchor, as their product and their squares. */
    private double exitDelay(double outward, double speedSquared, double strayedSquared, double reach) {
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

    /** No {@link #exitDelay} under gravity is longer. */
    static double longestFall(double reach, double gravity) {
        return Math.sqrt(2 * SAG * reach / gravity);
    }

    /** The absolute values matter only for a body that rounding has left just outside; it exits at once. */
    private static double straightExit(double outward, double speedSquared, double strayedSquared, double reach) {
        double discriminant = outward * outward + speedSquared * (reach * reach - strayedSquared);
        return (Math.abs(Math.sqrt(Math.abs(discriminant)) - outward) + Double.MIN_NORMAL) / speedSquared;
    }

    /** The exit has come. */
    void atExit(int body, double now) {
        double reach = lists.reach(body);
        if (falling && strayedSquared(body, now) < 0.5 * reach * reach) {
            return;
        }
        double wider = reach * (lists.has(body, NeighbourLists.OUTLIER) ? 3 : Anchors.growth(spatial));
        long before = neighbours.examined();
        if (!neighbours.widen(body, wider, wider > OUTLIER_REACH * firstReach, widestBall())) {
            expiry = Math.min(expiry, now);
        }
        wear += WIDENING + neighbours.examined() - before;
    }

    boolean isWorn(int bodies, double now) {
        double limit = (spatial ? WORN_SPHERES : WORN_DISKS) * (bodies + 64);
        return wear > limit * Math.max(1, PATIENCE * (now - built) / (windowEnd - now));
    }
}
