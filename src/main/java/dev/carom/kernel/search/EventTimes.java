package dev.carom.kernel.search;

import dev.carom.dynamics.Kicks;
import dev.carom.dynamics.PairContact;
import dev.carom.kernel.region.Cues;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Frame;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Work;
import dev.carom.store.Bodies;

/** The exact time of any event of a window: with a partner, or a <i>lone</i> one with a script, a thermostat or a wall. */
public final class EventTimes {
    public static final int NO_MORE = 0;

    private final Bodies bodies;
    private final Frame frame;
    private final Cues cues;
    private final Work work;
    private Dynamics dynamics;
    private PairContact contact;
    private double end;

    public EventTimes(Region region, Work work, Dynamics dynamics) {
        bodies = region.bodies();
        frame = region.frame();
        cues = region.cues();
        this.work = work;
        this.dynamics = dynamics;
        contact = dynamics.contact();
    }

    public void enter(Dynamics laws, double windowEnd) {
        dynamics = laws;
        contact = laws.contact();
        end = windowEnd;
    }

    /** The window's. Any time from it on stands for no event. */
    public double end() {
        return end;
    }

    public double ofPair(int body, int entry) {
        work.solved++;
        return contact.time(body, Events.partner(entry), frame.shift(body, entry), end);
    }

    /** Sets the times of a list of pairs. Nothing waits for a result, so the solutions overlap. */
    public void solvePairs(EventList pairs) {
        for (long at = 0, last = pairs.end(); at != last; at += EventList.STEP) {
            int body = pairs.body(at);
            int entry = pairs.event(at);
            pairs.setTime(at, contact.time(body, Events.partner(entry), frame.shift(body, entry), end));
        }
        work.solved += pairs.count();
    }

    /** {@link Contact#NEVER} may also stand for any time after the limit. */
    public double ofLone(int body, int event, double limit) {
        Kicks thermostat = dynamics.thermostat();
        return Math.abs(
                event == Events.CUE
                        ? cues.time(body)
                        : event == Events.KICK && thermostat != null
                                ? thermostat.kickTime(body)
                                : dynamics.walls().contactTime(Events.wall(event), body, Math.min(limit, end)));
    }

    public boolean anyLone() {
        return dynamics.thermostat() != null || dynamics.walls().count() > 0 || !cues.isEmpty();
    }

    public boolean hasLone(int body) {
        return dynamics.thermostat() != null || bodies.has(body, Bodies.SCRIPTED | Bodies.NEAR_WALL);
    }

    /** The first kind of lone event that the body can have, or {@link #NO_MORE}. */
    public int firstLone(int body) {
        return hasLone(body) ? nextLone(body, Events.REACH) : NO_MORE;
    }

    public int nextLone(int body, int after) {
        if (after < Events.CUE && bodies.has(body, Bodies.SCRIPTED)) {
            return Events.CUE;
        }
        if (after < Events.KICK && dynamics.thermostat() != null) {
            return Events.KICK;
        }
        int wall = Math.max(0, Events.wall(after) + 1);
        return wall < dynamics.walls().count() && bodies.has(body, Bodies.NEAR_WALL) ? Events.ofWall(wall) : NO_MORE;
    }
}
