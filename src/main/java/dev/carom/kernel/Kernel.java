package dev.carom.kernel;

import dev.carom.dynamics.Andersen;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.model.EngineOptions;
import dev.carom.queue.EventQueue;
import dev.carom.queue.PackedTree;
import dev.carom.queue.TournamentTree;
import dev.carom.store.Bodies;
import org.agrona.collections.LongArrayList;

/**
 * The event loop: runs the bodies of one region through one window. It is the same for every dimension, wall, rule,
 * grid and cut-off, and allocates nothing once its buffers have grown to fit. Not thread-safe; each worker has one.
 */
public final class Kernel implements AutoCloseable {
    /** How a run ended. */
    public enum Outcome {
        FINISHED,
        /** The budget ran out. The bodies are right up to {@link #now()}. */
        SPENT,
        /** Two events were too close for the packed tree to order. Load the bodies again and run exactly. */
        TIED
    }

    /** Lists this much longer than planned mean that the density was misjudged. */
    private static final int MOST_LINKS_PER_BODY = 24;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Frame frame;
    private final Trails trails;
    private final NeighbourLists lists;
    private final Neighbours neighbours;
    private final EventOrder order;
    private final Cutoff cutoff;
    private final TournamentTree exactTree;
    private final PackedTree packedTree = new PackedTree();
    private final Work work = new Work();
    private final boolean anyFixed;

    private Dynamics dynamics;
    private Predictor predictor;
    private EventQueue queue = packedTree;
    private boolean packed;
    private boolean seamed;
    private double start;
    private double now;
    private double reach;
    private long lastTick;
    private long budget;

