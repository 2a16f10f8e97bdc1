package dev.carom.kernel;

import dev.carom.dynamics.ExactSums;
import dev.carom.dynamics.Kicks;
import dev.carom.dynamics.PairCollision;
import dev.carom.dynamics.stress.StressGrid;
import dev.carom.dynamics.stress.StressLedger;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Frame;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.region.Window;
import dev.carom.kernel.region.Work;
import dev.carom.kernel.search.DayLog;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.Search;
import dev.carom.kernel.search.SearchContext;
import dev.carom.store.Bodies;
import java.util.List;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Lets events happen that share no body, and can take back all since the last {@link #mark}. */
final class Happenings {
    private final Region region;
    private final Bodies bodies;
    private final Frame frame;
    private final Work work;
    private final DayLog log;
    private final SeamRecords seams;
    private final ExactSums.Mark tallied = new ExactSums.Mark();
    private Dynamics dynamics;
    private boolean seamed;
    private boolean amending;
    private @Nullable StressLedger stress;
    private List<StressGrid> stressGrids = List.of();

    // What has been done since the last commit.
    private long collisions;
    private long events;
    private long changes;
    private long cues;
    private long reachEvents;

    Happenings(SearchContext context, Dynamics dynamics) {
        region = context.region();
        bodies = region.bodies();
        frame = region.frame();
        work = context.work();
        log = context.log();
        this.dynamics = dynamics;
        seams = new SeamRecords(context);
    }

    void enter(Dynamics laws, Window window) {
        if (laws.epoch().number() != dynamics.epoch().number() || !stressGrids.equals(window.stressGrids())) {
            stressGrids = window.stressGrids();
            stress = stressGrids.isEmpty() ? null : new StressLedger(stressGrids, laws.epoch(), bodies, laws.flight());
        }
        dynamics = laws;
        seamed = region.isSeamed();
        seams.begin(window);
        amending = false;
        forget();
    }

    /** Whether to keep the tally's census up to date at each event. */
    void amendCensus(boolean value) {
        amending = value;
    }

    void mark() {
        dynamics.tally().mark(tallied);
        if (seamed) {
            seams.mark();
        }
    }

    /** The pairs of the list must come first. The bodies of the log's new entries are then to be predicted. */
    void apply(EventList batch, Search search) {
        long from = log.entries().end();
        changes += log.add(batch);
        if (amending) {
            enterInCensus(from, -2);
        }
        long pairsEnd = stress == null ? collide(batch) : collideWithStress(batch, stress);
        collisions += EventList.number(pairsEnd);
        events += EventList.number(pairsEnd);
        for (long at = pairsEnd, end = batch.end(); at != end; at += EventList.STEP) {
            if (batch.event(at) >= Events.REACH) {
                happenAlone(batch.body(at), batch.event(at), batch.time(at), search);
            }
        }
        if (amending) {
            enterInCensus(from, 2);
        }
        if (seamed) {
            seams.note(from);
        }
    }

    private long collide(EventList batch) {
        PairCollision collision = dynamics.collision();
        long at = 0;
        for (long end = batch.end(); at != end && Events.isPair(batch.event(at)); at += EventList.STEP) {
            int body = batch.body(at);
            int entry = batch.event(at);
            collision.collide(body, Events.partner(entry), frame.shift(body, entry), batch.time(at));
        }
        return at;
    }

    private long collideWithStress(EventList batch, StressLedger ledger) {
        long at = 0;
        for (long end = batch.end(); at != end && Events.isPair(batch.event(at)); at += EventList.STEP) {
            int body = batch.body(at);
            int entry = batch.event(at);
            ledger.collide(dynamics.collision(), body, Events.partner(entry), frame.shift(body, entry), batch.time(at));
        }
        return at;
    }

    private void happenAlone(int body, int event, double time, Search search) {
        Kicks thermostat = dynamics.thermostat();
        if (event == Events.REACH) {
            reachEvents++;
            search.extend(body, time);
            return;
        }
        events++;
        if (event == Events.CUE) {
            cues++;
            region.cues().play(body, dynamics.flight(), time);
        } else if (event == Events.KICK && thermostat != null) {
            thermostat.kick(body, time);
        } else if (stress != null) {
            stress.bounce(dynamics.walls(), Events.wall(event), body, time);
        } else {
            dynamics.walls().bounce(Events.wall(event), body, time);
        }
    }

    private void enterInCensus(long from, int halves) {
        EventList entries = log.entries();
        for (long at = from; at != entries.end(); at += EventList.STEP) {
            int body = entries.body(at);
            if (!Events.isReview(entries.event(at))) {
                dynamics.census()
                        .add(
                                bodies,
                                body,
                                bodies.radius(body),
                                entries.time(at),
                                halves * bodies.flags(body, Bodies.OWNED));
            }
        }
    }

    /** Keeps all that has happened up to now, and empties the log. */
    void commit(Search search, double now) {
        if (seamed) {
            seams.commit(search, dynamics.flight(), now);
        }
        dynamics.tally().keep();
        if (stress != null) {
            stress.keep();
        }
        work.collisions += collisions;
        work.changes += changes;
        work.cues += cues;
        work.reachEvents += reachEvents;
        forget();
    }

    /** The log keeps its entries, whose bodies are to be predicted again. It is then to be {@linkplain #forget forgotten}. */
    void rollBack() {
        log.restore();
        dynamics.tally().rollBack();
        if (seamed) {
            seams.rollBack();
        }
    }

    /** Those since the last commit, reviews aside. */
    long events() {
        return events;
    }

    /** At the end of a window. */
    void moveStressTo(LongArrayList samples) {
        if (stress != null) {
            stress.moveTo(samples);
        }
    }

    void forget() {
        if (stress != null) {
            stress.forget();
        }
        log.clear();
        collisions = events = changes = cues = reachEvents = 0;
    }
}
