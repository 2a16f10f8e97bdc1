package dev.carom.tiling;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.Frame;
import dev.carom.kernel.Region;
import dev.carom.kernel.Window;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
import dev.carom.store.HalfDouble;
import dev.carom.store.IdIndex;
import dev.carom.store.IntColumn;
import dev.carom.store.Page;
import dev.carom.store.Parcel;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Copies a tile and its halo from the store into a worker's region, in spatial order. */
final class Loader implements AutoCloseable {
    private static final int OWNED_BIT = Integer.MIN_VALUE;
    /** The particle is stored in another period than the region's. */
    private static final int SHIFTED_BIT = 1 << 30;

    private static final int PLACE_MASK = SHIFTED_BIT - 1;

    private final World world;
    private final Space space;
    private final Region region;
    private final boolean spatial;
    private final SpatialOrder order;
    private final List<Page> pages = new ArrayList<>();
    /** For each particle picked: its page and slot, with the bits above. */
    private final IntColumn places = new IntColumn();
    /** As {@link HalfDouble}s: how deep in the core an owned centre is, and how far from the core any other. */
    private final IntColumn distances = new IntColumn();

    private final double[] middle = new double[3];
    private final int[] outside = new int[Page.CAPACITY];
    private final IntArrayList pageEnds = new IntArrayList();
    private final IntColumn points = new IntColumn();
    private boolean anyShifted;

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
        pageEnds.clear();
        order.clear();
        anyShifted = false;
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
        places.makeRoom(most);
        distances.makeRoom(most);
        int firstPlace = pages.size() << Page.SLOT_BITS;
        pages.add(page);
        pickOutside(run, page, firstPlace, pickInside(run, page, firstPlace));
        pageEnds.addInt(order.count());
    }

    /** Returns how many particles it has left outside. */
    private int pickInside(TileRun run, Page page, int firstPlace) {
        Bounds core = run.tile.core;
        double time = run.window.start();
        double gravity = run.window.epoch().gravity();
        int left = 0;
        for (int slot = 0; slot < page.count(); slot++) {
            double x = Flight.position(page, slot, 0, time, gravity);
            double y = Flight.position(page, slot, 1, time, gravity);
            double z = spatial ? Flight.position(page, slot, 2, time, gravity) : 0;
            int depth = Math.min(depth(core, 0, x), depth(core, 1, y));
            depth = spatial ? Math.min(depth, depth(core, 2, z)) : depth;
            if (depth > 0) {
                note(firstPlace | slot | OWNED_BIT, depth);
                order.add(x, y, z);
            } else {
                outside[left++] = slot;
            }
        }
        return left;
    }

    private void pickOutside(TileRun run, Page page, int firstPlace, int count) {
        double time = run.window.start();
        double gravity = run.window.epoch().gravity();
        for (int k = 0; k < count; k++) {
            int slot = outside[k];
            double x = Flight.position(page, slot, 0, time, gravity);
            double y = Flight.position(page, slot, 1, time, gravity);
            double z = spatial ? Flight.position(page, slot, 2, time, gravity) : 0;
            pickIfNear(run, page, firstPlace | slot, x, y, z);
        }
    }

    /** For a particle outside the core as it is stored, which may yet be owned as a periodic image. */
    private void pickIfNear(TileRun run, Page page, int place, double x, double y, double z) {
        Tile tile = run.tile;
        int slot = IdIndex.slot(place);
        double radius =
                page.radius(slot) * (page.isFixed(slot) ? 1 : run.window.epoch().scale());
        double distance = distance(tile.core, x, y, z);
        if (distance - radius > run.halo.width()) {
            return;
        }
        boolean owned = distance < radius
                && tile.holds(0, space.wrap(0, x))
                && tile.holds(1, space.wrap(1, y))
                && (!spatial || tile.holds(2, space.wrap(2, z)));
        int periodsX = periods(0, x);
        int periodsY = periods(1, y);
        int periodsZ = spatial ? periods(2, z) : 0;
        boolean shifted = (periodsX | periodsY | periodsZ) != 0;
        anyShifted |= shifted;
        note(place | (owned ? OWNED_BIT : 0) | (shifted ? SHIFTED_BIT : 0), owned ? 0 : HalfDouble.below(distance));
        order.add(x - periodsX * space.size(0), y - periodsY * space.size(1), z - periodsZ * space.size(2));
    }

    private void note(int place, int distance) {
        places.set(order.count(), place);
        distances.set(order.count(), distance);
    }

    /** A {@link HalfDouble} inside the core, and negative outside. */
    private static int depth(Bounds core, int axis, double coordinate) {
        return Math.min(HalfDouble.below(coordinate - core.low(axis)), HalfDouble.below(core.high(axis) - coordinate));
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

    /** From the nearest image of the core, or a little less. */
    private double distance(Bounds core, double x, double y, double z) {
        return Math.sqrt(gapSquared(core, 0, x) + gapSquared(core, 1, y) + (spatial ? gapSquared(core, 2, z) : 0));
    }

    private double gapSquared(Bounds core, int axis, double coordinate) {
        int periods = periodsFromCore(axis, coordinate);
        double nearest = periods == 0 ? coordinate : coordinate - periods * space.size(axis);
        int outside = Math.max(HalfDouble.below(core.low(axis) - nearest), HalfDouble.below(nearest - core.high(axis)));
        double gap = HalfDouble.value(Math.max(0, outside));
        return gap * gap;
    }

    private void copy(TileRun run) {
        int count = order.count();
        region.bodies().resize(count);
        region.frame().resize(count, anyShifted);
        points.makeRoom(count);
        double speedsSquared = 0;
        for (int number = 0, from = 0; number < pages.size(); from = pageEnds.getInt(number++)) {
            int to = pageEnds.getInt(number);
            speedsSquared += copy(run.window, pages.get(number), from, to);
            if (!region.frame().isFlat()) {
                setOffsets(run.window, pages.get(number), from, to);
            }
            if (!run.isAlone()) {
                openTrails(run, from, to);
            }
        }
        Region.Relevance relevance = (x, y, z, radius) -> deadline(run, distance(run.tile.core, x, y, z) - radius);
        region.describe(
                order.density(), Math.sqrt(speedsSquared / Math.max(1, count)), run.isAlone() ? null : relevance);
    }

    /** Copies what was picked from one page, and returns the sum of the squares of the speeds. */
    private double copy(Window window, Page page, int from, int to) {
        Bodies bodies = region.bodies();
        double scale = window.epoch().scale();
        double gravity = window.epoch().gravity();
        double speedsSquared = 0;
        for (int point = from; point < to; point++) {
            int place = places.get(point);
            int slot = IdIndex.slot(place);
            points.set(order.placeOf(point), point);
            bodies.load(Bodies.handle(order.placeOf(point)), page, slot, scale, (place >> 31) & Bodies.OWNED);
            double vy = Flight.velocity(page, slot, 1, window.start(), gravity);
            speedsSquared += spatial
                    ? Contact.speedSquared(page.velocity(slot, 0), vy, page.velocity(slot, 2))
                    : Contact.speedSquared(page.velocity(slot, 0), vy);
        }
        return speedsSquared;
    }

    private void setOffsets(Window window, Page page, int from, int to) {
        for (int point = from; point < to; point++) {
            int place = places.get(point);
            long offsets = (place & SHIFTED_BIT) == 0 ? 0 : offsets(window, page, IdIndex.slot(place));
            region.frame().setOffsets(order.placeOf(point), offsets);
        }
    }

    private void openTrails(TileRun run, int from, int to) {
        Bodies bodies = region.bodies();
        for (int point = from; point < to; point++) {
            int body = Bodies.handle(order.placeOf(point));
            region.trails().open(body);
            if (places.get(point) >= 0) {
                bodies.setDeadline(body, deadline(run, HalfDouble.value(distances.get(point)) - bodies.radius(body)));
            }
        }
    }

    private static double deadline(TileRun run, double gap) {
        return run.halo.shareInUse(gap) * run.window.length();
    }

    private long offsets(Window window, Page page, int slot) {
        long packed = 0;
        for (int axis = 0; axis < world.dimensions(); axis++) {
            double position = Flight.position(
                    page, slot, axis, window.start(), window.epoch().gravity());
            packed += Frame.packedOffset(axis, periods(axis, position));
        }
        return packed;
    }

    /** The page that a body came from, which holds its state at the window's start. */
    Page sourcePage(int index) {
        return pages.get((places.get(points.get(index)) & PLACE_MASK) >>> Page.SLOT_BITS);
    }

    int sourceSlot(int index) {
        return IdIndex.slot(places.get(points.get(index)));
    }

    /** How deep in the core an owned body's centre started, or how far from the core any other's, or less. */
    double startDistance(int index) {
        return HalfDouble.value(distances.get(points.get(index)));
    }

    @Override
    public void close() {
        order.close();
        places.close();
        points.close();
        distances.close();
    }
}
