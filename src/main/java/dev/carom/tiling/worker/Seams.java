package dev.carom.tiling.worker;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Window;
import dev.carom.model.Draws;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
import dev.carom.store.Page;
import dev.carom.tiling.Tile;
import dev.carom.tiling.TileRun;
import dev.carom.tiling.Verdict;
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

    private final Space space;
    private final Region region;
    private final Loader loader;
    private final List<Tile> adjacent = new ArrayList<>();
    private final int[] near = new int[Page.CAPACITY];
    private final Bounds swept = new Bounds();
    private final double[] origin = new double[3];
    private final double[] wrapped = new double[3];
    private final boolean spatial;
    /** A box that reaches so far along every axis reaches this many times as far at its corners. */
    private final double diagonal;

    private final double sizes;
    private double adjacentWithin;
    private double grown;

    Seams(World world, Region region, Loader loader) {

        space = world.space();
        this.region = region;
        this.loader = loader;
        spatial = world.dimensions() == 3;
        diagonal = Math.sqrt(world.dimensions());
        sizes = space.size(0) + space.size(1) + space.size(2);
    }

    void begin(TileRun run) {
        adjacentWithin = loader.margin();
        grown = 1.001 + run.window.epoch().growthRate() * run.window.end();
        adjacent.clear();
        for (Tile other : run.layout) {
            if (other != run.tile && space.meet(other.core, run.catchment, 2 * adjacentWithin)) {
                adjacent.add(other);
            }
        }
    }

    /** Enters the bodies of a stretch of indices, of no more than a page's worth. */
    void add(TileRun run, int from, int to) {
        int count = findNearSeam(run.window.end(), from, to);
        for (int k = 0; k < count; k++) {
            int body = Bodies.handle(near[k]);
            double travel = region.sweptVolumes().finish(body, run.window.end());
            double radius = region.bodies().range(body) * grown;
            boolean local = safeDistance(body, travel) < 2 * adjacentWithin;
            addNearSeam(run, near[k], radius, local ? adjacent : run.layout);
        }
    }

    /** Most bodies start too far from the seam. This test need only be on the safe side; the next must be exact. */
    private int findNearSeam(double end, int from, int to) {
        int count = 0;
        for (int index = from; index < to; index++) {
            int body = Bodies.handle(index);
            double safe = safeDistance(body, region.sweptVolumes().finish(body, end));
            if (loader.startDistance(index) <= (region.bodies().has(body, Bodies.OWNED) ? safe : diagonal * safe)) {
                near[count++] = index;
            }
        }
        return count;
    }

    private double safeDistance(int body, double travel) {
        Bodies bodies = region.bodies();
        double far = Math.abs(bodies.x(body)) + Math.abs(bodies.y(body)) + (spatial ? Math.abs(bodies.z(body)) : 0);
        return 1.01 * (travel + bodies.range(body) * grown) + 0x1p-36 * (far + sizes);
    }

    /** The other tiles include all that an owned body can have visited. */
    private void addNearSeam(TileRun run, int index, double radius, List<Tile> others) {
        int body = Bodies.handle(index);
        boolean retired = region.bodies().has(body, Bodies.RETIRED);
        boolean owned = region.bodies().has(body, Bodies.OWNED);
        sweep(run.window, index, radius);
        if (touchesAnotherImage(run.tile, index) || (retired && space.meet(swept, run.tile.core, 0))) {
            run.verdict = Verdict.TOO_NARROW;
        } else if (owned) {
            for (int k = 0; k < others.size(); k++) {
                Tile other = others.get(k);
                if (other != run.tile && space.meet(swept, other.core, 0)) {
                    enter(run, other, other, body);
                    if (run.guide != null && region.bodies().has(body, Bodies.INTERIOR)) {
                        run.guide.script.spoil();
                    }
                }
            }
        } else if (space.meet(swept, run.tile.core, 0)) {
            enter(run, owner(), run.tile, body);
        }
    }

    /** Bounds all that the body covered, from its stored states alone, so that every tile gets the same bits. */
    private void sweep(Window window, int index, double radius) {
        Page page = loader.sourcePage(index);
        int slot = loader.sourceSlot(index);
        for (int axis = 0; axis < space.dimensions(); axis++) {
            origin[axis] = Flight.position(
                    page, slot, axis, window.start(), window.epoch().pull());
        }
        region.sweptVolumes().bound(Bodies.handle(index), origin, window.end(), swept);
        for (int axis = 0; axis < space.dimensions(); axis++) {
            swept.set(axis, swept.low(axis) - radius, swept.high(axis) + radius);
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
            wrapped[axis] = space.wrap(axis, origin[axis]);
        }
        for (int k = 0; k < adjacent.size(); k++) {
            if (adjacent.get(k).holds(wrapped, space.dimensions())) {
                return adjacent.get(k);
            }
        }
        throw new IllegalStateException("a particle in the halo has no owner");
    }

    private void enter(TileRun run, Tile other, Tile visited, int body) {
        Bodies bodies = region.bodies();
        long term = Draws.key(Draws.key(region.sweptVolumes().history(body), bodies.id(body)), visited.number);
        run.seams.add(other.number, term);
    }
}
