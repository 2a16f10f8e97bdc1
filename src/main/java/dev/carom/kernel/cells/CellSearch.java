package dev.carom.kernel.cells;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.kernel.Agenda;
import dev.carom.kernel.QuickContact;
import dev.carom.kernel.Region;
import dev.carom.kernel.Search;
import dev.carom.kernel.Times;
import dev.carom.kernel.Work;
import dev.carom.model.EngineOptions;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;
import org.jspecify.annotations.Nullable;

/**
 * Finds events by screening the cells that a body's path comes near, up to a <i>horizon</i> at which it leaves its own.
 * Of any two bodies, the one that predicted later has seen the other as it is, and answers for the pair.
 */
public final class CellSearch implements Search {
    /** A body that is aimed in place can go at least this share of its sight. */
    private static final float CLEARANCE = 0.16f;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Agenda agenda;
    private final Work work;
    private final EngineOptions.Vector vector;
    private final Screens screens;
    private final Mesh mesh;
    private final Lanes lanes;
    private final Stencils stencils;
    private final Gauge gauge;
    private final Sights sights = new Sights();
    private final Tenancy tenancy;
    private final MeshPlanner planner;
    private final Solver solver;
    private final WideSearch wide;
    private final Lookahead lookahead;
    private final @Nullable SlidingRows rows;
    private final Shells shells;
    private final Scan first;
    private final Scan second;
    private boolean caged;
    /** Two that have just collided cannot meet again unless one changes course, other than at their own steps. */
    private boolean partnersPart;

    private long rebuildAt;

    public CellSearch(World world, EngineOptions options, Region region, Agenda agenda, Work work, Dynamics dynamics) {
        this.world = world;
        this.region = region;
        this.agenda = agenda;
        this.work = work;
        bodies = region.bodies();
        vector = options.vector();
        boolean sized = world.traits().sized();
        screens = Screens.of(Screen.Needs.of(world.traits()), vector != EngineOptions.Vector.OFF);
        mesh = new Mesh(world.dimensions());
        lanes = new Lanes(mesh, sized);
        stencils = new Stencils(world.dimensions());
        rows = world.traits().sheared() ? new SlidingRows(bodies, lanes, stencils) : null;
        shells = new Shells(world.traits().stepped());
        first = new Scan(shells);
        second = new Scan(shells);
        gauge = new Gauge(bodies, mesh, stencils, sized, rows);
        tenancy = new Tenancy(region, lanes, rows, dynamics);
        planner = new MeshPlanner(world, region, mesh, tenancy);
        solver = new Solver(bodies, lanes, stencils, rows, gauge, agenda, work, screens);
        wide = new WideSearch(mesh, stencils, rows, gauge, tenancy, solver, agenda);
        lookahead = new Lookahead(region, agenda.queue(), lanes);
    }

    /** Puts every body's first event into the queue. Returns false if cells do not suit the region. */
    public boolean build(Dynamics dynamics, double now, double end) {
        Epoch epoch = dynamics.epoch();
        Crowding crowding = Crowding.of(world, epoch, region, screens.lanes());
        if (rows != null) {
            rows.begin(epoch, now);
        }
        if ((vector != EngineOptions.Vector.ALWAYS
                        && crowding.favoursLists(
                                bodies.count(),
                                world.packingFraction(epoch.scale()),
                                epoch.gravity() > 0
                                        || rows != null
                                        || (world.traits().stepped() && !epoch.isGrowing())))
                || !planner.plan(dynamics, now, end, crowding.bodiesPerCell())
                || !gauge.calibrate(epoch, world.space(), now, end, planner.ordinaryRadius(), region.speed())
                || (rows != null && !rows.calibrate(gauge, end, region.frame().shortSlide()))) {
            return false;
        }
        sights.build(mesh, gauge, crowding);
        float typicalSight = sights.of((int) crowding.bodiesPerCell());
        gauge.setClearance(CLEARANCE * typicalSight);
        stencils.build(mesh, gauge);
        shells.fit(world, epoch);
        lanes.reset(planner.blocks());
        solver.enter(new QuickContact(world, epoch, region), world.hasPlainPairs(epoch));
        caged = crowding.isCaged() && !epoch.pull().isTilted() && rows == null;
        partnersPart = !epoch.isGrowing() && (rows == null || !rows.seesTwoImages());
        for (int axis = 0; axis < world.dimensions(); axis++) {
            partnersPart &= !mesh.seesTwoImages(axis);
        }
        wide.reset(bodies.count());
        fill(dynamics, now, typicalSight);
        boolean followed = !wide.anyLost();
        wide.reset(bodies.count());
        rebuildAt = Times.bits(rows == null ? Contact.NEVER : rows.deadline());
        return followed;
    }