    public Kernel(World world, EngineOptions options, Epoch epoch) {
        this.world = world;
        region = new Region(world);
        bodies = region.bodies();
        frame = region.frame();
        trails = region.trails();
        lists = new NeighbourLists(bodies);
        neighbours = new Neighbours(world, options, bodies, frame, lists);
        order = new EventOrder(bodies, frame);
        exactTree = new TournamentTree(order);
        cutoff = options.cutoff() == EngineOptions.Cutoff.GLOBAL
                ? new GlobalCutoff(world, bodies, options.mask())
                : new PerParticleCutoff(world, bodies, neighbours);
        anyFixed = world.traits().anyFixed();
        dynamics = Dynamics.of(world, epoch, bodies);
        predictor = new Predictor(world, dynamics, bodies, lists, frame, order, cutoff);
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

    public double now() {
        return now;
    }

    /**
     * Runs the region through the window. The log gets the owned bodies' tally at each sample time that was reached,
     * and once more at the end.
     *
     * @param exact whether to use the tree that can break ties
     * @param mostEvents the budget, in which a rebuild of the lists counts as one event for each body
     */
    public Outcome run(Window window, boolean exact, long mostEvents, LongArrayList log) {
        enter(window);
        packed = !exact;
        queue = exact ? exactTree : packedTree;
        lastTick = -1;
        budget = mostEvents;
        rebuild(window);
        Outcome outcome = Outcome.FINISHED;
        for (int sample = 0; sample < window.sampleTimes().size() && outcome == Outcome.FINISHED; sample++) {
            outcome = runTo(window.sampleTimes().get(sample), window);
            if (outcome == Outcome.FINISHED) {
                Census.log(world, dynamics, bodies, now, log);
            }
        }
        outcome = outcome == Outcome.FINISHED ? runTo(window.end(), window) : outcome;
        dynamics.tally().writeTo(log);
        return outcome;
    }

    /** The deepest overlap of an owned body at the window's start. */
    public Overlap deepestOverlap(Window window) {
        enter(window);
        neighbours.anchor(dynamics, now, now, 0);
        for (int index = 0; index < bodies.count(); index++) {
            neighbours.link(index);
        }
        return Overlap.deepest(world, dynamics, region, lists, now);
    }

    private void enter(Window window) {
        if (!window.epoch().equals(dynamics.epoch())) {
            dynamics = Dynamics.of(world, window.epoch(), bodies);
            predictor = new Predictor(world, dynamics, bodies, lists, frame, order, cutoff);
        }
        start = window.start();
        now = start;
        seamed = region.isSeamed();
        reach = region.bestReach(window);
        predictor.setEnd(window.end());
        trails.begin(start, window.epoch().gravity());
        dynamics.tally().clear();
        work.clear();
    }

    private Outcome runTo(double stop, Window window) {
        while (true) {
            Outcome outcome = drain(stop);
            if (outcome != Outcome.FINISHED) {
                return outcome;
            }
            if (cutoff.deadline() >= stop) {
                now = stop;
                return outcome;
            }
            now = cutoff.deadline();
            rebuild(window);
        }
    }

    /** Handles events until the next is at the stop or at the cut-off's deadline. */
    private Outcome drain(double stop) {
        while (true) {
            int body = Bodies.handle(queue.earliest());
            double time = bodies.eventTime(body);
            boolean expired = time >= cutoff.deadline();
            if (packed && packedTree.earliestTick() <= lastTick && !expired) {
                return Outcome.TIED;
            }
            if (budget < 0) {
                return Outcome.SPENT;
            }
            if (expired || time >= stop) {
                return Outcome.FINISHED;
            }
            if (!step(body, time)) {
                return Outcome.TIED;
            }
        }
    }

    /** Handles the earliest event and predicts again for whoever it touched. Returns false on a tie it cannot order. */
    private boolean step(int body, double time) {
        now = time;
        budget--;
        if (packed) {
            lastTick = packedTree.earliestTick();
        }
        int event = bodies.event(body);
        if (seamed && time - start > bodies.deadline(body)) {
            retire(body);
        } else if (!Events.isPair(event)) {
            handleAlone(body, event);
        } else if (bodies.partnerChanges(body) != bodies.changes(Events.partner(event))) {
            work.staleEvents++;
            schedule(body, predictor.predict(body, 0, now));
        } else if (packed && partnerIsTied(body, event)) {
            return false;
        } else {
            collide(body, event);
        }
        return true;
    }

    /** Whether the partner holds another event in this very tick, which the collision would overwrite unseen. */
    private boolean partnerIsTied(int body, int event) {
        int partner = Events.partner(event);
        long differs = (bodies.event(partner) ^ Events.mirrored(body, event))
                | (Double.doubleToRawLongBits(bodies.eventTime(partner)) ^ Double.doubleToRawLongBits(now));
        // Half of all partners hold this same event, so the two tests share one branch.
        long same = ((differs - 1) & ~differs) >>> 63;
        return ((packedTree.tickOf(Bodies.index(partner)) ^ lastTick) | same) == 0;
    }

    private void collide(int body, int event) {
        int partner = Events.partner(event);
        boolean partnerMoves = !anyFixed || !bodies.has(partner, Bodies.FIXED);
        if (seamed) {
            long history = trails.historyAfter(body, bodies.history(partner), now);
            trails.extend(body, now, history);
            if (partnerMoves) {
                trails.extend(partner, now, history);
            }
        }
        dynamics.collision().collide(body, partner, frame.shift(body, event), now);
        work.collisions++;
        bodies.countChange(body);
        if (partnerMoves) {
            bodies.countChange(partner);
            renew(partner);
        }
        renew(body);
    }

    private void handleAlone(int body, int event) {
        if (event == Events.REACH) {
            work.reachEvents++;
            cutoff.atExit(body, now);
            schedule(body, predictor.predict(body, 0, now));
            return;
        }
        if (seamed) {
            trails.extend(body, now, trails.historyAfter(body, event, now));
        }
        Andersen thermostat = dynamics.thermostat();
        if (event == Events.KICK && thermostat != null) {
            thermostat.kick(body, now);
        } else {
            dynamics.walls().bounce(Events.wall(event), body, now);
        }
        bodies.countChange(body);
        renew(body);
    }

    /** Takes a body out of the outer halo. It ends where it is; a velocity of NaN keeps anything from meeting it. */
    private void retire(int body) {
        trails.extend(body, now, ~bodies.history(body));
        for (int axis = 0; axis < world.dimensions(); axis++) {
            bodies.setAnchor(body, axis, dynamics.flight().position(body, axis, now));
        }
        bodies.setVelocity(body, 0, Double.NaN);
        bodies.raise(body, Bodies.RETIRED);
        bodies.countChange(body);
        schedule(body, predictor.idle(body));
    }

    private void renew(int body) {
        cutoff.noteVelocity(body, now);
        schedule(body, predictor.predictAfterChange(body, now));
    }

    private void schedule(int body, double time) {
        work.predictions++;
        queue.update(Bodies.index(body), time);
    }

    /** Builds grid, lists and tree. The stored states stay as they are. */
    private void rebuild(Window window) {
        queue.reset(bodies.count(), window.start(), window.end());
        while (!link(window.end())) {
            reach /= 2;
        }
        for (int index = 0; anyFixed && index < bodies.count(); index++) {
            predictFirst(index, 0);
        }
        queue.build();
        work.anchored += bodies.count();
        budget -= bodies.count();
    }

    private boolean link(double end) {
        double listReach = cutoff.begin(dynamics, now, reach, 0.45 * frame.shortestPeriod());
        neighbours.anchor(dynamics, now, end, listReach);
        boolean narrowable = listReach == reach && reach > 0.2 * world.traits().meanRadius();
        long mostLinks = narrowable ? (long) MOST_LINKS_PER_BODY * bodies.count() : Long.MAX_VALUE;
        for (int index = 0; index < bodies.count(); index++) {
            // One of a pair is enough to hold its event, so each body predicts only for the pairs that it finds.
            int listed = bodies.listLength(Bodies.handle(index));
            neighbours.link(index);
            if (neighbours.links() > mostLinks) {
                return false;
            }
            if (!anyFixed) {
                predictFirst(index, listed);
            }
        }
        return true;
    }

    private void predictFirst(int index, int first) {
        int body = Bodies.handle(index);
        boolean inert = bodies.has(body, Bodies.FIXED | Bodies.RETIRED);
        queue.put(index, inert ? predictor.idle(body) : predictor.predict(body, first, now));
    }

    @Override
    public void close() {
        region.close();
        lists.close();
        neighbours.close();
        exactTree.close();
        packedTree.close();
    }
}
