package dev.carom.kernel;

import dev.carom.dynamics.Andersen;
import dev.carom.dynamics.Contact;
import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Walls;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;

/** Finds a body's earliest event, its local minimum, and stores it with the body. Holds for one epoch. */
final class Predictor {
    private final Bodies bodies;
    private final NeighbourLists lists;
    private final Frame frame;
    private final EventOrder order;
    private final Cutoff cutoff;
    private final Dynamics dynamics;
    private final boolean spatial;
    private final boolean sized;
    private final boolean falling;
    private final boolean growing;
    private final boolean kicked;
    private final double gravity;
    private long endBits;

    Predictor(
            World world,
            Dynamics dynamics,
            Bodies bodies,
            NeighbourLists lists,
            Frame frame,
            EventOrder order,
            Cutoff cutoff) {
        this.dynamics = dynamics;
        this.bodies = bodies;
        this.lists = lists;
        this.frame = frame;
        this.order = order;
        this.cutoff = cutoff;
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
        gravity = dynamics.epoch().gravity();
        falling = gravity > 0;
        growing = dynamics.epoch().isGrowing();
        kicked = dynamics.thermostat() != null;
    }

    /** Events from this time on are all stored as being at it. */
    void setEnd(double end) {
        endBits = Double.doubleToRawLongBits(end);
    }

    /** Predicts against the body's neighbours from the given place in its list on, and returns the event's time. */
    double predict(int body, int first, double now) {
        long limit = least(endBits, cutoff.exitTime(body, now));
        if (bodies.has(body, Bodies.IRREGULAR | Bodies.NEAR_WALL) || growing || kicked) {
            return predictAnything(body, first, limit);
        }
        return scan(body, first, limit, Events.REACH);
    }

    /** Predicts for a body whose velocity has changed just now. */
    double predictAfterChange(int body, double now) {
        long limit = least(endBits, cutoff.exitTime(body, now));
        if (bodies.has(body, Bodies.IRREGULAR | Bodies.NEAR_WALL) || growing || kicked) {
            return predictAnything(body, 0, limit);
        }
        return scanAfterChange(body, limit);
    }

    /** Gives the body no event. */
    double idle(int body) {
        return store(body, Events.REACH, endBits);
    }

    private double predictAnything(int body, int first, long limit) {
        double best = Double.longBitsToDouble(limit);
        int event = Events.REACH;
        Andersen thermostat = dynamics.thermostat();
        if (thermostat != null) {
            double time = thermostat.kickTime(body);
            if (time < best) {
                best = time;
                event = Events.KICK;
            }
        }
        Walls walls = dynamics.walls();
        for (int wall = 0; bodies.has(body, Bodies.NEAR_WALL) && wall < walls.count(); wall++) {
            double time = walls.contactTime(wall, body, best);
            if (time < best) {
                best = time;
                event = Events.ofWall(wall);
            }
        }
        return bodies.has(body, Bodies.IRREGULAR) || growing
                ? scanInOrder(body, first, best, event)
                : scan(body, first, Double.doubleToRawLongBits(best), event);
    }

    /** The plain statement of what the faster scans compute. They come here when two times are equal. */
    private double scanInOrder(int body, int first, double limit, int limitEvent) {
        double best = limit;
        int event = limitEvent;
        long start = bodies.listStart(body);
        for (int k = first; k < bodies.listLength(body); k++) {
            int entry = lists.entry(start + k);
            double time = dynamics.contact().time(body, Events.partner(entry), frame.shift(body, entry), best);
            if (time < best || (time == best && order.precedes(body, entry, body, event))) {
                best = time;
                event = entry;
            }
        }
        return store(body, event, Double.doubleToRawLongBits(best));
    }

    private double scan(int body, int first, long limit, int limitEvent) {
        long best = limit;
        int event = limitEvent;
        double own = bodies.time(body);
        long ownBits = Double.doubleToRawLongBits(own);
        double x = bodies.x(body);
        double y = bodies.y(body);
        double z = spatial ? bodies.z(body) : 0;
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        double radius = bodies.radius(body);
        long start = bodies.listStart(body);
        for (long place = start + first, last = start + bodies.listLength(body); place < last; place++) {
            int other = lists.entry(place);
            double from = Double.longBitsToDouble(greatest(ownBits, bodies.timeBits(other)));
            double elapsed = from - own;
            long time = contact(
                    other,
                    from,
                    x + vx * elapsed,
                    falling ? Flight.height(y, vy, elapsed, gravity) : y + vy * elapsed,
                    z + vz * elapsed,
                    vx,
                    falling ? vy - gravity * elapsed : vy,
                    vz,
                    radius);
            long lead = time - best;
            if (lead == 0) {
                return scanInOrder(body, first, Double.longBitsToDouble(limit), limitEvent);
            }
            best += lead & (lead >> 63);
            event += (other - event) & (int) (lead >> 63);
        }
        return store(body, event, best);
    }

    /** The body's own time is the later of every pair, so it need not be moved. */
    private double scanAfterChange(int body, long limit) {
        long best = limit;
        int event = Events.REACH;
        double now = bodies.time(body);
        double x = bodies.x(body);
        double y = bodies.y(body);
        double z = spatial ? bodies.z(body) : 0;
        double vx = bodies.vx(body);
        double vy = bodies.vy(body);
        double vz = spatial ? bodies.vz(body) : 0;
        double radius = bodies.radius(body);
        long start = bodies.listStart(body);
        for (long place = start, last = start + bodies.listLength(body); place < last; place++) {
            int other = lists.entry(place);
            long lead = contact(other, now, x, y, z, vx, vy, vz, radius) - best;
            if (lead == 0) {
                return scanInOrder(body, 0, Double.longBitsToDouble(limit), Events.REACH);
            }
            best += lead & (lead >> 63);
            event += (other - event) & (int) (lead >> 63);
        }
        return store(body, event, best);
    }

    /** The contact time of a neighbour with a body that has the given state at the later of their two times. */
    private long contact(
            int other, double from, double x, double y, double z, double vx, double vy, double vz, double radius) {
        double elapsed = from - bodies.time(other);
        double ux = bodies.vx(other);
        double uy = bodies.vy(other);
        double dx = x - (bodies.x(other) + ux * elapsed);
        double dy =
                y - (falling ? Flight.height(bodies.y(other), uy, elapsed, gravity) : bodies.y(other) + uy * elapsed);
        double dv = vy - (falling ? uy - gravity * elapsed : uy);
        double distance = radius + (sized ? bodies.radius(other) : radius);
        if (!spatial) {
            return Contact.ofDisks(from, dx, dy, vx - ux, dv, distance);
        }
        double uz = bodies.vz(other);
        return Contact.ofSpheres(from, dx, dy, z - (bodies.z(other) + uz * elapsed), vx - ux, dv, vz - uz, distance);
    }

    private double store(int body, int event, long timeBits) {
        double time = Double.longBitsToDouble(timeBits);
        bodies.setEvent(body, event);
        bodies.setEventTime(body, time);
        // For an event without a partner this reads the first body, which is cheaper than asking.
        bodies.setPartnerChanges(body, bodies.changes(Events.partner(Math.max(0, event))));
        return time;
    }

    private static long least(long a, long b) {
        return a + ((b - a) & ((b - a) >> 63));
    }

    private static long greatest(long a, long b) {
        return b - ((b - a) & ((b - a) >> 63));
    }
}
