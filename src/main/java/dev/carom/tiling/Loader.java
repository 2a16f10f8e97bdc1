package dev.carom.tiling;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.Frame;
import dev.carom.kernel.Region;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
import dev.carom.store.IdIndex;
import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;
import dev.carom.store.Page;
import dev.carom.store.Parcel;
import java.util.ArrayList;
import java.util.List;

/** Copies a tile and its halo from the store into a worker's region, in spatial order. */
final class Loader implements AutoCloseable {
    private static final int OWNED_BIT = Integer.MIN_VALUE;

    private final World world;
    private final Space space;
    private final Region region;
    private final boolean spatial;
    private final SpatialOrder order;
    private final List<Page> pages = new ArrayList<>();
    /** For each particle picked: its page and slot, whether it is owned, its offsets, and its distance from the core. */
    private final IntColumn places = new IntColumn();

    private final OffHeap offsets = new OffHeap();
    private final OffHeap gaps = new OffHeap();
    private final double[] middle = new double[3];

    Loader(World world, Region region) {
        this.world = world;
        space = world.space();
        this.region = region;
        spatial = world.dimensions() == 3;
        order = new SpatialOrder(world.dimensions(), 2 * world.traits().meanRadius());
    }

    /** The pages that may hold a centre within the margin of a core. */
    static List<Page> pagesNear(Space space, List<Parcel> parcels, Bounds core, double margin) {
        List<Page> near = new ArrayList<>();
        for (Parcel parcel : parcels) {
            if (space.meet(parcel.bounds(), core, margin)) {
                for (Page page : parcel.pages()) {
                    if (space.meet(page.bounds(), core, margin)) {
                        near.add(page);
                    }
                }
            }
        }
        return near;
    }

    /** How far from the core the centre of a particle in the halo can be. */
    static double margin(World world, double halo, double scale) {
        return halo + world.largestRadius(scale);
    }

    void load(TileRun run, List<Parcel> parcels) {
        Bounds core = run.tile.core;
        double margin = margin(world, run.halo.width(), run.window.epoch().scale());
        for (int axis = 0; axis < world.dimensions(); axis++) {
            // A region that would reach round to meet itself takes the whole period, so no particle is in it twice.
            double width = core.high(axis) - core.low(axis);
            region.frame().setWraps(axis, space.isPeriodic(axis) && width + 2.5 * margin >= space.size(axis));
            middle[axis] = core.low(axis) + 0.5 * width;
        }
        pages.clear();
        order.clear();
        for (Page page : run.sources == null ? pagesNear(space, parcels, core, margin) : run.sources) {
            if (space.meet(page.bounds(), core, margin)) {
                pick(run, page);
            }
        }
        if (order.count() > Bodies.MOST) {
            throw new OutOfMemoryError(
                    "a tile would hold " + order.count() + " particles, and can hold " + Bodies.MOST);
        }
        if (order.count() > 0) {
            order.sort();
        }
        copy(run);
    }

    private void pick(TileRun run, Page page) {
        int most = order.count() + page.count();
        order.reserve(most);
        places.reserve(most);
        offsets.reserve((long) most * Long.BYTES);
        gaps.reserve((long) most * Float.BYTES);
        int firstPlace = pages.size() << Page.SLOT_BITS;
        pages.add(page);
        Tile tile = run.tile;
        double time = run.window.start();
        double gravity = run.window.epoch().gravity();
        for (int slot = 0; slot < page.count(); slot++) {
            double x = Flight.position(page, slot, 0, time, gravity);
            double y = Flight.position(page, slot, 1, time, gravity);
            double z = spatial ? Flight.position(page, slot, 2, time, gravity) : 0;
            if (tile.holds(0, x) && tile.holds(1, y) && (!spatial || tile.holds(2, z))) {
                note(firstPlace | slot | OWNED_BIT, 0, 0);
                order.add(x, y, z);
            } else {
                pickIfNear(run, page, firstPlace | slot, x, y, z);
            }
        }
    }

