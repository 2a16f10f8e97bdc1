package dev.carom.kernel;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.Walls;
import dev.carom.dynamics.World;
import dev.carom.grid.Balls;
import dev.carom.grid.CellGrid;
import dev.carom.grid.Found;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;
import org.jspecify.annotations.Nullable;

/**
 * Decides who is in whose neighbour list.
 *
 * <p>Each body has an anchor, its position when the grid was built, and a reach that its centre stays within. Its whole
 * body is then inside a ball about the anchor, and two bodies are neighbours exactly when their balls overlap. A ball
 * can be widened later, against the unchanged grid. The few balls that grow very wide are <i>outliers</i>: they are
 * compared with every other, so that searches in the grid stay short.
 */
final class Neighbours implements AutoCloseable {
    private static final int MOST_OUTLIERS = 32;
    /** With sizes this alike, one mask for all and half the search beats a mask for each. */
    private static final double ALIKE = 1.5;
    /** Balls are this much wider than needed, relative to a radius and to a coordinate, to outweigh all rounding. */
    private static final double SLACK = 1e-4;

    private static final double COORDINATE_SLACK = 0x1p-40;
    private static final double NOT_YET_LISTED = -1;

    private final Bodies bodies;
    private final Frame frame;
    private final NeighbourLists lists;
    private final Space space;
    private final boolean spatial;
    private final Balls balls;
    private final Grids grids;
    private final Found found = new Found();
    private final int[] outliers = new int[MOST_OUTLIERS];
    private @Nullable CellGrid grid;
    private @Nullable Walls walls;
    private int outlierCount;
    private int irregularFlag;
    private boolean alike;
    private boolean wraps;
    private double widestInGrid;
    private long links;

    Neighbours(World world, EngineOptions options, Bodies bodies, Frame frame, NeighbourLists lists) {
        this.bodies = bodies;
        this.frame = frame;
        this.lists = lists;
        space = world.space();
        spatial = world.dimensions() == 3;
        balls = new Balls(world.dimensions());
        grids = new Grids(balls, options);
    }

