package dev.carom.kernel.lists;

import dev.carom.dynamics.Shift;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Overlap;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.search.SearchContext;
import dev.carom.store.Bodies;

/** Finds the deepest overlap of an owned body, in lists with no reach. Obstacles may overlap each other and the walls. */
final class ListedOverlaps {
    private ListedOverlaps() {}

    static Overlap deepest(SearchContext context, Neighbours neighbours, Dynamics dynamics, double time) {
        neighbours.anchor(dynamics, time, time, 0, 0, 1);
        neighbours.link(Long.MAX_VALUE);
        NeighbourLists lists = neighbours.lists();
        Region region = context.region();
        Bodies bodies = region.bodies();
        Overlap deepest = Overlap.NONE;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (!bodies.has(body, Bodies.OWNED)) {
                continue;
            }
            boolean fixed = bodies.has(body, Bodies.FIXED);
            for (int wall = 0; !fixed && wall < dynamics.walls().count(); wall++) {
                double depth = -dynamics.walls().clearance(wall, body, time) / (2 * bodies.radius(body));
                deepest = depth > deepest.depth() ? new Overlap(depth, bodies.id(body), Overlap.WALL) : deepest;
            }
            for (long place = lists.start(body); place != lists.end(body); place += NeighbourLists.STEP) {
                int entry = lists.entry(place);
                int other = Events.partner(entry);
                if (fixed && bodies.has(other, Bodies.FIXED)) {
                    continue;
                }
                Shift shift = region.frame().shift(body, entry);
                double squared = 0;
                for (int axis = 0; axis < context.world().dimensions(); axis++) {
                    double apart = dynamics.flight().position(body, axis, time)
                            - dynamics.flight().position(other, axis, time)
                            + shift.along(axis, time);
                    squared += apart * apart;
                }
                double depth = 1 - Math.sqrt(squared) / dynamics.contact().distance(body, other);
                deepest = depth > deepest.depth() ? Overlap.ofPair(depth, bodies.id(body), bodies.id(other)) : deepest;
            }
        }
        return deepest;
    }
}
