package dev.carom.kernel;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.World;
import dev.carom.model.EngineOptions;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;

/** Builds a region's grid, lists, first predictions and queue. The stored states stay as they are. */
final class ListBuilder {
    /** Lists this much longer than planned mean that the density was misjudged. */
    private static final int MOST_LINKS_PER_BODY = 24;
    /** So many bodies stay in the first-level cache from one step of anchoring to the next. */
    private static final int BATCH = 128;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Neighbours neighbours;
    private final Cutoff cutoff;
    private final EventQueue queue;
    private final NewPairs newPairs;
    private final boolean leads;
    private double reach;

    ListBuilder(
            World world, EngineOptions options, Region region, Neighbours neighbours, Cutoff cutoff, EventQueue queue) {
        this.world = world;
        this.region = region;
        bodies = region.bodies();
        this.neighbours = neighbours;
        this.cutoff = cutoff;
        this.queue = queue;
        newPairs = new NewPairs(world, bodies, queue);
        leads = options.cutoff() != EngineOptions.Cutoff.GLOBAL && options.grid() != EngineOptions.Grid.DENSE;
    }

    void enter(Window window) {
        reach = region.bestReach(window);
    }

    void build(Dynamics dynamics, Predictor predictor, double now, double end) {
        queue.reset(bodies.count(), end);
        while (!link(dynamics, predictor, now, end)) {
            reach /= 2;
        }
        queue.build();
    }

    private boolean link(Dynamics dynamics, Predictor predictor, double now, double end) {
        double listReach =
                cutoff.begin(dynamics, now, end, reach, 0.45 * region.frame().shortestPeriod());
        neighbours.begin(dynamics, end, listReach, leads ? region.bestLead(listReach, end - now) : 0);
        for (int from = 0; from < bodies.count(); from += BATCH) {
            int to = Math.min(bodies.count(), from + BATCH);
            neighbours.anchor(from, to, dynamics.flight(), now);
            predictor.predictAlone(from, to, now, queue);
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
                    neighbours.linked(), pairs, predictor, dynamics.epoch().isGrowing(), now, end);
        }
        return true;
    }

    /** Lists just the pairs that touch, and predicts nothing. */
    void listTouching(Dynamics dynamics, double now) {
        neighbours.begin(dynamics, now, 0, 0);
        neighbours.anchor(0, bodies.count(), dynamics.flight(), now);
        while (neighbours.hasUnlinked()) {
            neighbours.linkSome();
        }
    }
}
