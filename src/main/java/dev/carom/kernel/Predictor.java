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
    /** The bytes that the time of the exit from the reach takes, ahead of the pairs. */
    private static final long EXIT = Double.BYTES;

    private final Bodies bodies;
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
        scan.reserve(EXIT, bodies.listLength(body));
        return choose(body, 0, withExit(body, 0, scan.screenList(body, EXIT, end), now));
    }

    /** The first half of a prediction for a body whose velocity has just changed. Returns the next free place. */
    long screenAfterChange(int body, long at, double now) {
        scan.reserve(at + EXIT, bodies.listLength(body));
        return withExit(body, at, scan.screenListAfterChange(body, at + EXIT, end), now);
    }

    private long withExit(int body, long from, long to, double now) {
        staged.putDouble(from, cutoff.exitTime(body, now));
        return scan.pad(from + EXIT, to);
    }

    /** The second half: takes the earliest of what passed the screen, between two places. */
    long choose(int body, long from, long to) {
        long best = limit(staged.getLong(from));
        if (kicked || bodies.has(body, Bodies.NEAR_WALL)) {
            return chooseInOrder(body, from, to);
        }
        int event = Events.REACH;
        for (long at = from + EXIT; at != to; at += PairScan.STEP) {
            long lead = scan.time(at) - best;
            if (lead == 0) {
                return chooseInOrder(body, from, to);
            }
            best += lead & (lead >> 63);
            event += (scan.entry(at) - event) & (int) (lead >> 63);
        }
        store(body, event);
        return best;
    }

    /** The same, with walls, kicks and ties. */
    private long chooseInOrder(int body, long from, long to) {
        long best = withWallsAndKicks(body, limit(staged.getLong(from)));
        for (long at = from + EXIT; at != to; at += PairScan.STEP) {
            best = offer(body, scan.entry(at), scan.time(at), best);
        }
        return best;
    }

    /** Stores a pair event if it comes before the body's own, and returns the time of the one that it then holds. */
    private long offer(int body, int entry, long time, long best) {
        int event = bodies.event(body);
        long lead = time - best;
        if (lead == 0 && order.precedes(body, entry, body, event)) {
            event = entry;
        }
        store(body, event + ((entry - event) & (int) (lead >> 63)));
        return best + (lead & (lead >> 63));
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
        scan.reserve(0, count);
        long to = 0;
        for (int k = 0; k < count; k++) {
            int body = Found.first(pairs[k]);
            int entry = Found.second(pairs[k]);
            if (anyFixed && bodies.has(body, Bodies.FIXED)) {
                entry = Events.mirrored(body, entry);
                body = Events.partner(Found.second(pairs[k]));
            }
            to = scan.screenPair(body, entry, to, end);
        }
        for (long at = 0; at != to; at += PairScan.STEP) {
            int index = Bodies.index(scan.body(at));
            queue.put(index, offer(scan.body(at), scan.entry(at), scan.time(at), queue.bits(index)));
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