    /** For a particle outside the core as it is stored, which may yet be owned as a periodic image. */
    private void pickIfNear(TileRun run, Page page, int place, double x, double y, double z) {
        Tile tile = run.tile;
        int slot = IdIndex.slot(place);
        double radius =
                page.radius(slot) * (page.isFixed(slot) ? 1 : run.window.epoch().scale());
        double gap = distance(tile, x, y, z) - radius;
        if (gap > run.halo.width()) {
            return;
        }
        boolean owned = gap < 0
                && tile.holds(0, space.wrap(0, x))
                && tile.holds(1, space.wrap(1, y))
                && (!spatial || tile.holds(2, space.wrap(2, z)));
        int periodsX = periods(0, x);
        int periodsY = periods(1, y);
        int periodsZ = spatial ? periods(2, z) : 0;
        long packed =
                Frame.packedOffset(0, periodsX) + Frame.packedOffset(1, periodsY) + Frame.packedOffset(2, periodsZ);
        note(owned ? place | OWNED_BIT : place, packed, owned ? 0 : gap);
        order.add(x - periodsX * space.size(0), y - periodsY * space.size(1), z - periodsZ * space.size(2));
    }

    private void note(int place, long packedOffsets, double gap) {
        long point = order.count();
        places.set(point, place);
        offsets.putLong(point * Long.BYTES, packedOffsets);
        gaps.putFloat(point * Float.BYTES, (float) gap);
    }

    /** The periods to take off a coordinate to bring it into the region. */
    private int periods(int axis, double coordinate) {
        return region.frame().wraps(axis) ? space.periods(axis, coordinate) : periodsFromCore(axis, coordinate);
    }

    private int periodsFromCore(int axis, double coordinate) {
        double apart = coordinate - middle[axis];
        return space.isPeriodic(axis) && Math.abs(apart) > 0.5 * space.size(axis)
                ? (int) Math.rint(apart / space.size(axis))
                : 0;
    }

    private double distance(Tile tile, double x, double y, double z) {
        return Math.sqrt(gapSquared(tile, 0, x) + gapSquared(tile, 1, y) + (spatial ? gapSquared(tile, 2, z) : 0));
    }

    private double gapSquared(Tile tile, int axis, double coordinate) {
        double nearest = coordinate - periodsFromCore(axis, coordinate) * space.size(axis);
        double gap = nearest < tile.core.low(axis)
                ? tile.core.low(axis) - nearest
                : nearest > tile.core.high(axis) ? nearest - tile.core.high(axis) : 0;
        return gap * gap;
    }

    private void copy(TileRun run) {
        Bodies bodies = region.bodies();
        int count = order.count();
        bodies.resize(count);
        region.frame().resize(count);
        boolean seamed = !run.isAlone();
        double scale = run.window.epoch().scale();
        double gravity = run.window.epoch().gravity();
        double speedsSquared = 0;
        for (int index = 0; index < count; index++) {
            int point = order.pointAt(index);
            int place = places.get(point);
            int body = Bodies.handle(index);
            Page page = pages.get((place & ~OWNED_BIT) >>> Page.SLOT_BITS);
            int slot = IdIndex.slot(place);
            bodies.load(body, page, slot, scale, place < 0 ? Bodies.OWNED : 0);
            region.frame().setOffsets(index, offsets.getLong((long) point * Long.BYTES));
            if (seamed) {
                region.trails().open(body);
                double share = run.halo.shareInUse(gaps.getFloat((long) point * Float.BYTES));
                bodies.setDeadline(body, (float) (share * run.window.length()));
            }
            double vy = Flight.velocity(page, slot, 1, run.window.start(), gravity);
            double vz = spatial ? bodies.vz(body) : 0;
            speedsSquared += bodies.vx(body) * bodies.vx(body) + vy * vy + vz * vz;
        }
        Region.Relevance relevance =
                (x, y, z, radius) -> run.halo.shareInUse(distance(run.tile, x, y, z) - radius) * run.window.length();
        region.describe(order.density(), Math.sqrt(speedsSquared / Math.max(1, count)), seamed ? relevance : null);
    }

    /** The page that a body came from, which holds its state at the window's start. */
    Page sourcePage(int index) {
        return pages.get((places.get(order.pointAt(index)) & ~OWNED_BIT) >>> Page.SLOT_BITS);
    }

    int sourceSlot(int index) {
        return IdIndex.slot(places.get(order.pointAt(index)));
    }

    @Override
    public void close() {
        order.close();
        places.close();
        offsets.close();
        gaps.close();
    }
}
