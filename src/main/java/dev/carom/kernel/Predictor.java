package dev.carom.kernel;

import dev.carom.dynamics.Andersen;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Walls;
import dev.carom.dynamics.World;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;
import dev.carom.store.HalfDouble;

/**
 * Finds a body's earliest event, its local minimum, and stores it with the body. Times from the window's end on all
 * stand for no event. Holds for one epoch.
 *
 * <p>It also stores a <i>runner-up</i>, a time before which the body has no other event. When an event goes stale, the
 * partner has predicted that pair anew, so nothing need be done before then. Mostly the body is hit first.
 */
final class Predictor {
    private static final int NO_RUNNER_UP = HalfDouble.below(Double.MAX_VALUE);

    private final Bodies bodies;
    private final NeighbourLists lists;
    private final Frame frame;
    private final Cues cues;
    private final EventOrder order;
    private final Cutoff cutoff;
    private final Dynamics dynamics;
    private final PairScan scan;
    private final boolean kicked;
    private final boolean growing;
    private double end;
    private long endBits;

    Predictor(
            World world,
            Dynamics dynamics,
            Bodies bodies,
            NeighbourLists lists,
            Frame frame,
            Cues cues,
            EventOrder order,
            Cutoff cutoff) {
        this.dynamics = dynamics;
        this.bodies = bodies;
        this.lists = lists;
        this.frame = frame;
        this.cues = cues;
        this.order = order;
        this.cutoff = cutoff;
        scan = new PairScan(world, dynamics, bodies, lists, frame);
        kicked = dynamics.thermostat() != null;
        growing = dynamics.epoch().isGrowing();
    }

    PairScan scan() {
        return scan;
    }

    void setEnd(double windowEnd) {
        end = windowEnd;
        endBits = Double.doubleToRawLongBits(windowEnd);
    }

    /** The neighbours before the first position are known to be out of the way until the end. */
    long predict(int body, int first, double now, Delays delays) {
        if (!isPlain(body)) {
            return predictInOrder(body, now);
        }
        delays.set(0, now + cutoff.exitDelay(body, now), now);
        scan.at(body, first, now, delays);
        int slot = delays.shortest();
        return accept(body, first, now, slot, delays.time(slot), now + delays.runnerUp());
    }

    /** The first half of a prediction for a body whose velocity has just changed. */
    void scanAfterChange(int body, double now, Delays delays) {
        if (isPlain(body)) {
            delays.set(0, cutoff.exitDelay(body, now));
            scan.afterChange(body, delays);
        } else {
            delays.giveUp();
        }
    }

    /** The second half. */
    long choose(int body, double now, Delays delays) {
        int slot = delays.shortest();
        return accept(body, 0, now, slot, now + delays.delay(slot), now + delays.runnerUp());
    }

    private boolean isPlain(int body) {
        return !growing && !bodies.has(body, Bodies.IRREGULAR) && bodies.listLength(body) <= Delays.MOST_NEIGHBOURS;
    }

    private long accept(int body, int first, double now, int slot, double time, double runnerUp) {
        // A tie or a near tie needs the exact order, and so does a time that a miss could have been rounded to.
        if (!(time > now && (time < runnerUp || runnerUp >= end))) {
            return predictInOrder(body, now);
        }
        // The exit is read as the first entry, which is cheaper than asking.
        int exit = (slot - 1) >> 31;
        int entry = lists.entry(lists.place(body, (first + slot - 1) & ~exit)) & ~exit;
        bodies.setEvent(body, entry | (Events.REACH & exit));
        bodies.setPartnerChanges(body, bodies.changes(Events.partner(entry)));
        bodies.setRunnerUp(body, HalfDouble.below(runnerUp));
        long bits = limit(time);
        return hasLoneEvents(body) ? withLoneEvents(body, bits) : bits;
    }

    /** The same for any pair, with ties in their order. */
    private long predictInOrder(int body, double now) {
        long best = withLoneEvents(body, predictExit(body, now));
        for (long place = lists.place(body, 0), last = lists.end(body); place != last; place += NeighbourLists.STEP) {
            int entry = lists.entry(place);
            best = offer(body, entry, contactTime(body, entry), best);
        }
        return best;
    }

