package dev.carom.kernel;

import dev.carom.dynamics.Census;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Kicks;
import dev.carom.dynamics.World;
import dev.carom.dynamics.walls.PistonFace;
import dev.carom.model.EngineOptions;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The event loop: runs the bodies of one region through one window. It is the same for every dimension, wall, rule
 * and {@link Search}, and allocates nothing once its buffers have grown to fit. Not thread-safe; each worker has one.
 */
public final class Kernel implements AutoCloseable {
    /** A region on its own reports back after so many, or one for each body, which keeps the caller in touch. */
    private static final int ENOUGH_COLLISIONS = 1 << 18;

    private static final int MOST_FRESH_CENSUSES = 5;
    /** What a tally takes between two carries. */
    private static final long MOST_EVENTS = 1 << 28;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Frame frame;
    private final SweptVolumes sweptVolumes;
    private final EventOrder order;
    private final EventQueue queue;
    private final Agenda agenda;
    private final Searches searches;
    private final StallCheck stallCheck;
    private final Work work = new Work();
    private final boolean anyFixed;

    private Dynamics dynamics;

    @SuppressWarnings("NullAway.Init") // A run builds it first.
    private Search search;

    /** Null unless the region holds one. */
    private @Nullable PistonFace piston;

    private boolean seamed;
    private boolean amending;
    private double start;
    private double now;
    private long allowance;
    private long budget;
    private boolean inBurst;
    private boolean stalled;

    public Kernel(World world, EngineOptions options, Epoch epoch) {
        this.world = world;
        region = new Region(world);
        bodies = region.bodies();
        frame = region.frame();
        sweptVolumes = region.sweptVolumes();
        order = new EventOrder(bodies, frame);
        queue = new EventQueue(order, options.cutoff() == EngineOptions.Cutoff.GLOBAL);
        anyFixed = world.traits().anyFixed();
        dynamics = Dynamics.of(world, epoch, bodies);
        agenda = new Agenda(region, order, queue, dynamics);
        searches = new Searches(world, options, region, agenda, work);
        stallCheck = new StallCheck(world, region);
    }

