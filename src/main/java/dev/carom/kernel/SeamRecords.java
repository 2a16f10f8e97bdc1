package dev.carom.kernel;

import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Flight;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Script;
import dev.carom.kernel.region.SweptVolumes;
import dev.carom.kernel.region.Window;
import dev.carom.kernel.search.Agenda;
import dev.carom.kernel.search.DayLog;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.Search;
import dev.carom.kernel.search.SearchContext;
import dev.carom.kernel.search.Ticks;
import dev.carom.store.Bodies;
import java.util.Objects;

/** Keeps what the seams of a tile need as its events happen: histories, the script, swept volumes, and who is retired. */
final class SeamRecords {
    private final Region region;
    private final Bodies bodies;
    private final SweptVolumes volumes;
    private final Agenda agenda;
    private final DayLog log;
    private final EventList entries;
    private final int dimensions;

    /** For each entry of the log, the body's history before it. */
    private final long[] before = new long[Bodies.SPARES];

    private double start;

    SeamRecords(SearchContext context) {
        region = context.region();
        bodies = region.bodies();
        volumes = region.sweptVolumes();
        agenda = context.agenda();
        dimensions = context.world().dimensions();
        log = context.log();
        entries = log.entries();
    }

    void begin(Window window) {
        start = window.start();
    }

    void mark() {
        Script script = region.script();
        if (script != null) {
            script.mark();
        }
    }

    /** Notes the events that have just happened, whose entries begin at that place. */
    void note(long from) {
        if (region.outgrowsCache()) {
            touch(from);
        }
        for (long at = noteWhilePlain(from); at != entries.end(); at = noteWhilePlain(at)) {
            at = noteAny(at);
        }
    }

    private void touch(long from) {
        long sum = 0;
        for (long at = from, end = entries.end(); at != end; at += EventList.STEP) {
            sum += volumes.history(entries.body(at));
        }
        region.sink(sum);
    }

    /** Returns the place of the first entry that is neither a review nor a collision of two that are alike to the seams. */
    private long noteWhilePlain(long from) {
        long at = from;
        for (long end = entries.end(); at != end; at += EventList.STEP) {
            int body = entries.body(at);
            int event = entries.event(at);
            if (Events.isReview(event)) {
                before[EventList.number(at)] = volumes.history(body);
            } else if (Events.isPair(event)
                    && bodies.flags(body, Bodies.INTERIOR)
                            == bodies.flags(Events.partner(event), Bodies.INTERIOR | Bodies.FIXED)) {
                notePair(at, body, Events.partner(event));
                at += EventList.STEP;
            } else {
                break;
            }
        }
        return at;
    }

    private void notePair(long at, int body, int partner) {
        long history = volumes.history(body);
        long partnerHistory = volumes.history(partner);
        noteChange(at, body, history, partnerHistory);
        noteChange(at + EventList.STEP, partner, partnerHistory, history);
    }

    private void noteChange(long at, int body, long history, long cause) {
        before[EventList.number(at)] = history;
        volumes.setHistory(body, SweptVolumes.historyAfter(history, cause, entries.time(at)));
    }

    /** Returns the place after the event's entries. */
    private long noteAny(long at) {
        int body = entries.body(at);
        int event = entries.event(at);
        if (event == Events.CUE) {
            before[EventList.number(at)] = volumes.history(body);
            volumes.setHistory(body, region.cues().historyAfter(body));
        } else if (!Events.isPair(event)) {
            noteChange(at, body, volumes.history(body), event);
        } else if (bodies.isFixed(Events.partner(event))) {
            noteChange(at, body, volumes.history(body), volumes.history(Events.partner(event)));
            addToScript(at);
        } else {
            notePair(at, body, Events.partner(event));
            addToScript(at);
            addToScript(at + EventList.STEP);
            return at + 2 * EventList.STEP;
        }
        return at + EventList.STEP;
    }

    /** If it is a collision with the interior. */
    private void addToScript(long at) {
        int body = entries.body(at);
        if (bodies.flags(body, Bodies.INTERIOR) < bodies.flags(Events.partner(entries.event(at)), Bodies.INTERIOR)) {
            Objects.requireNonNull(region.script())
                    .add(historyBefore(at), volumes.history(body), bodies, body, dimensions);
        }
    }

    private long historyBefore(long at) {
        return before[EventList.number(at)];
    }

    /** Forgets all that the log holds. */
    void rollBack() {
        for (long at = entries.end() - EventList.STEP; at >= 0; at -= EventList.STEP) {
            volumes.setHistory(entries.body(at), historyBefore(at));
        }
        Script script = region.script();
        if (script != null) {
            script.rollBack();
        }
    }

    /** Does what cannot be undone, once the log is known to be right up to now. */
    void commit(Search search, Flight flight, double now) {
        boolean anyNeedless = false;
        for (long at = extendWhilePlain(0, now); at != entries.end(); at = extendWhilePlain(at + EventList.STEP, now)) {
            if (!Events.isReview(entries.event(at))) {
                volumes.extend(entries.body(at), log.state(at), entries.time(at));
            }
            anyNeedless |= now - start > volumes.neededFor(entries.body(at));
        }
        for (long at = anyNeedless ? nextNeedless(0, now) : entries.end();
                at != entries.end();
                at = nextNeedless(at + EventList.STEP, now)) {
            retireUnlessCloser(entries.body(at), search, flight, now);
        }
    }

    /** Returns the place of the first entry whose body is boxed, or may be needed no longer. */
    private long extendWhilePlain(long from, double now) {
        long at = from;
        while (at != entries.end()
                && now - start <= volumes.neededFor(entries.body(at))
                && (Events.isReview(entries.event(at))
                        || volumes.extendPath(entries.body(at), log.state(at), entries.time(at)))) {
            at += EventList.STEP;
        }
        return at;
    }

    private long nextNeedless(long from, double now) {
        long at = from;
        while (at != entries.end() && now - start <= volumes.neededFor(entries.body(at))) {
            at += EventList.STEP;
        }
        return at;
    }

    /** A body that is taken out of the outer halo ends where it is. A velocity of NaN keeps anything from meeting it. */
    private void retireUnlessCloser(int body, Search search, Flight flight, double now) {
        region.reconsider(body, flight, now);
        if (now - start > volumes.neededFor(body)) {
            volumes.extend(body, body, now);
            volumes.setHistory(body, ~volumes.history(body));
            volumes.setNeededFor(body, Contact.NEVER);
            flight.advance(body, now);
            bodies.setVelocity(body, 0, Double.NaN);
            bodies.raise(body, Bodies.RETIRED);
            search.remove(body);
            agenda.hold(body, Events.REACH, Ticks.FAR, Ticks.FAR);
        }
    }
}
