package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Work;
import dev.carom.kernel.search.Agenda;
import dev.carom.kernel.search.CloseEntries;
import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.FirstEvent;
import dev.carom.kernel.search.ScreenChoice;
import dev.carom.kernel.search.ScreenKind;
import dev.carom.kernel.search.Search;
import dev.carom.kernel.search.SearchContext;
import dev.carom.kernel.search.Ticks;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;
import dev.carom.store.Branchless;

/** Finds events by screening the cells that a body's path comes near, up to a <i>horizon</i> at which it leaves its own. */
public final class CellSearch implements Search {
    /** All is built anew once this share of the bodies have had to do without the screen, as floats wear out with age. */
    private static final double WORN = 0.125;

    /** Beyond so many bodies it pays to {@linkplain Region#sink touch} their cells first. */
    private static final int CACHED = 20_000;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Agenda agenda;
    private final FirstEvent first;
    private final Work work;
    private final EngineOptions.Vector vector;
    private final ScreenChoice<CellScreen> screens;
    private final Mesh mesh;
    private final CellPlaces places;
    private final Lanes lanes;

    private final FloatFrame floats;
    private final CellOccupancy occupancy;
    private final MeshPlanner planner;
    private final Unevenness unevenness;

    private final CellRows rows;
    private final Tasks tasks;
    private final Scans scans;
    private final Aiming aiming;
    private final Spots spots;
    private final UnboundedPairs unbounded;

    /** For bodies that are aimed outside a batch. */
    private final EventList aside = new EventList();

    /** Two that have just collided cannot meet again, unless they grow or have steps, or one falls and the other is fixed. */
    private boolean partnersPart;

    private double expiry;
    private long wearLeft;

    public CellSearch(SearchContext context, Dynamics dynamics) {
        world = context.world();
        region = context.region();
        bodies = region.bodies();
        agenda = context.agenda();
        first = context.first();
        work = context.work();
        vector = context.options().vector();
        boolean sized = world.traits().sized();
        screens = new ScreenChoice<>(CellScreens.of(ScreenKind.of(world.traits())), context.options());
        mesh = new Mesh(world.dimensions());
        places = new CellPlaces(mesh, region.frame());
        lanes = new Lanes(mesh, sized);
        tasks = new Tasks(world.dimensions(), world.traits().stepped());
        scans = tasks.scans;
        rows = world.traits().sheared() ? new SlidingRows(lanes) : new CellRows(lanes);
        floats = new FloatFrame(bodies, mesh, places, sized, rows, scans);
        occupancy = new CellOccupancy(region, places, lanes, rows, dynamics);
        planner = new MeshPlanner(world, region, rows, occupancy);
        unevenness = new Unevenness(world, region);

        aiming = new Aiming(tasks, lanes, places, floats, occupancy);
        spots = Spots.of(world, bodies, context.log());
        unbounded = new UnboundedPairs(context, tasks, lanes);
        aside.makeRoom(MOST_AT_ONCE);
    }

    /** Returns false if cells do not suit the region. */
    public boolean build(Dynamics dynamics, double now, double end) {
        Epoch epoch = dynamics.epoch();
        Crowding crowding = Crowding.of(world, epoch, region, screens.mayUseVectors() ? Lanes.WIDTH : 1);
        rows.begin(epoch, now);
        double perCell = crowding.bodiesPerCell(bodies.count());

        if ((vector != EngineOptions.Vector.ALWAYS
                        && (crowding.favoursLists(world, epoch) || unevenness.favoursLists(epoch, perCell)))
                || !planner.plan(dynamics, now, end, crowding, unevenness.largestCommonRange(perCell))
                || !floats.calibrate(
                        dynamics,
                        world.space(),
                        now,
                        end,
                        agenda.ticks().unit(),
                        planner.ordinaryRadius(),
                        region.speed())
                || !rows.calibrate(
                        floats,
                        scans.edges[0],
                        agenda.ticks().unit(),
                        region.frame().shortSlide())) {
            return false;
        }
        aiming.horizons.build(mesh, floats, crowding);
        tasks.ways.build(mesh, floats);
        tasks.align();
        spots.enter(dynamics);
        tasks.shells.fit(world, epoch);
        lanes.reset(planner.blocks());
        partnersPart = !epoch.isGrowing()
                && !world.traits().stepped()
                && !(world.traits().anyFixed() && epoch.gravity() > 0);

        expiry = rows.expiry();
        wearLeft = (long) (WORN * bodies.count()) + 64;
        boolean filled = fill(dynamics, now);
        work.placedInCells += filled ? bodies.count() : 0;
        return filled;
    }

