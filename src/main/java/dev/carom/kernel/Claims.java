package dev.carom.kernel;

import dev.carom.kernel.region.Events;
import dev.carom.kernel.search.Agenda;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.SearchContext;
import dev.carom.store.Bodies;
import dev.carom.store.Branchless;
import dev.carom.store.IntColumn;
import dev.carom.store.Times;

/**
 * Picks the events of a batch that share no body. Each claims its bodies, and the earliest claim to a body wins. An event
 * that loses one waits for the next batch, even if the winner has itself lost another.
 */
final class Claims implements AutoCloseable {
    private final Bodies bodies;
    private final Agenda agenda;
    private final Days days;
    private final boolean anyFixed;

    /** The numbers of the events that have lost, and then their bodies. */
    private final IntColumn losers = new IntColumn();

    private int lost;
    private boolean tied;

    Claims(SearchContext context, Days days) {
        bodies = context.region().bodies();
        agenda = context.agenda();
        anyFixed = context.world().traits().anyFixed();
        this.days = days;
    }

    /** Takes the losers out of the list. Returns false, with the list as it was, if two changes to a body tie. */
    boolean keepIndependent(EventList events) {
        int first = agenda.firstFreeMark();
        agenda.useMarks(events.count());
        losers.makeRoom(2L * events.count());
        lost = 0;
        tied = false;
        for (long at = claimWhileFree(events, 0, first);
                at != events.end();
                at = claimWhileFree(events, at + EventList.STEP, first)) {
            claim(events.body(at), first + EventList.number(at), first, events);
            if (partner(events, at) != events.body(at)) {
                claim(partner(events, at), first + EventList.number(at), first, events);
            }
        }
        if (tied) {
            lost = 0;
        } else if (lost > 0) {
            dropLosers(events);
        }
        return !tied;
    }

    /** The other body that an event changes, or else its own. */
    private int partner(EventList events, long at) {
        int event = events.event(at);
        return anyFixed && bodies.isFixed(Events.partnerOrFirst(event))
                ? events.body(at)
                : Branchless.ifNegative(event, events.body(at), Events.partner(event));
    }

    /** Returns the place of the first event that wants a body which is claimed already. */
    private long claimWhileFree(EventList events, long from, int first) {
        int mark = first + EventList.number(from);
        for (long at = from, end = events.end(); at != end; at += EventList.STEP, mark++) {
            int body = events.body(at);
            int partner = partner(events, at);
            if (Math.max(agenda.mark(body), agenda.mark(partner)) >= first) {
                return at;
            }
            agenda.setMark(body, mark);
            agenda.setMark(partner, mark);
        }
        return events.end();
    }

    private void claim(int body, int mark, int first, EventList events) {
        int held = agenda.mark(body);
        agenda.setMark(body, held < first ? mark : first + settle(events, held - first, mark - first));
    }

    /** Returns the winner of two events, by their numbers. At equal times a review goes first, since it changes nothing. */
    private int settle(EventList events, int holder, int rival) {
        double held = events.time(holder * EventList.STEP);
        double time = events.time(rival * EventList.STEP);
        boolean review = Events.isReview(events.event(rival * EventList.STEP));
        tied |= time == held && !review && !Events.isReview(events.event(holder * EventList.STEP));
        boolean wins = time < held || (time == held && review);
        losers.set(lost++, wins ? holder : rival);
        return wins ? rival : holder;
    }

    private void dropLosers(EventList events) {
        for (int k = 0; k < lost; k++) {
            long at = losers.get(k) * EventList.STEP;
            losers.set(k, events.body(at));
            events.setTime(at, -1);
        }
        long kept = 0;
        for (long at = 0, end = events.end(); at != end; at += EventList.STEP) {
            double time = events.time(at);
            events.set(kept, events.body(at), events.event(at), time);
            kept += EventList.STEP * Branchless.oneIfNegative(~Times.bits(time));
        }
        events.endAt(kept);
    }

    /** Files the losers again, unless the batch has touched them. */
    void releaseLosers() {
        for (int k = 0; k < lost; k++) {
            days.putBack(losers.get(k));
        }
        lost = 0;
    }

    @Override
    public void close() {
        losers.close();
    }
}
