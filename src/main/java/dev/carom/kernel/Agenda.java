package dev.carom.kernel;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Kicks;
import dev.carom.dynamics.walls.Walls;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;
import dev.carom.store.HalfDouble;

/**
 * Keeps each body's earliest event, its local minimum, with the body and in the queue. A {@link Search} offers the pairs;
 * walls, kicks and cues are added here. Times are raw bits, and all from the window's end on stand for no event.
 *
 * <p>It also keeps a <i>runner-up</i>, a time before which the body has no other event. When an event goes stale, the
 * partner has predicted that pair anew, so nothing need be done before then. Mostly the body is hit first.
 */
public final class Agenda {
    private static final int NO_RUNNER_UP = HalfDouble.below(Double.MAX_VALUE);

    private final Bodies bodies;
    private final Frame frame;
    private final Cues cues;
    private final EventOrder order;
    private final EventQueue queue;
    private Dynamics dynamics;
    private boolean kicked;
    private double end;
    private long endBits;

    Agenda(Region region, EventOrder order, EventQueue queue, Dynamics dynamics) {
        bodies = region.bodies();
        frame = region.frame();
        cues = region.cues();
        this.order = order;
        this.queue = queue;
        this.dynamics = dynamics;
    }

    void enter(Dynamics laws, double windowEnd) {
        dynamics = laws;
        kicked = laws.thermostat() != null;
        end = windowEnd;
        endBits = Times.bits(windowEnd);
    }

    public EventQueue queue() {
        return queue;
    }

    public void schedule(int body, long time) {
        queue.update(Bodies.index(body), time);
    }

    /**
     * Stores an event that is known to be the first of the body's pairs and its reach.
     *
     * @param partner any body, if the event has none
     */
    public long hold(int body, int event, int partner, double time, double runnerUp) {
        long bits = holdPlainly(body, event, partner, time, runnerUp);
        return hasLoneEvents(body) ? withLoneEvents(body, bits) : bits;
    }

    /** The same for a body that has no lone events. */
    public long holdPlainly(int body, int event, int partner, double time, double runnerUp) {
        bodies.setEvent(body, event);
        bodies.setPartnerChanges(body, bodies.changes(partner));
        bodies.setRunnerUp(body, HalfDouble.below(runnerUp));
        return limit(time);
    }

    /** Starts a prediction with the time at which the body comes to the edge of its reach. */
    public long holdReach(int body, double time) {
        bodies.setEvent(body, Events.REACH);
        bodies.setRunnerUp(body, NO_RUNNER_UP);
        return limit(time);
    }

    /** Exact for any pair, or {@link dev.carom.dynamics.Contact#NEVER}. */
    public double contactTime(int body, int entry) {
        return dynamics.contact().time(body, Events.partner(entry), frame.shift(body, entry), end);
    }

    /** Stores a pair event if it comes before the body's own, and returns the time of the one that it then holds. */
    public long offer(int body, int entry, double time, long best) {
        int event = bodies.event(body);
        long offered = Times.bits(time);
        if (offered == best && order.precedes(body, entry, body, event)) {
            event = entry;
        }
        event = Branchless.ifNegative(offered - best, entry, event);
        bodies.setEvent(body, event);
        bodies.setPartnerChanges(body, bodies.changes(Events.partnerOrFirst(event)));
        lowerRunnerUp(body, Times.later(best, offered));
        return Times.earlier(best, offered);
    }

    public boolean anyLoneEvents() {
        return kicked || dynamics.walls().count() > 0 || !cues.isEmpty();
    }

    public boolean hasLoneEvents(int body) {
        return kicked || bodies.has(body, Bodies.NEAR_WALL | Bodies.SCRIPTED);
    }

    /** No event of the body comes before this, other than the one that it holds. */
    double runnerUp(int body) {
        return HalfDouble.value(bodies.runnerUp(body));
    }

    /** The body may have another event from this time on. */
    public void lowerRunnerUp(int body, long time) {
        int bound = Branchless.ifNegative(time - endBits, HalfDouble.below(time), Integer.MAX_VALUE);
        bodies.setRunnerUp(body, Math.min(bodies.runnerUp(body), bound));
    }

    /** Whether the event that the body holds is the only one that it found before the end. */
    public boolean hasNoOtherEvent(int body) {
        return runnerUp(body) >= end;
    }

    /** Has the body looked at again when its runner-up may be due. */
    long postpone(int body) {
        bodies.setEvent(body, Events.REVIEW);
        return limit(runnerUp(body));
    }

    /** Gives the body no event. */
    public long idle(int body) {
        return holdReach(body, end);
    }

    /** The time or the window's end, whichever is first. */
    private long limit(double time) {
        return Times.earlier(endBits, Times.bits(time));
    }

    /** Lets walls, kicks and cues replace the stored event. They are tried in reverse of their order in a tie. */
    public long withLoneEvents(int body, long stored) {
        long best = stored;
        if (bodies.has(body, Bodies.NEAR_WALL)) {
            // A moving wall is not followed beyond the stored event, so nothing is known of what comes after.
            lowerRunnerUp(body, stored);
            Walls walls = dynamics.walls();
            for (int wall = walls.count() - 1; wall >= 0; wall--) {
                double time = walls.contactTime(wall, body, Times.of(stored));
                best = prefer(body, Events.ofWall(wall), time, best);
            }
        }
        Kicks thermostat = dynamics.thermostat();
        best = thermostat == null ? best : prefer(body, Events.KICK, thermostat.kickTime(body), best);
        return bodies.has(body, Bodies.SCRIPTED) ? prefer(body, Events.CUE, cues.time(body), best) : best;
    }

    private long prefer(int body, int event, double time, long best) {
        long bits = Times.bits(Math.abs(time));
        lowerRunnerUp(body, Math.max(bits, best));
        if (bits > best) {
            return best;
        }
        bodies.setEvent(body, event);
        return bits;
    }
}
