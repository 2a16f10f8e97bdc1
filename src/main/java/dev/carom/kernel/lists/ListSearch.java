package dev.carom.kernel.lists;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.World;
import dev.carom.kernel.Agenda;
import dev.carom.kernel.Overlap;
import dev.carom.kernel.Region;
import dev.carom.kernel.Search;
import dev.carom.kernel.Window;
import dev.carom.kernel.Work;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;

/** Finds events from neighbour lists, and builds those with their grid. It suits any region. */
public final class ListSearch implements Search {
    /** Lists this much longer than planned mean that the density was misjudged. */
    private static final int MOST_LINKS_PER_BODY = 24;
    /** So many bodies stay in the first-level cache from one step of anchoring to the next. */
    private static final int BATCH = 128;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Agenda agenda;
    private final Work work;
    private final NeighbourLists lists;
    private final Anchors anchors;
    private final Prefetch prefetch;
    private final Neighbours neighbours;
    private final ListCutoff cutoff;
    private final NewPairs newPairs;
    private final Delays delays = new Delays();
    private final Delays partnerDelays = new Delays();
    private final boolean leads;
    private Predictor predictor;
    private Reaches reaches;
    private double reach;

    public ListSearch(World world, EngineOptions options, Region region, Agenda agenda, Work work, Window window) {
        this.world = world;
        this.region = region;
        this.agenda = agenda;
        this.work = work;
        bodies = region.bodies();
        lists = new NeighbourLists(bodies);
        anchors = new Anchors(world, options, bodies, region.frame());
        prefetch = new Prefetch(bodies, lists, region.frame());
        neighbours = new Neighbours(world, bodies, region.frame(), anchors, lists, prefetch);
        cutoff = world.traits().sheared() || !world.physics().isGravityDownwards()
                ? new DriftingCutoff(world, bodies, neighbours)
                : options.cutoff() == EngineOptions.Cutoff.GLOBAL
                        ? new GlobalCutoff(world, bodies, options.mask())
                        : new PerParticleCutoff(world, bodies, neighbours);
        newPairs = new NewPairs(world, bodies, agenda);
        leads = !world.traits().sheared()
                && options.cutoff() != EngineOptions.Cutoff.GLOBAL
                && options.grid() != EngineOptions.Grid.DENSE;
        enter(window);
    }

    public void enter(Window window) {
        predictor = new Predictor(world, window, region, lists, agenda, cutoff);
        reaches = new Reaches(world, region, window);
        reach = reaches.bestReach();
    }

    /** Puts every body's first event into the queue. The stored states stay as they are. */
    public void build(Dynamics dynamics, double now, double end) {
        while (!link(dynamics, now, end)) {
            reach /= 2;
        }
    }

    private boolean link(Dynamics dynamics, double now, double end) {
        // Sliding images have codes only for balls that are narrower still.
        double longest =
                (world.traits().sheared() ? 0.15 : 0.45) * region.frame().shortestPeriod();
        double listReach = cutoff.begin(dynamics, now, end, reach, longest);
        neighbours.begin(
                dynamics, end, listReach, leads ? reaches.bestLead(listReach, end - now) : 0, cutoff.stretch());
        for (int from = 0; from < bodies.count(); from += BATCH) {
            int to = Math.min(bodies.count(), from + BATCH);
            neighbours.anchor(from, to, dynamics.flight(), now);
            predictor.predictAlone(from, to, now);
        }
        boolean narrowable = listReach == reach && reach > 0.2 * world.traits().meanRadius();
        long mostLinks = narrowable ? (long) MOST_LINKS_PER_BODY * bodies.count() : Long.MAX_VALUE;
        for (long links = 0; neighbours.hasUnlinked(); ) {
            int pairs = neighbours.linkSome();
            links += pairs;
            if (links > mostLinks) {
                return false;
            }
            newPairs.offer(
                    neighbours.linked(), pairs, predictor.scan(), !world.hasPlainPairs(dynamics.epoch()), now, end);
        }
        return true;
    }

    /** The deepest overlap of an owned body. Obstacles may overlap each other and the walls. */
    public Overlap deepestOverlap(Dynamics dynamics, double now) {
        neighbours.begin(dynamics, now, 0, 0, 1);
        neighbours.anchor(0, bodies.count(), dynamics.flight(), now);
        while (neighbours.hasUnlinked()) {
            neighbours.linkSome();
        }
        return ListedOverlaps.deepest(world, dynamics, region, lists, now);
    }

    @Override
    public double deadline() {
        return cutoff.deadline();
    }

    @Override
    public boolean catchUp(double now) {
        return false;
    }

    @Override
    public void review(int body, double now) {
        predict(body, 0, now);
    }

    @Override
    public void extend(int body, double now) {
        int known = agenda.hasNoOtherEvent(body) ? bodies.listLength(body) : 0;
        cutoff.atExit(body, now);
        predict(body, known, now);
    }

    @Override
    public void renew(int body, double now) {
        cutoff.noteVelocity(body, now);
        predict(body, 0, now);
    }

    @Override
    public void expectCollision(int body, int partner) {}

    /** Both scans start before either is finished, so that each fills the other's waits. */
    @Override
    public void renew(int body, int partner, double now) {
        cutoff.noteVelocity(body, now);
        cutoff.noteVelocity(partner, now);
        work.predictions += 2;
        predictor.scanAfterChange(body, now, delays);
        predictor.scanAfterChange(partner, now, partnerDelays);
        agenda.schedule(body, predictor.choose(body, now, delays));
        agenda.schedule(partner, predictor.choose(partner, now, partnerDelays));
    }

    /** The neighbours before the first position are known to be out of the way. */
    private void predict(int body, int first, double now) {
        work.predictions++;
        agenda.schedule(body, predictor.predict(body, first, now, delays));
    }

    /** It stays in the lists, where its velocity of NaN keeps anything from meeting it. */
    @Override
    public void remove(int body) {}

    @Override
    public String path() {
        return "lists";
    }

    @Override
    public boolean prefetches() {
        return prefetch.isWorthwhile();
    }

    @Override
    public void prefetch(int[] indices, int count) {
        prefetch.forEvents(indices, count);
    }

    @Override
    public void close() {
        lists.close();
        anchors.close();
        delays.close();
        partnerDelays.close();
    }
}
