package dev.carom.kernel.lists;

import dev.carom.dynamics.World;
import dev.carom.grid.Found;
import dev.carom.kernel.Agenda;
import dev.carom.kernel.Events;
import dev.carom.kernel.Times;
import dev.carom.queue.EventQueue;
import dev.carom.store.Bodies;

/**
 * Lets one body of each newly listed pair take the pair's event, if it has no earlier one. One of the two is enough, so
 * a build solves each pair once.
 */
final class NewPairs {
    private final Bodies bodies;
    private final Agenda agenda;
    private final EventQueue queue;
    private final boolean anyFixed;
    /** For each pair of a batch. The present time stands for one that is yet to be solved exactly. */
    private double[] times = new double[1024];

    NewPairs(World world, Bodies bodies, Agenda agenda) {
        this.bodies = bodies;
        this.agenda = agenda;
        queue = agenda.queue();
        anyFixed = world.traits().anyFixed();
    }

    /** The pairs are overwritten. */
    void offer(long[] pairs, int count, PairScan scan, boolean general, double now, double end) {
        if (times.length < count) {
            times = new double[2 * count];
        }
        if (general || anyFixed) {
            solveAny(pairs, count, scan, general, now);
        } else {
            scan.times(pairs, count, times);
        }
        int hits = keepHits(pairs, count, Times.bits(now), Times.bits(end));
        for (int k = 0; k < hits; k++) {
            int body = Found.first(pairs[k]);
            int entry = Found.second(pairs[k]);
            int index = Bodies.index(body);
            double time = times[k] == now ? agenda.contactTime(body, entry) : times[k];
            queue.put(index, agenda.offer(body, entry, time, queue.bits(index)));
        }
    }

    private void solveAny(long[] pairs, int count, PairScan scan, boolean general, double now) {
        for (int k = 0; k < count; k++) {
            if (bodies.has(Found.first(pairs[k]), Bodies.FIXED)) {
                // An obstacle holds no event.
                int entry = Found.second(pairs[k]);
                pairs[k] = Found.pair(Events.partner(entry), Events.mirrored(Found.first(pairs[k]), entry));
            }
            int body = Found.first(pairs[k]);
            boolean plain = !general && !bodies.has(body, Bodies.IRREGULAR | Bodies.FIXED);
            times[k] = plain ? scan.time(body, Found.second(pairs[k])) : now;
        }
    }

    private int keepHits(long[] pairs, int count, long now, long end) {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            long time = Times.bits(times[k]);
            times[kept] = times[k];
            pairs[kept] = pairs[k];
            kept += Times.oneIfWithin(time, now, end);
        }
        return kept;
    }
}
