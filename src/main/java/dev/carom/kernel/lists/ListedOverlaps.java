package dev.carom.kernel.lists;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Shift;
import dev.carom.dynamics.World;
import dev.carom.kernel.Events;
import dev.carom.kernel.Overlap;
import dev.carom.kernel.Region;
import dev.carom.store.Bodies;

/** Looks for overlaps in lists that were built at the time, with no reach. */
final class ListedOverlaps {
    private ListedOverlaps() {}

    static Overlap deepest(World world, Dynamics dynamics, Region region, NeighbourLists lists, double time) {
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
            for (int k = 0; k < bodies.listLength(body); k++) {
                int entry = lists.entry(lists.place(body, k));
                int other = Events.partner(entry);
                if (fixed && bodies.has(other, Bodies.FIXED)) {
                    continue;
                }
                Shift shift = region.frame().shift(body, entry);
                double squared = 0;
                for (int axis = 0; axis < world.dimensions(); axis++) {
                    double apart = bodies.anchor(body, axis) - bodies.anchor(other, axis) + shift.along(axis, time);
                    squared += apart * apart;
                }
                double depth = 1 - Math.sqrt(squared) / dynamics.contact().distance(body, other);
                deepest = depth > deepest.depth() ? Overlap.ofPair(depth, bodies.id(body), bodies.id(other)) : deepest;
            }
        }
        return deepest;
    }
}
