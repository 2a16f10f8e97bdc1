package dev.carom.tiling;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.Region;
import dev.carom.model.Draws;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
import dev.carom.store.Page;
import java.util.ArrayList;
import java.util.List;

/**
 * Works out the sums by which tiles check their seams.
 *
 * <p>A <i>visitor</i> of a tile is a foreign particle whose body may have touched the tile's core during the window.
 * For each pair of tiles, each sums a hash of id and history over the visitors that either has from the other, as its
 * own run saw them. If all such sums agree, every tile had all its visitors, and had them as their owners did. Any
 * collision happens in some core, whose tile then had both partners right and handled them by the rules; so no event
 * can be the first wrong one, and the owned results together are the serial trajectory.
 */
final class Seams {
    private final World world;
    private final Space space;
    private final Region region;
    private final Loader loader;
    private final List<Tile> adjacent = new ArrayList<>();
    private final Bounds swept = new Bounds();
    private final double[] origin = new double[3];
    private final double[] destination = new double[3];
    private double adjacentWithin;

    Seams(World world, Region region, Loader loader) {
        this.world = world;
        space = world.space();
        this.region = region;
        this.loader = loader;
    }

    void begin(TileRun run) {
        adjacentWithin =
                Loader.margin(world, run.halo.width(), run.window.epoch().scale());
        adjacent.clear();
        for (Tile other : run.layout) {
            if (other != run.tile && space.meet(other.core, run.tile.core, 2 * adjacentWithin)) {
                adjacent.add(other);
            }
        }
    }

    /** Enters a body that ended at the given place in the region's frame. */
    void add(TileRun run, Flight flight, int index, double x, double y, double z) {
        Bodies bodies = region.bodies();
        int body = Bodies.handle(index);
        boolean retired = bodies.has(body, Bodies.RETIRED);
        double travel = retired
                ? region.trails().travelToLastEvent(body)
                : region.trails().travel(body, run.window.end());
        double radius = bodies.radius(body) * (1.001 + run.window.epoch().growthRate() * run.window.end());

        // Most bodies are plainly far from the seam. This test need only be on the safe side; the next must be exact.
        double safe = 1.01 * (travel + radius) + 0x1p-36 * (Math.abs(x) + Math.abs(y) + Math.abs(z));
        boolean owned = bodies.has(body, Bodies.OWNED);
        boolean inside = isDeeper(run.tile, x, y, z, owned ? safe : -safe);
        if (owned ? !inside : inside || safe >= 0.25 * adjacentWithin || !isFarFromImages(run.tile, x, y, z)) {
            boolean near = isDeeper(run.tile, x, y, z, safe - 2 * adjacentWithin);
            addNearSeam(run, flight, index, travel, radius, near ? adjacent : run.layout);
        }
    }

    /** The other tiles include all that an owned body can have visited. */
    private void addNearSeam(TileRun run, Flight flight, int index, double travel, double radius, List<Tile> others) {
        int body = Bodies.handle(index);
        boolean retired = region.bodies().has(body, Bodies.RETIRED);
        boolean owned = region.bodies().has(body, Bodies.OWNED);
        sweep(run, flight, index, travel, radius);
        if (touchesAnotherImage(run.tile, index) || (retired && space.meet(swept, run.tile.core, 0))) {
            run.verdict = TileRun.Verdict.TOO_NARROW;
        } else if (owned) {
            for (int k = 0; k < others.size(); k++) {
                Tile other = others.get(k);
                if (other != run.tile && space.meet(swept, other.core, 0)) {
                    enter(run, other, other, body);
                }
            }
        } else if (space.meet(swept, run.tile.core, 0)) {
            enter(run, owner(), run.tile, body);
        }
    }

    /** Whether a point is at least so far inside the core along every axis. */
    private boolean isDeeper(Tile tile, double x, double y, double z, double depth) {
        return isDeeper(tile, 0, x, depth)
                && isDeeper(tile, 1, y, depth)
                && (space.dimensions() == 2 || isDeeper(tile, 2, z, depth));
    }

    private static boolean isDeeper(Tile tile, int axis, double coordinate, double depth) {
        return coordinate - tile.core.low(axis) >= depth && tile.core.high(axis) - coordinate >= depth;
    }

    /** How far inside the core a coordinate is; negative outside. */
    private double depth(Tile tile, int axis, double coordinate) {
        double aboveLow = coordinate - tile.core.low(axis);
        double belowHigh = tile.core.high(axis) - coordinate;
        return aboveLow < belowHigh ? aboveLow : belowHigh;
    }

    private boolean isFarFromImages(Tile tile, double x, double y, double z) {
        return isFarFromImages(tile, 0, x) && isFarFromImages(tile, 1, y) && isFarFromImages(tile, 2, z);
    }

    private boolean isFarFromImages(Tile tile, int axis, double coordinate) {
        double between = space.size(axis) - (tile.core.high(axis) - tile.core.low(axis));
        return !space.isPeriodic(axis) || between + depth(tile, axis, coordinate) > 0.25 * adjacentWithin;
    }

    /** Bounds all that the body covered, from its stored states alone, so that every tile gets the same bits. */
    private void sweep(TileRun run, Flight flight, int index, double travel, double radius) {
        Page page = loader.sourcePage(index);
        int slot = loader.sourceSlot(index);
        Bodies bodies = region.bodies();
        int body = Bodies.handle(index);
        double direct = 0;
        for (int axis = 0; axis < space.dimensions(); axis++) {
            origin[axis] = Flight.position(
                    page, slot, axis, run.window.start(), run.window.epoch().gravity());
            destination[axis] = bodies.has(body, Bodies.RETIRED)
                    ? bodies.anchor(body, axis)
                    : flight.position(body, axis, run.window.end());
            direct += Math.abs(destination[axis] - origin[axis]);
        }
        // Whatever part of the path did not go into getting there could have been a detour, there and back.
        double detour = 0.5 * Math.max(0, travel - direct);
        for (int axis = 0; axis < space.dimensions(); axis++) {
            double beyond = radius + detour + 0x1p-40 * (Math.abs(origin[axis]) + travel);
            swept.set(
                    axis,
                    Math.min(origin[axis], destination[axis]) - beyond,
                    Math.max(origin[axis], destination[axis]) + beyond);
        }
    }

    /** A region that does not wrap holds one image of the core, and cannot answer for visits to another. */
    private boolean touchesAnotherImage(Tile tile, int index) {
        for (int axis = 0; axis < space.dimensions(); axis++) {
            if (space.isPeriodic(axis)
                    && !region.frame().wraps(axis)
                    && (region.frame().local(index, axis, swept.high(axis)) >= tile.core.low(axis) + space.size(axis)
                            || region.frame().local(index, axis, swept.low(axis))
                                    <= tile.core.high(axis) - space.size(axis))) {
                return true;
            }
        }
        return false;
    }

    private Tile owner() {
        for (int axis = 0; axis < space.dimensions(); axis++) {
            destination[axis] = space.wrap(axis, origin[axis]);
        }
        for (int k = 0; k < adjacent.size(); k++) {
            if (adjacent.get(k).holds(destination, space.dimensions())) {
                return adjacent.get(k);
            }
        }
        throw new IllegalStateException("a particle in the halo has no owner");
    }

    private void enter(TileRun run, Tile other, Tile visited, int body) {
        Bodies bodies = region.bodies();
        long term = Draws.key(Draws.key(bodies.history(body), bodies.id(body)), visited.number);
        run.addToSeam(other.number, term);
    }
}
