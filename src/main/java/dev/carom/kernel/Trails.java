package dev.carom.kernel;

import dev.carom.model.Draws;
import dev.carom.store.Bodies;

/**
 * What a seam check needs to know of each body: a hash of its history in this window, and a bound on where it has been.
 * Both follow from its events alone, so two regions that agree on those agree on these to the last bit.
 */
public final class Trails {
    private final Bodies bodies;
    private final boolean spatial;
    private double gravity;
    private double start;

    Trails(Bodies bodies, int dimensions) {
        this.bodies = bodies;
        spatial = dimensions == 3;
    }

    void begin(double windowStart, double acceleration) {
        start = windowStart;
        gravity = acceleration;
    }

    /** Starts the trail of a body that has just been loaded. */
    public void open(int body) {
        bodies.setHistory(body, Draws.mix(bodies.id(body) + 1L));
        bodies.setTravel(body, 0);
    }

    /**
     * Notes an event, before it changes the body. The history takes in the partner's, so it covers every event that led
     * here and their order.
     */
    void extend(int body, double time, long history) {
        bodies.setTravel(body, bodies.travel(body) + (float) flown(body, time));
        bodies.setHistory(body, history);
    }

    long historyAfter(int body, long cause, double time) {
        long sum = (bodies.history(body) + cause + Double.doubleToRawLongBits(time)) * 0x9E3779B97F4A7C15L;
        return sum ^ (sum >>> 32);
    }

    /** No less than the path that the body has flown in the window up to the time, summed over the axes. */
    public double travel(int body, double time) {
        return travelToLastEvent(body) + flown(body, time);
    }

    public double travelToLastEvent(int body) {
        // Each event has rounded the float twice.
        return bodies.travel(body) * (1 + 0x1p-22 * bodies.changes(body));
    }

    private double flown(int body, double time) {
        double stored = bodies.time(body);
        double speed = Math.abs(bodies.vx(body)) + Math.abs(bodies.vy(body));
        if (spatial) {
            speed += Math.abs(bodies.vz(body));
        }
        if (gravity > 0 && !bodies.has(body, Bodies.FIXED)) {
            double fallen = gravity * (time - stored);
            double before = gravity * Math.max(0, start - stored);
            double vy = bodies.vy(body);
            speed += Math.max(Math.abs(vy - before), Math.abs(vy - fallen)) - Math.abs(vy);
        }
        // The later of the two times, without a branch.
        double overlap = start - stored;
        return speed * (time - stored - 0.5 * (overlap + Math.abs(overlap)));
    }
}