    /** Anchors every body where it is now and builds the grid. The bodies are then to be linked, in order. */
    void anchor(Dynamics dynamics, double now, double end, double reach) {
        walls = dynamics.walls();
        irregularFlag = dynamics.epoch().gravity() > 0 ? Bodies.FIXED : 0;
        wraps = frame.wraps(0) || frame.wraps(1) || frame.wraps(2);
        outlierCount = 0;
        links = 0;
        balls.reset(bodies.count());
        lists.reset(spatial ? 16 : 8);
        double grown = 1 + dynamics.epoch().growthRate() * end + SLACK;
        float storedReach = (float) reach;
        double smallest = Double.POSITIVE_INFINITY;
        double widest = 0;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            lists.empty(body);
            if (bodies.has(body, Bodies.RETIRED)) {
                balls.omit(index);
                continue;
            }
            double far = place(dynamics, index, 0, now) + place(dynamics, index, 1, now);
            far += spatial ? place(dynamics, index, 2, now) : 0;
            double radius = bodies.radius(body);
            double extent = radius * grown + storedReach + far * COORDINATE_SLACK;
            bodies.setReach(body, storedReach);
            balls.setExtent(index, extent);
            flagWalls(body, extent);
            if (radius < smallest) {
                smallest = radius;
            }
            if (extent > widest) {
                widest = extent;
            }
        }
        widestInGrid = widest;
        alike = widest <= ALIKE * (smallest + reach);
        grid = widest == 0 ? null : grids.build(2 * smallest, alike ? 2 * widest : 0, 2 * (smallest + reach));
    }

    private double place(Dynamics dynamics, int index, int axis, double now) {
        int body = Bodies.handle(index);
        double position = dynamics.flight().position(body, axis, now);
        bodies.setAnchor(body, axis, position);
        balls.setCentre(index, axis, frame.settle(index, axis, position));
        return Math.abs(position);
    }

    private void flagWalls(int body, double extent) {
        Walls all = walls;
        for (int wall = 0; all != null && wall < all.count(); wall++) {
            if (all.isWithin(wall, body, extent)) {
                bodies.raise(body, Bodies.NEAR_WALL);
            }
        }
    }

    /** Lists the pairs that it falls to this body to find. */
    void link(int index) {
        CellGrid cells = grid;
        if (cells == null || balls.isOmitted(index)) {
            return;
        }
        if (alike) {
            linkAhead(index, cells.ahead(index, found));
        }
        if (!alike || wraps) {
            // The wider ball of a pair finds the other, so a mask need only suit its own particle.
            search(index, NOT_YET_LISTED, 2 * balls.extent(index), false);
        }
    }

    long links() {
        return links;
    }

    private void linkAhead(int index, int candidates) {
        int[] indices = found.indices();
        double x = balls.centre(index, 0);
        double y = balls.centre(index, 1);
        double z = balls.centre(index, 2);
        double extent = balls.extent(index);
        int kept = 0;
        for (int k = 0; k < candidates; k++) {
            int other = indices[k];
            double dx = x - balls.centre(other, 0);
            double dy = y - balls.centre(other, 1);
            double dz = spatial ? z - balls.centre(other, 2) : 0;
            indices[kept] = other;
            kept += overlap(apartSquared(dx, dy, dz), extent, other);
        }
        for (int k = 0; k < kept; k++) {
            join(index, indices[k], frame.code(index, indices[k], 0, 0, 0));
        }
    }

    private double apartSquared(double dx, double dy, double dz) {
        return spatial ? dx * dx + dy * dy + dz * dz : dx * dx + dy * dy;
    }

    /** 1 or 0. Every decision is made by this one test, so widening knows exactly which pairs are listed already. */
    private int overlap(double apartSquared, double extent, int other) {
        double touching = extent + balls.extent(other);
        return (int) (Double.doubleToRawLongBits(apartSquared - touching * touching) >>> 63);
    }

    private void join(int index, int other, int code) {
        int body = Bodies.handle(index);
        int partner = Bodies.handle(other);
        lists.add(body, partner | code);
        lists.add(partner, body | Frame.opposite(code));
        if ((code | bodies.flags(body, irregularFlag) | bodies.flags(partner, irregularFlag)) != 0) {
            bodies.raise(body, Bodies.IRREGULAR);
            bodies.raise(partner, Bodies.IRREGULAR);
        }
        links++;
    }

    /** Gives a body a longer reach. Returns false, with nothing changed, if the lists must be rebuilt instead. */
    boolean widen(int body, float reach, boolean outlier) {
        int index = Bodies.index(body);
        double before = balls.extent(index);
        double extent = before + (reach - (double) bodies.reach(body));
        if (extent >= frame.shortestPeriod() || (outlier && !admitOutlier(index))) {
            return false;
        }
        bodies.setReach(body, reach);
        balls.setExtent(index, extent);
        flagWalls(body, extent);
        if (!outlier) {
            widestInGrid = Math.max(widestInGrid, extent);
        }
        search(index, before, extent + widestInGrid, outlier);
        return true;
    }

    private boolean admitOutlier(int index) {
        if (bodies.has(Bodies.handle(index), Bodies.OUTLIER)) {
            return true;
        }
        if (outlierCount == MOST_OUTLIERS) {
            return false;
        }
        outliers[outlierCount++] = index;
        bodies.raise(Bodies.handle(index), Bodies.OUTLIER);
        return true;
    }

    /** Looks round each periodic image of the ball that could meet another. */
    private void search(int index, double before, double range, boolean everywhere) {
        double imageRange = outlierCount > 0 ? Double.POSITIVE_INFINITY : range;
        int lastX = lastImage(index, 0, imageRange);
        int lastY = lastImage(index, 1, imageRange);
        int lastZ = lastImage(index, 2, imageRange);
        int firstX = firstImage(index, 0, imageRange);
        int firstY = firstImage(index, 1, imageRange);
        for (int z = firstImage(index, 2, imageRange); z <= lastZ; z++) {
            for (int y = firstY; y <= lastY; y++) {
                for (int x = firstX; x <= lastX; x++) {
                    if (before != NOT_YET_LISTED || !alike || (x | y | z) != 0) {
                        searchImage(index, before, range, everywhere, x, y, z);
                    }
                }
            }
        }
    }

    private int firstImage(int index, int axis, double range) {
        double centre = balls.centre(index, axis);
        double period = space.size(axis);
        return !frame.wraps(axis) || centre + range < period ? 0 : centre + range < 2 * period ? -1 : -2;
    }

    private int lastImage(int index, int axis, double range) {
        double centre = balls.centre(index, axis);
        return !frame.wraps(axis) || centre > range ? 0 : centre + space.size(axis) > range ? 1 : 2;
    }

    private void searchImage(
            int index, double before, double range, boolean everywhere, int imageX, int imageY, int imageZ) {
        double x = balls.centre(index, 0) + imageX * space.size(0);
        double y = balls.centre(index, 1) + imageY * space.size(1);
        double z = balls.centre(index, 2) + imageZ * space.size(2);
        for (int k = 0; k < outlierCount; k++) {
            consider(index, outliers[k], before, imageX, imageY, imageZ);
        }
        CellGrid cells = grid;
        if (cells == null || !(isNear(x, 0, range) && isNear(y, 1, range) && isNear(z, 2, range))) {
            return;
        }
        int candidates = everywhere ? balls.count() : cells.near(x, y, z, range, found);
        int[] indices = found.indices();
        for (int k = 0; k < candidates; k++) {
            int other = everywhere ? k : indices[k];
            if (outlierCount == 0 || !(balls.isOmitted(other) || bodies.has(Bodies.handle(other), Bodies.OUTLIER))) {
                consider(index, other, before, imageX, imageY, imageZ);
            }
        }
    }

    private boolean isNear(double coordinate, int axis, double range) {
        return coordinate + range >= balls.bounds().low(axis)
                && coordinate - range <= balls.bounds().high(axis);
    }

    private void consider(int index, int other, double before, int imageX, int imageY, int imageZ) {
        double dx = balls.centre(index, 0) - balls.centre(other, 0) + imageX * space.size(0);
        double dy = balls.centre(index, 1) - balls.centre(other, 1) + imageY * space.size(1);
        double dz = balls.centre(index, 2) - balls.centre(other, 2) + imageZ * space.size(2);
        double apartSquared = apartSquared(dx, dy, dz);
        double extent = balls.extent(index);
        int listed = before == NOT_YET_LISTED ? 0 : overlap(apartSquared, before, other);
        if (overlap(apartSquared, extent, other) > listed && other != index) {
            double otherExtent = balls.extent(other);
            if (before != NOT_YET_LISTED || extent > otherExtent || (extent == otherExtent && index < other)) {
                join(index, other, frame.code(index, other, imageX, imageY, imageZ));
            }
        }
    }

    @Override
    public void close() {
        balls.close();
        grids.close();
    }
}
