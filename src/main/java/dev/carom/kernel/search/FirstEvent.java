package dev.carom.kernel.search;

import dev.carom.dynamics.Contact;
import dev.carom.kernel.region.Events;
import dev.carom.store.Branchless;
import dev.carom.store.OffHeap;
import dev.carom.store.Times;

/** Finds the first of one body's events by their exact times, with ties in their order, and holds it in the agenda. */
public final class FirstEvent implements AutoCloseable {
    private final Agenda agenda;
    private final EventTimes times;
    private final EventOrder order;
    private final EventList pairs = new EventList();
    private int body;
    private int event;

    // As raw bits.
    private long first;
    private long second;

    public FirstEvent(Agenda agenda, EventTimes times, EventOrder order) {
        this.agenda = agenda;
        this.times = times;
        this.order = order;
    }

    /** Starts with the time at which the body comes to the end of its reach. */
    public void begin(int predicted, double horizon) {
        body = predicted;
        event = Events.REACH;
        first = Times.earlier(Times.bits(horizon) & Long.MAX_VALUE, Times.bits(Contact.NEVER));
        second = first;
    }

    /** Of the first event so far. */
    public double time() {
        return Times.of(first);
    }

    public void offerPair(int entry) {
        offer(entry, times.ofPair(body, entry));
    }

    /** Offers the entries below a limit in a stretch of ints. All are solved before any is compared, so that the solutions overlap. */
    public void offerPairs(OffHeap entries, long from, long to, int limit) {
        pairs.endAt(0);
        pairs.makeRoom((int) (to - from) / Integer.BYTES);
        long end = 0;
        for (long at = from; at != to; at += Integer.BYTES) {
            pairs.set(end, body, entries.getInt(at));
            end += EventList.STEP & ((entries.getInt(at) - limit) >> 31);
        }
        pairs.endAt(end);
        times.solvePairs(pairs);
        for (long at = 0; at != end; at += EventList.STEP) {
            offer(pairs.event(at), pairs.time(at));
        }
    }

    /** Some event that is not offered comes no sooner than this, which is after the first so far. */
    public void allowFor(double time) {
        second = Times.earlier(second, Times.bits(time));
    }

    private void offer(int offered, double time) {
        long bits = Times.bits(time);
        if (bits == first && order.precedes(body, offered, body, event)) {
            event = offered;
        }
        event = Branchless.ifNegative(bits - first, offered, event);
        second = Times.earlier(second, Times.later(first, bits));
        first = Times.earlier(first, bits);
    }

    /** Ends the prediction, once all pairs have been offered. */
    public void hold() {
        for (int lone = times.firstLone(body); lone != EventTimes.NO_MORE; lone = times.nextLone(body, lone)) {
            offer(lone, times.ofLone(body, lone, Times.of(second)));
        }
        int due = agenda.ticks().of(time());
        agenda.hold(body, event, due, Math.max(due + 1, agenda.ticks().of(Times.of(second))));
        agenda.setExact(body);
    }

    @Override
    public void close() {
        pairs.close();
    }
}