    public Region region() {
        return region;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Of the last run. */
    public Work work() {
        return work;
    }

    /** Of the search that the last run ended with. */
    public String path() {
        return search.path();
    }

    public double now() {
        return now;
    }

    /** Whether the last run stopped because time had ceased to advance. */
    public boolean isStalled() {
        return stalled;
    }

    /**
     * Runs the region through the window. The log gets the owned bodies' tally at each sample time that was reached,
     * and once more at the end.
     *
     * @param mostEvents the budget, in which a rebuild of the search counts as one event for each body
     * @return false if it stopped early; the bodies are then right up to {@link #now()}
     */
    public boolean run(Window window, long mostEvents, LongArrayList log) {
        enter(window);
        allowance = Math.min(mostEvents, MOST_EVENTS);
        budget = allowance;
        inBurst = false;
        stalled = false;
        rebuild(window);
        boolean finished = sample(window, log) && runTo(window.end(), window);
        dynamics.tally().writeTo(log);
        return finished;
    }

    /** The deepest overlap of an owned body at the window's start. */
    public Overlap deepestOverlap(Window window) {
        enter(window);
        return searches.lists(window).deepestOverlap(dynamics, now);
    }

    private void enter(Window window) {
        if (window.epoch().number() != dynamics.epoch().number()) {
            dynamics = Dynamics.of(world, window.epoch(), bodies);
        }
        start = window.start();
        now = start;
        seamed = region.isSeamed();
        piston = dynamics.walls().piston();
        if (piston != null) {
            piston.hold(region.piston(), now);
            piston = piston.isHeld() ? piston : null;
        }
        frame.slideTo(window.epoch(), now);
        searches.enter();
        agenda.enter(dynamics, window.end());
        sweptVolumes.begin(window);
        stallCheck.begin(window);
        dynamics.tally().clear();
        work.clear();
    }

    /** Runs to the last sample. Returns false if it stopped before. */
    private boolean sample(Window window, LongArrayList log) {
        Census census = dynamics.census();
        int samples = window.sampleTimes().size();
        // With samples this dense it is cheaper to amend the census at each event than to take it anew.
        boolean worthAmending = samples > MOST_FRESH_CENSUSES
                && window.epoch().gravity() == 0
                && !world.traits().sheared()
                && !world.physics().sumsHelfandMoments()
                && piston == null;
        int sample = 0;
        for (; sample < samples && runTo(window.sampleTimes().get(sample), window); sample++) {
            if (amending) {
                census.settle();
            } else {
                census.take(now);
            }
            if (piston != null) {
                piston.addToCensus(now);
            }
            amending = worthAmending;
            dynamics.tally().writeTo(log);
        }
        amending = false;
        census.settle();
        dynamics.tally().clearCensus();
        return sample == samples;
    }

    /** The piston after a run, if the region holds one. */
    public @Nullable PistonFace piston() {
        return piston;
    }

    private boolean runTo(double stop, Window window) {
        PistonFace held = piston;
        while (held != null && held.nextLook(now) < stop) {
            if (!runWithinLeash(held.nextLook(now), window)) {
                return false;
            }
            if (held.hasStrayed(now)) {
                rebuild(window);
            }
        }
        return runWithinLeash(stop, window);
    }

    private boolean runWithinLeash(double stop, Window window) {
        while (drainThroughBursts(stop)) {
            if (search.deadline() >= stop) {
                now = stop;
                return true;
            }
            now = search.deadline();
            if (!seamed
                    && work.collisions > Math.max(ENOUGH_COLLISIONS, bodies.count())
                    && !stallCheck.isStandingStill(now)) {
                // Loading the bodies afresh now costs little more than the rebuild would.
                return false;
            }
            rebuild(window);
        }
        return false;
    }

    /** The budget is renewed for as long as time stands still, and once more, unless the burst of events has no end. */
    private boolean drainThroughBursts(double stop) {
        while (!drain(stop)) {
            boolean wasInBurst = inBurst;
            inBurst = stallCheck.isStandingStill(now);
            stalled = inBurst && stallCheck.isEndless();
            if (stalled || allowance == 0 || !(inBurst || wasInBurst)) {
                return false;
            }
            dynamics.tally().carry();
            budget = allowance;
        }
        return true;
    }

    /** Handles events until the next is at the stop or at the search's deadline. Returns false if the budget ends. */
    private boolean drain(double stop) {
        for (; budget > 0; budget--) {
            int index = queue.earliest();
            double time = queue.time(index);
            if (time >= stop || time >= search.deadline()) {
                if (!search.catchUp(now)) {
                    return true;
                }
            } else {
                now = time;
                queue.pass(index);
                step(Bodies.handle(index));
            }
        }
        return false;
    }

    /** Handles a body's event and predicts again for whoever it touched. */
    private void step(int body) {
        int event = bodies.event(body);
        if (seamed && now - start > bodies.deadline(body) && isIrrelevant(body)) {
            retire(body);
        } else if (!Events.isPair(event)) {
            switch (event) {
                case Events.REVIEW -> search.review(body, now);
                case Events.REACH -> extend(body);
                case Events.CUE -> followCue(body);
                default -> handleAlone(body, event);
            }
        } else if (isStale(body, Events.partner(event))) {
            postpone(body);
        } else if (crossesRim(body, Events.partner(event))) {
            collideAtRim(body, event);
        } else {
            collide(body, event);
        }
    }

    private boolean isStale(int body, int partner) {
        return bodies.partnerChanges(body) != bodies.changes(partner);
    }

    private boolean crossesRim(int body, int partner) {
        return bodies.flags(body, Bodies.INTERIOR) != bodies.flags(partner, Bodies.INTERIOR);
    }

    /** The partner has changed course, and answers for the pair now. No other event comes before the runner-up. */
    private void postpone(int body) {
        work.staleEvents++;
        if (agenda.runnerUp(body) > now) {
            agenda.schedule(body, agenda.postpone(body));
        } else {
            search.review(body, now);
        }
    }

    private void extend(int body) {
        work.reachEvents++;
        search.extend(body, now);
    }

    private void collide(int body, int event) {
        int partner = Events.partner(event);
        boolean partnerMoves = !anyFixed || !bodies.has(partner, Bodies.FIXED);
        long history = seamed ? SweptVolumes.historyAfter(bodies.history(body), bodies.history(partner), now) : 0;
        long partnerHistory =
                seamed ? SweptVolumes.historyAfter(bodies.history(partner), bodies.history(body), now) : 0;
        beforeChange(body, history);
        if (partnerMoves) {
            search.expectCollision(body, partner);
            beforeChange(partner, partnerHistory);
        }
        dynamics.collision().collide(body, partner, frame.shift(body, event), now);
        work.collisions++;
        if (partnerMoves) {
            renew(body, partner);
        } else {
            renew(body);
        }
    }

    private void collideAtRim(int body, int event) {
        int outer = bodies.has(body, Bodies.INTERIOR) ? Events.partner(event) : body;
        long key = bodies.history(outer);
        collide(body, event);
        if (!bodies.has(outer, Bodies.FIXED)) {
            region.script().add(key, bodies, outer, world.dimensions());
        }
    }

    private void followCue(int body) {
        work.cues++;
        long cue = region.cues().find(body);
        beforeChange(body, region.cues().historyAfter(cue));
        region.cues().play(cue, body, dynamics.flight(), now);
        renew(body);
    }

    private void handleAlone(int body, int event) {
        if (piston != null && event != Events.KICK && dynamics.walls().isPiston(Events.wall(event))) {
            meetPiston(body, event);
            return;
        }
        beforeChange(body, seamed ? SweptVolumes.historyAfter(bodies.history(body), event, now) : 0);
        Kicks thermostat = dynamics.thermostat();
        if (event == Events.KICK && thermostat != null) {
            thermostat.kick(body, now);
        } else {
            dynamics.walls().bounce(Events.wall(event), body, now);
        }
        renew(body);
    }

    /** Others may have pushed it back since the prediction. If only by a hair, rounding can make the true time the earlier. */
    private void meetPiston(int body, int event) {
        double time = dynamics.walls().contactTime(Events.wall(event), body, now);
        if (time > now) {
            search.review(body, now);
            return;
        }
        beforeChange(body, seamed ? SweptVolumes.historyAfter(bodies.history(body), event, time) : 0);
        dynamics.walls().bounce(Events.wall(event), body, time);
        renew(body);
    }

    private boolean isIrrelevant(int body) {
        region.renewDeadline(body, dynamics.flight(), now);
        return now - start > bodies.deadline(body);
    }

    /** Takes a body out of the outer halo. It ends where it is; a velocity of NaN keeps anything from meeting it. */
    private void retire(int body) {
        search.remove(body);
        sweptVolumes.extend(body, now, ~bodies.history(body));
        for (int axis = 0; axis < world.dimensions(); axis++) {
            bodies.setAnchor(body, axis, dynamics.flight().position(body, axis, now));
        }
        bodies.setVelocity(body, 0, Double.NaN);
        bodies.raise(body, Bodies.RETIRED);
        bodies.countChange(body);
        agenda.schedule(body, agenda.idle(body));
    }

    private void renew(int body) {
        afterChange(body);
        search.renew(body, now);
    }

    private void renew(int body, int partner) {
        afterChange(body);
        afterChange(partner);
        search.renew(body, partner, now);
    }

    private void beforeChange(int body, long history) {
        if (seamed) {
            sweptVolumes.extend(body, now, history);
        }
        if (amending) {
            dynamics.census().leave(body, now);
        }
    }

    private void afterChange(int body) {
        if (amending) {
            dynamics.census().enter(body, now);
        }
        bodies.countChange(body);
    }

    private void rebuild(Window window) {
        queue.reset(bodies.count(), window.end());
        frame.slideTo(window.epoch(), now);
        if (piston != null) {
            piston.moor(now);
        }
        search = searches.build(window, dynamics, now);
        order.serve(search);
        queue.build();
        work.anchored += bodies.count();
        budget -= bodies.count();
    }

    @Override
    public void close() {
        region.close();
        searches.close();
        queue.close();
    }
}
