package dev.carom.kernel.lists;

import dev.carom.dynamics.World;
import dev.carom.kernel.Agenda;
import dev.carom.kernel.Branchless;
import dev.carom.kernel.Events;
import dev.carom.kernel.Region;
import dev.carom.kernel.Window;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;

/** Finds a body's earliest event from its neighbour list. Holds for one window. */
final class Predictor {
    private final Bodies bodies;
    private final NeighbourLists lists;
    private final Agenda agenda;
    private final ListCutoff cutoff;
    private final PairScan scan;
    private final boolean plainPairs;
    private final double end;

    Predictor(World world, Window window, Region region, NeighbourLists lists, Agenda agenda, ListCutoff cutoff) {
        bodies = region.bodies();
        this.lists = lists;
        this.agenda = agenda;
        this.cutoff = cutoff;
        scan = new PairScan(world, window.epoch(), region, lists);
        plainPairs = world.hasPlainPairs(window.epoch());
        end = window.end();
    }

    PairScan scan() {
        return scan;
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
        return plainPairs && !bodies.has(body, Bodies.IRREGULAR) && bodies.listLength(body) <= Delays.MOST_NEIGHBOURS;
    }

    private long accept(int body, int first, double now, int slot, double time, double runnerUp) {
        // A tie or a near tie needs the exact order, and so does a time that a miss could have been rounded to.
        if (!(time > now && (time < runnerUp || runnerUp >= end))) {
            return predictInOrder(body, now);
        }
        // The exit is read as the first entry, which is cheaper than asking.
        int entry = lists.entry(lists.place(body, Branchless.ifNegative(slot - 1, 0, first + slot - 1)));
        int event = Branchless.ifNegative(slot - 1, Events.REACH, entry);
        return agenda.hold(body, event, Events.partnerOrFirst(event), time, runnerUp);
    }

    /** The same for any pair, with ties in their order. */
    private long predictInOrder(int body, double now) {
        long best = agenda.withLoneEvents(body, predictExit(body, now));
        for (long place = lists.place(body, 0), last = lists.end(body); place != last; place += NeighbourLists.STEP) {
            int entry = lists.entry(place);
            best = agenda.offer(body, entry, agenda.contactTime(body, entry), best);
        }
        return best;
    }

    /** Gives a stretch of bodies their earliest events that take no partner. */
    void predictAlone(int from, int to, double now) {
        EventQueue queue = agenda.queue();
        for (int index = from; index < to; index++) {
            queue.put(index, predictExit(Bodies.handle(index), now));
        }
        for (int index = from; agenda.anyLoneEvents() && index < to; index++) {
            int body = Bodies.handle(index);
            if (agenda.hasLoneEvents(body) && !bodies.has(body, Bodies.FIXED | Bodies.RETIRED)) {
                queue.put(index, agenda.withLoneEvents(body, queue.bits(index)));
            }
        }
    }

    private long predictExit(int body, double now) {
        return bodies.has(body, Bodies.FIXED | Bodies.RETIRED)
                ? agenda.idle(body)
                : agenda.holdReach(body, now + cutoff.exitDelay(body, now));
    }
}