    /** Exact for any pair, or {@link dev.carom.dynamics.Contact#NEVER}. */
    double contactTime(int body, int entry) {
        return dynamics.contact().time(body, Events.partner(entry), frame.shift(body, entry), end);
    }

    /** Stores a pair event if it comes before the body's own, and returns the time of the one that it then holds. */
    long offer(int body, int entry, double time, long best) {
        int event = bodies.event(body);
        long lead = Double.doubleToRawLongBits(time) - best;
        if (lead == 0 && order.precedes(body, entry, body, event)) {
            event = entry;
        }
        event += (entry - event) & (int) (lead >> 63);
        bodies.setEvent(body, event);
        // For an event without a partner this reads the first body, which is cheaper than asking.
        bodies.setPartnerChanges(body, bodies.changes(Events.partner(Math.max(0, event))));
        lowerRunnerUp(body, best + (lead & ~(lead >> 63)));
        return best + (lead & (lead >> 63));
    }

    /** Gives a stretch of bodies their earliest events that take no partner. */
    void predictAlone(int from, int to, double now, EventQueue queue) {
        for (int index = from; index < to; index++) {
            queue.put(index, predictExit(Bodies.handle(index), now));
        }
        for (int index = from; (kicked || dynamics.walls().count() > 0 || !cues.isEmpty()) && index < to; index++) {
            int body = Bodies.handle(index);
            if (hasLoneEvents(body) && !bodies.has(body, Bodies.FIXED | Bodies.RETIRED)) {
                queue.put(index, withLoneEvents(body, queue.bits(index)));
            }
        }
    }

    private boolean hasLoneEvents(int body) {
        return kicked || bodies.has(body, Bodies.NEAR_WALL | Bodies.SCRIPTED);
    }

    private long predictExit(int body, double now) {
        bodies.setEvent(body, Events.REACH);
        bodies.setRunnerUp(body, NO_RUNNER_UP);
        return bodies.has(body, Bodies.FIXED | Bodies.RETIRED) ? endBits : limit(now + cutoff.exitDelay(body, now));
    }

    /** No event of the body comes before this, other than the one that it holds. */
    double runnerUp(int body) {
        return HalfDouble.value(bodies.runnerUp(body));
    }

    private void lowerRunnerUp(int body, long time) {
        int noEvent = (int) ((endBits - 1 - time) >> 63) >>> 1;
        bodies.setRunnerUp(body, Math.min(bodies.runnerUp(body), HalfDouble.below(time) | noEvent));
    }

    /** Whether the event that the body holds is the only one that it found before the end. */
    boolean hasNoOtherEvent(int body) {
        return runnerUp(body) >= end;
    }

    /** Has the body looked at again when its runner-up may be due. */
    long postpone(int body) {
        bodies.setEvent(body, Events.REVIEW);
        return limit(runnerUp(body));
    }

    /** Gives the body no event. */
    long idle(int body) {
        bodies.setEvent(body, Events.REACH);
        return endBits;
    }

    /** The time or the window's end, whichever is first. */
    private long limit(double time) {
        long lead = Double.doubleToRawLongBits(time) - endBits;
        return endBits + (lead & (lead >> 63));
    }

    /** Lets walls, kicks and cues replace the stored event. They are tried in reverse of their order in a tie. */
    private long withLoneEvents(int body, long stored) {
        long best = stored;
        if (bodies.has(body, Bodies.NEAR_WALL)) {
            // A moving wall is not followed beyond the stored event, so nothing is known of what comes after.
            lowerRunnerUp(body, stored);
            Walls walls = dynamics.walls();
            for (int wall = walls.count() - 1; wall >= 0; wall--) {
                double time = walls.contactTime(wall, body, Double.longBitsToDouble(stored));
                best = prefer(body, Events.ofWall(wall), time, best);
            }
        }
        Andersen thermostat = dynamics.thermostat();
        best = thermostat == null ? best : prefer(body, Events.KICK, thermostat.kickTime(body), best);
        return bodies.has(body, Bodies.SCRIPTED) ? prefer(body, Events.CUE, cues.time(body), best) : best;
    }

    private long prefer(int body, int event, double time, long best) {
        long bits = Double.doubleToRawLongBits(time) & Long.MAX_VALUE;
        lowerRunnerUp(body, Math.max(bits, best));
        if (bits > best) {
            return best;
        }
        bodies.setEvent(body, event);
        return bits;
    }
}
