package dev.carom.kernel;

import dev.carom.dynamics.Andersen;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Walls;
import dev.carom.dynamics.World;
import dev.carom.grid.Found;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;
import dev.carom.store.OffHeap;

/**
 * Finds a body's earliest event, its local minimum, and stores it with the body. Times are raw bits, and those from the
 * window's end on are all given as the end. Holds for one epoch.
 */
final class Predictor {
    private final Bodies bodies;
    private final NeighbourLists lists;
    private final EventOrder order;
    private final Cutoff cutoff;
    private final Dynamics dynamics;
    private final OffHeap staged;
    private final PairScan scan;
    private final boolean kicked;
    private final boolean anyFixed;
    private double end;
    private long endBits;

    Predictor(
            World world,
            Dynamics dynamics,
            Bodies bodies,
            NeighbourLists lists,
            Frame frame,
            EventOrder order,
            Cutoff cutoff,
            OffHeap staged) {
        this.dynamics = dynamics;
        this.bodies = bodies;
        this.lists = lists;
        this.order = order;
        this.cutoff = cutoff;
        this.staged = staged;
        scan = new PairScan(world, dynamics, bodies, lists, frame, staged);
        kicked = dynamics.thermostat() != null;
        anyFixed = world.traits().anyFixed();
    }

    void setEnd(double windowEnd) {
        end = windowEnd;
        endBits = Double.doubleToRawLongBits(windowEnd);
    }

    long predict(int body, double now) {
        stageExit(body, 0, now);
        scan.stageList(body, PairScan.STEP, end);
        return choose(body, 0);
    }

    /** The first half of a prediction for a body whose velocity has just changed. Returns the next free place. */
    long stageAfterChange(int body, long at, double now) {
        long next = stageExit(body, at, now);
        scan.stageListAfterChange(body, at + PairScan.STEP, end);
        return next;
    }

    private long stageExit(int body, long at, double now) {
        long next = at + (bodies.listLength(body) + 1L) * PairScan.STEP;
        staged.reserve(next);
        staged.putDouble(at, cutoff.exitTime(body, now));
        return next;
    }

    /** The second half: takes the earliest of what was staged at the place. */
    long choose(int body, long at) {
        long best = limit(staged.getLong(at));
        int event = Events.REACH;
        if (kicked || bodies.has(body, Bodies.NEAR_WALL)) {
            best = withWallsAndKicks(body, best);
            event = bodies.event(body);
        }
        long from = at;
        for (long place = lists.place(body, 0), last = lists.end(body); place != last; place += NeighbourLists.STEP) {
            from += PairScan.STEP;
            int entry = lists.entry(place);
            long lead = scan.result(from) - best;
            if (lead == 0 && order.precedes(body, entry, body, event)) {
                event = entry;
            }
            best += lead & (lead >> 63);
            event += (entry - event) & (int) (lead >> 63);
        }
        store(body, event);
        return best;
    }

    /** The body's earliest event that takes no partner. */
    long predictAlone(int body, double now) {
        bodies.setEvent(body, Events.REACH);
        if (bodies.has(body, Bodies.FIXED | Bodies.RETIRED)) {
            return endBits;
        }
        long best = limit(Double.doubleToRawLongBits(cutoff.exitTime(body, now)));
        return kicked || bodies.has(body, Bodies.NEAR_WALL) ? withWallsAndKicks(body, best) : best;
    }

    /** Lets one body of each new pair take the pair's event, if it has no earlier one. One of the two is enough. */
    void offer(long[] pairs, int count, EventQueue queue) {
        staged.reserve(count * PairScan.STEP);
        for (int k = 0; k < count; k++) {
            if (anyFixed && bodies.has(Found.first(pairs[k]), Bodies.FIXED)) {
                int entry = Found.second(pairs[k]);
                pairs[k] = Found.pair(Events.partner(entry), Events.mirrored(Found.first(pairs[k]), entry));
            }
            scan.stagePair(Found.first(pairs[k]), Found.second(pairs[k]), k * PairScan.STEP, end);
        }
        for (int k = 0; k < count; k++) {
            int body = Found.first(pairs[k]);
            int entry = Found.second(pairs[k]);
            int event = bodies.event(body);
            long best = queue.bits(Bodies.index(body));
            long lead = scan.result(k * PairScan.STEP) - best;
            if (lead == 0 && order.precedes(body, entry, body, event)) {
                event = entry;
            }
            queue.put(Bodies.index(body), best + (lead & (lead >> 63)));
            store(body, event + ((entry - event) & (int) (lead >> 63)));
        }
    }

    /** Gives the body no event. */
    long idle(int body) {
        bodies.setEvent(body, Events.REACH);
        return endBits;
    }

    /** The exit or the window's end, whichever is first. */
    private long limit(long exit) {
        long lead = (exit & Long.MAX_VALUE) - endBits;
        return endBits + (lead & (lead >> 63));
    }

    /** Stores the earliest event without a partner. They are tried in the order that they take at equal times. */
    private long withWallsAndKicks(int body, long limit) {
        double best = Double.longBitsToDouble(limit);
        int event = Events.REACH;
        Andersen thermostat = dynamics.thermostat();
        double kick = thermostat == null ? best : thermostat.kickTime(body);
        if (kick < best) {
            best = kick;
            event = Events.KICK;
        }
        Walls walls = dynamics.walls();
        for (int wall = 0; bodies.has(body, Bodies.NEAR_WALL) && wall < walls.count(); wall++) {
            double time = walls.contactTime(wall, body, best);
            if (time < best) {
                best = time;
                event = Events.ofWall(wall);
            }
        }
        bodies.setEvent(body, event);
        return Double.doubleToRawLongBits(best);
    }

    private void store(int body, int event) {
        bodies.setEvent(body, event);
        // For an event without a partner this reads the first body, which is cheaper than asking.
        bodies.setPartnerChanges(body, bodies.changes(Events.partner(Math.max(0, event))));
    }
}