    /** Each body is screened against those that came before it, so each pair once. Those with no event come first. */
    private void fill(Dynamics dynamics, double now, float sight) {
        EventQueue queue = agenda.queue();
        boolean falling = dynamics.epoch().gravity() > 0;
        boolean restLasts = region.moving() < bodies.count() && dynamics.leavesAtRest();
        for (int index = 0; (restLasts || world.traits().anyFixed()) && index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (isIdle(body, restLasts) && !bodies.has(body, Bodies.RETIRED)) {
                tenancy.classify(body);
                tenancy.admit(body);
                if (!falling && !bodies.has(body, Bodies.IRREGULAR)) {
                    gauge.aimAlongPath(body, now, sight, first);
                    write(body, first);
                }
            }
        }
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (isIdle(body, restLasts)) {
                queue.put(index, agenda.idle(body));
            } else {
                enter(body, now, sight);
            }
            if (solver.backlog().isFull() || index == bodies.count() - 1) {
                for (int k = 0, open = solver.catchUp(now, true); k < open; k++) {
                    queue.put(Bodies.index(solver.undecided(k)), predictAtOnce(solver.undecided(k), now));
                }
            }
        }
    }

    private boolean isIdle(int body, boolean restLasts) {
        return bodies.has(body, Bodies.FIXED | Bodies.RETIRED)
                || (restLasts && bodies.isAtRest(body) && !bodies.has(body, Bodies.SCRIPTED));
    }

    private void enter(int body, double now, float sight) {
        tenancy.classify(body);
        gauge.aimAlongPath(body, now, sight, first);
        if (!isPlain(body, first)) {
            tenancy.admit(body);
            agenda.queue().put(Bodies.index(body), predictWidely(body, now, first));
            return;
        }
        solver.screen(first);
        bodies.setLane(body, lanes.add(first.cell));
        write(body, first);
        if (solver.canWait(body, first)) {
            solver.putOff(body, now, first);
        } else {
            agenda.queue().put(Bodies.index(body), solver.solve(body, now, first));
        }
    }

    @Override
    public double deadline() {
        return Times.of(Times.earlier(rebuildAt, solver.backlog().due()));
    }

    @Override
    public boolean catchUp(double now) {
        if (solver.backlog().end() == 0) {
            return false;
        }
        if (lookahead.isWorthwhile()) {
            lookahead.forSolving(solver.backlog());
        }
        for (int k = 0, open = solver.catchUp(now, false); k < open; k++) {
            agenda.schedule(solver.undecided(k), predictAtOnce(solver.undecided(k), now));
        }
        return true;
    }

    private long predictAtOnce(int body, double now) {
        hide(body);
        aim(body, now, first);
        if (!isPlain(body, first)) {
            return predictWidely(body, now, first);
        }
        solver.screen(first);
        write(body, first);
        return solver.solve(body, now, first);
    }

    @Override
    public void review(int body, double now) {
        renew(body, now);
    }

    @Override
    public void extend(int body, double now) {
        if (bodies.has(body, Bodies.IRREGULAR)) {
            tenancy.relocate(body, now);
        } else {
            tenancy.follow(body, now);
        }
        renew(body, now);
    }

    @Override
    public void renew(int body, double now) {
        work.predictions++;
        hide(body);
        aim(body, now, first);
        if (isPlain(body, first)) {
            work.screened++;
            solver.screen(first);
            finish(body, now, first);
        } else {
            agenda.schedule(body, predictWidely(body, now, first));
        }
    }

    /** A vector load waits for a recent store to one of its lanes, so these are done as early as can be. */
    @Override
    public void expectCollision(int body, int partner) {
        hide(body);
        hide(partner);
    }

    /** Each step is taken for both before the next, so that each fills the other's waits. */
    @Override
    public void renew(int body, int partner, double now) {
        if (caged) {
            gauge.aimInPlace(body, now, first);
            gauge.aimInPlace(partner, now, second);
        } else {
            aim(body, now, first);
            aim(partner, now, second);
        }
        if (!(partnersPart && isPlain(body, first) && isPlain(partner, second))) {
            renew(body, now);
            renew(partner, now);
            return;
        }
        work.predictions += 2;
        work.screened += 2;
        solver.screen(first);
        solver.screen(second);
        if (world.traits().stepped()) {
            finish(partner, now, second);
            write(body, first);
            agenda.schedule(body, solver.solveWith(body, bodies.event(body), now, first));
        } else {
            finish(body, now, first);
            finish(partner, now, second);
        }
    }

    private void finish(int body, double now, Scan scan) {
        write(body, scan);
        if (solver.canWait(body, scan)) {
            agenda.queue().cancel(Bodies.index(body));
            solver.putOff(body, now, scan);
        } else {
            agenda.schedule(body, solver.solve(body, now, scan));
        }
    }

    private boolean isPlain(int body, Scan scan) {
        return !bodies.has(body, Bodies.IRREGULAR) && solver.list(scan);
    }

    private void hide(int body) {
        if (!bodies.has(body, Bodies.IRREGULAR)) {
            lanes.hide(bodies.lane(body));
        }
    }

    private void write(int body, Scan scan) {
        lanes.write(bodies.lane(body), tenancy.tenant(body), scan);
    }

    private void aim(int body, double now, Scan scan) {
        gauge.aimAlongPath(body, now, sights.of(mesh.count(bodies.cell(body))), scan);
    }

    private long predictWidely(int body, double now, Scan scan) {
        long time = wide.predict(body, now, scan);
        if (wide.isWorn()) {
            rebuildAt = Times.bits(now);
        }
        return time;
    }

    @Override
    public void remove(int body) {
        tenancy.evict(body);
    }

    @Override
    public String path() {
        return screens.fastest() instanceof ScalarScreen ? "scalar" : "vector";
    }

    @Override
    public boolean prefetches() {
        return lookahead.isWorthwhile();
    }

    @Override
    public void prefetch(int[] indices, int count) {
        lookahead.forEvents(indices, count);
    }

    @Override
    public void close() {
        mesh.close();
        lanes.close();
        stencils.close();
        solver.close();
        first.close();
        second.close();
    }
}
