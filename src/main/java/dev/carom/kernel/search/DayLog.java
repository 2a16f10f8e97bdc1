package dev.carom.kernel.search;

import dev.carom.dynamics.World;
import dev.carom.kernel.region.Events;
import dev.carom.store.Bodies;
import dev.carom.store.Column;
import dev.carom.store.IntColumn;

/**
 * What the events of a day have done so far: an entry for each body that each has touched, with the event as that body
 * sees it and the state that the body had before. The two entries of a collision follow each other.
 */
public final class DayLog implements AutoCloseable {
    private final Bodies bodies;
    private final boolean anyFixed;
    private final EventList entries = new EventList();
    private final IntColumn seconds = new IntColumn();
    private boolean twiceAtOnce;
    private double start;
    private double end;

    public DayLog(World world, Bodies bodies) {
        this.bodies = bodies;
        anyFixed = world.traits().anyFixed();
        entries.makeRoom(Bodies.SPARES);
        seconds.reset(Bodies.SPARES + Search.MOST_AT_ONCE + 1);
    }

    /** A day is to be run in batches between those times. */
    public void begin(double from, double until) {
        start = from;
        end = until;
    }

    public double start() {
        return start;
    }

    public double end() {
        return end;
    }

    public double length() {
        return end - start;
    }

    public EventList entries() {
        return entries;
    }

    /** Whether a list is the entries, and not one of bodies that nothing has touched. */
    public boolean holds(EventList events) {
        return events == entries;
    }

    /** The spare record with an entry's state. It holds only what events can change. */
    public int state(long at) {
        return bodies.spare(EventList.number(at));
    }

    /** 1 for the second entry of a collision, and otherwise 0. */
    public int oneIfSecond(long number) {
        return seconds.get(number);
    }

    public void clear() {
        entries.endAt(0);
        twiceAtOnce = false;
    }

    /** Whether a body has changed course twice at one instant. */
    public boolean anyTwiceAtOnce() {
        return twiceAtOnce;
    }

    public boolean hasRoomFor(EventList events) {
        return entries.count() + 2L * events.count() <= Bodies.SPARES;
    }

    /** Enters events that are about to happen, and returns how many changes of velocity they make. */
    public int add(EventList events) {
        long from = entries.end();
        long to = from;
        for (long at = 0, last = events.end(); at != last; at += EventList.STEP, to += EventList.STEP) {
            int body = events.body(at);
            int event = events.event(at);
            entries.set(to, body, event, events.time(at));
            seconds.set(EventList.number(to), 0);
            if (Events.isPair(event) && !(anyFixed && bodies.isFixed(Events.partner(event)))) {
                to += EventList.STEP;
                entries.set(to, Events.partner(event), Events.mirrored(body, event), events.time(at));
                seconds.set(EventList.number(to), 1);
            }
        }
        entries.endAt(to);
        for (int column = 0; column < bodies.changing().size(); column++) {
            save(bodies.changing().get(column), from, to);
        }
        return saveMotions(from, to);
    }

    private void save(Column column, long from, long to) {
        for (long at = from; at != to; at += EventList.STEP) {
            bodies.copy(column, entries.body(at), state(at));
        }
    }

    private int saveMotions(long from, long to) {
        int changes = 0;
        for (long at = from; at != to; at += EventList.STEP) {
            int body = entries.body(at);
            int change = Events.oneIfChange(entries.event(at));
            bodies.saveMotion(body, state(at));
            bodies.countChanges(body, change);
            if (bodies.time(body) >= entries.time(at) && change == 1) {
                twiceAtOnce = true;
            }
            changes += change;
        }
        return changes;
    }

    /** Puts every body back as it was before its first entry. */
    public void restore() {
        for (long at = entries.end() - EventList.STEP; at >= 0; at -= EventList.STEP) {
            int body = entries.body(at);
            bodies.copyMotion(state(at), body);
            for (int column = 0; column < bodies.changing().size(); column++) {
                bodies.copy(bodies.changing().get(column), state(at), body);
            }
            bodies.countChanges(body, -Events.oneIfChange(entries.event(at)));
        }
    }

    @Override
    public void close() {
        entries.close();
        seconds.close();
    }
}