    /** Returns false if a body cannot be followed through the cells. */
    private boolean fill(Dynamics dynamics, double now) {
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (bodies.has(body, Bodies.RETIRED)) {
                continue;
            }
            if (floats.isTooFast(body)) {
                return false;
            }
            occupancy.classify(body);
            occupancy.admit(body);
        }
        for (int from = 0; region.anyIdle() && from < bodies.count(); from += MOST_AT_ONCE) {
            writeIdle(from, Math.min(bodies.count(), from + MOST_AT_ONCE), dynamics, now);
        }
        return true;
    }

    /** Of a stretch of indices. The other bodies are written when they are predicted. */
    private void writeIdle(int from, int to, Dynamics dynamics, double now) {
        aside.endAt(0);
        for (int index = from; index < to; index++) {
            int body = Bodies.handle(index);
            if (bodies.has(body, Bodies.RETIRED) || !region.isIdle(body, dynamics)) {
                continue;
            }
            if (dynamics.epoch().gravity() > 0) {
                occupancy.unbound(body);
            } else {
                aside.add(body, Events.REVIEW, now);
            }
        }
        aiming.aim(aside, 0, aside.count(), screens.next(0).aim());
    }

    @Override
    public double expiry() {
        return expiry;
    }

    @Override
    public boolean goesOn(double now) {
        return wearLeft >= 0;
    }

    @Override
    public void predict(EventList events, long from, long to) {
        int count = EventList.number(to - from);
        boolean large = bodies.count() > CACHED;
        CellScreen screen = screens.next(count);
        if (large) {
            region.sink(aiming.touch(events, from, to));
        }
        long unserved = aiming.aim(events, from, count, screen.aim());
        for (long left = unserved; left != 0; left &= left - 1) {
            scans.confine(Long.numberOfTrailingZeros(left));
        }
        rows.list(tasks, count);
        if (large) {
            region.sink(tasks.touch(lanes));
        }

        screen.bound().run(lanes.floats(), tasks, count);
        for (int scan = holdWhileBounded(events, from, 0, count);
                scan < count;
                scan = holdWhileBounded(events, from, scan + 1, count)) {
            if ((unserved >>> scan & 1) == 0) {
                complete(scan, events, from + scan * EventList.STEP);
            }
        }
        work.screened += count;
        for (long left = unserved; left != 0; left &= left - 1) {
            long at = from + Long.numberOfTrailingZeros(left) * EventList.STEP;
            predictExactly(events.body(at), events.time(at));
        }
        if (!partnersPart) {
            unbounded.addPartners(events, from, to);
        }
        unbounded.offer();
    }

    /** Enters the scans' events from one on, up to and with the first scan that its bounds do not settle. Returns that one. */
    private int holdWhileBounded(EventList events, long from, int first, int count) {
        Ticks ticks = agenda.ticks();
        for (int scan = first; scan < count; scan++) {
            long at = from + scan * EventList.STEP;
            if (needsExactTimes(scan, events.event(at))) {
                return scan;
            }
            int start = tasks.start(scan);
            int horizon = scans.horizonKey(scan);
            int best = scans.get(Scans.BEST, scan);
            long lead = (long) best - horizon;
            int task = Branchless.ifNegative(lead, Tasks.taskOf(best, start), start);
            int now = ticks.within(events.time(at));
            agenda.hold(
                    events.body(at),
                    Branchless.ifNegative(lead, tasks.entry(lanes, scan, task, best & (Lanes.WIDTH - 1)), Events.REACH),
                    DelayKeys.tickAfter(now, Math.min(best, horizon) & ~DelayKeys.SLOT_MASK),
                    DelayKeys.tickAfter(now, Math.min(scans.get(Scans.SECOND, scan), horizon) & ~DelayKeys.SLOT_MASK));
            // The body itself has no bound, and nor has a partner that it has just met.
            if (scans.get(Scans.DOUBTFUL, scan) + (events.event(at) >>> 31) != 2) {
                return scan;
            }
        }
        return count;
    }

    private boolean needsExactTimes(int scan, int met) {
        return met == Events.EXACT_REVIEW
                || tasks.start(scan + 1L) - tasks.start(scan) > Tasks.MOST_PER_SCAN * Tasks.STEP;
    }

    private void complete(int scan, EventList events, long at) {
        int body = events.body(at);
        if (needsExactTimes(scan, events.event(at))) {
            solve(scan, body, events.time(at), floats.time(scans.horizonKey(scan), events.time(at)), true);
        } else {
            unbounded.addLanes(scan, body, events.event(at));
        }
    }

    @Override
    public void predictExactly(int body, double now) {
        aside.set(0, body, Events.REVIEW, now);
        boolean served = aiming.aim(aside, 0, 1, screens.scalar().aim()) == 0;
        boolean border = mesh.isBorder(places.cell(body));
        double horizon = border ? occupancy.exitFromBorder(body, now) : floats.time(scans.horizonKey(0), now);
        boolean bounded = served || (floats.isBounded(0) && !border && rows.screensAround());
        float margin = scans.margin;
        if (served) {
            rows.list(tasks, 1);
        } else {
            floats.enterFallingFrame(0);
            horizon = Math.min(horizon, now + rows.listAround(tasks, floats, occupancy.range(body)));
        }
        if (bounded) {
            screens.next(1).bound().run(lanes.floats(), tasks, 1);
        } else {
            wearLeft--;
            expiry = floats.isTooFast(body) ? Math.min(expiry, now) : expiry;
        }
        scans.margin = margin;
        solve(0, body, now, horizon, bounded);
    }

    /** Solves every pair of a scan whose bound is not after the first event so far. */
    private void solve(int scan, int body, double now, double horizon, boolean bounded) {
        first.begin(body, horizon);
        for (int task = tasks.start(scan); task != tasks.start(scan + 1L); task += Tasks.STEP) {
            for (int lane = 0; lane < tasks.tenants(task); lane++) {
                int pair = tasks.firstPair(task) + lane;
                int key = DelayKeys.of(
                        bounded && tasks.pairs[pair + Tasks.OVERLAP] < 0
                                ? Float.floatToRawIntBits(tasks.pairs[pair + Tasks.DELAY])
                                : 0,
                        0);
                if (key < scans.horizonKey(scan)) {
                    offer(body, tasks.entry(lanes, scan, task, lane), now, floats.time(key, now));
                }
            }
        }
        first.hold();
    }

    private void offer(int body, int entry, double now, double bound) {
        if (bound > Math.max(now, first.time())) {
            first.allowFor(bound);
        } else if (Events.partner(entry) != body) {
            first.offerPair(entry);
        }
    }

    @Override
    public void findClose(CloseEntries close) {
        spots.findClose(close);
    }

    @Override
    public void extend(int body, double now) {
        if (places.isIrregular(body)) {
            occupancy.relocate(body, now);
        } else if (!occupancy.follow(body, now)) {
            aiming.horizons.lengthen(mesh.count(places.cell(body)));
        }
    }

    @Override
    public void restore(int body, double now) {
        occupancy.relocate(body, now);
    }

    @Override
    public void remove(int body) {
        occupancy.evict(body);
    }

    @Override
    public String path() {
        return screens.usesVectors() ? "vector" : "scalar";
    }

    @Override
    public void close() {
        mesh.close();
        places.close();
        lanes.close();

        tasks.close();
        spots.close();
        aside.close();
        unbounded.close();
    }
}
