package dev.carom.kernel;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Walls;
import dev.carom.dynamics.World;
import dev.carom.grid.Balls;
import dev.carom.grid.CellGrid;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;
import org.jspecify.annotations.Nullable;

/**
 * Gives each body a ball and sorts the balls into a grid.
 *
 * <p>A body's anchor is its position when the grid was built, and its centre stays within a reach of that, so all of it
 * stays inside a ball about the anchor. A ball can be widened later, with the grid unchanged. The few that grow very
 * wide are <i>outliers</i>, which searches of the grid do not allow for.
 */
final class Anchors implements AutoCloseable {
    /** A large region allows for the square root of its count, as a rebuild costs it more. */
    private static final int FEW_OUTLIERS = 32;

    /** With sizes this alike, one mask for all and half the search beats a mask for each. */
    private static final double ALIKE = 1.5;
    /** Balls are this much wider than needed, relative to a radius and to a coordinate, to outweigh all rounding. */
    private static final double SLACK = 1e-4;

    private static final double MOST_LEAD = 0.85;
    private static final double COORDINATE_SLACK = 0x1p-40;

    private final Bodies bodies;
    private final Frame frame;
    private final boolean spatial;
    private final Balls balls;
    private final Grids grids;
    private final int[] outliers = new int[FEW_OUTLIERS + (int) Math.sqrt(Bodies.MOST)];
    private @Nullable Walls walls;
    private int outlierCount;
    private boolean alike;
    private double widestInGrid;
    private double common;

    Anchors(World world, EngineOptions options, Bodies bodies, Frame frame) {
        this.bodies = bodies;
        this.frame = frame;
        spatial = world.dimensions() == 3;
        balls = new Balls(world.dimensions());
        grids = new Grids(balls, options);
    }

    Balls balls() {
        return balls;
    }

    CellGrid grid() {
        return grids.current();
    }

    /** Whether the grid's own mask covers every pair. */
    boolean areAlike() {
        return alike;
    }

    /** The largest radius of a ball that is no outlier. */
    double widestInGrid() {
        return widestInGrid;
    }

    /** The radius that most balls stay below, even after widening once. */
    double common() {
        return common;
    }

    int outlierCount() {
        return outlierCount;
    }

    int outlier(int number) {
        return outliers[number];
    }

    /**
     * Anchors every body, in a ball that allows for its growth until the end.
     *
     * @param lead how long ahead, in straight flight, to put the anchor. In a gas, a body that starts at the back of
     *     its ball stays inside for up to twice as long
     */
    void drop(Dynamics dynamics, double now, double end, double reach, double lead) {
        walls = dynamics.walls().count() == 0 ? null : dynamics.walls();
        outlierCount = 0;
        balls.reset(bodies.count());
        double grown = 1 + dynamics.epoch().growthRate() * end + SLACK;
        Flight flight = dynamics.flight();
        float storedReach = (float) reach;
        double smallest = Double.POSITIVE_INFINITY;
        double widest = 0;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (bodies.has(body, Bodies.RETIRED)) {
                balls.omit(index);
                continue;
            }
            double ahead = lead == 0 ? 0 : leadOf(flight, body, now, lead, MOST_LEAD * storedReach);
            double far = place(flight, index, 0, now, ahead) + place(flight, index, 1, now, ahead);
            far += spatial ? place(flight, index, 2, now, ahead) : 0;
            double radius = bodies.radius(body);
            double extent = radius * grown + storedReach + far * COORDINATE_SLACK;
            setBall(body, storedReach, extent);
            if (radius < smallest) {
                smallest = radius;
            }
            if (extent > widest) {
                widest = extent;
            }
        }
        widestInGrid = widest;
        alike = widest > 0 && widest <= ALIKE * (smallest + reach);
        common = (alike ? widest : ALIKE * (smallest + reach)) + 1.01 * reach;
        if (widest > 0) {
            grids.build(2 * smallest, alike ? 2 * widest : 2 * (smallest + reach), lead == 0);
        }
    }

    /** The lead, shortened for a fast body so that it is no further than the distance. */
    private double leadOf(Flight flight, int body, double now, double lead, double distance) {
        double vy = flight.velocity(body, 1, now);
        double vz = spatial ? bodies.vz(body) : 0;
        return Math.min(lead, distance / Math.sqrt(Contact.speedSquared(bodies.vx(body), vy, vz)));
    }

    private double place(Flight flight, int index, int axis, double now, double ahead) {
        int body = Bodies.handle(index);
        double position = flight.position(body, axis, now) + flight.velocity(body, axis, now) * ahead;
        bodies.setAnchor(body, axis, position);
        balls.setCentre(index, axis, frame.settle(index, axis, position));
        return Math.abs(position);
    }

    private void setBall(int body, float reach, double extent) {
        bodies.setReach(body, reach);
        balls.setExtent(Bodies.index(body), extent);
        Walls all = walls;
        for (int wall = 0; all != null && wall < all.count(); wall++) {
            if (all.isWithin(wall, body, extent)) {
                bodies.raise(body, Bodies.NEAR_WALL);
            }
        }
    }

    /** Gives a body a longer reach. Returns false, with nothing changed, if all must be anchored anew instead. */
    boolean widen(int body, float reach, boolean outlier) {
        int index = Bodies.index(body);
        double extent = balls.extent(index) + (reach - (double) bodies.reach(body));
        boolean newOutlier = outlier && !bodies.has(body, Bodies.OUTLIER);
        if (extent >= frame.shortestPeriod()
                || (newOutlier && outlierCount >= FEW_OUTLIERS + (int) Math.sqrt(bodies.count()))) {
            return false;
        }
        setBall(body, reach, extent);
        if (newOutlier) {
            outliers[outlierCount++] = index;
            bodies.raise(body, Bodies.OUTLIER);
        } else if (!outlier && extent > widestInGrid) {
            widestInGrid = extent;
        }
        return true;
    }

    @Override
    public void close() {
        balls.close();
        grids.close();
    }
}
