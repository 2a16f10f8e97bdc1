package dev.carom.kernel;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.store.Bodies;
import org.agrona.collections.LongArrayList;

/** Sums over the owned bodies in the middle of a window, so that a sample need not stop the engine. */
public final class Census {
    private Census() {}

    /** Appends the tally so far to the log, with a census taken at the time. */
    public static void log(World world, Dynamics dynamics, Bodies bodies, double time, LongArrayList log) {
        Tally tally = dynamics.tally();
        Flight flight = dynamics.flight();
        boolean spatial = world.dimensions() == 3;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (bodies.flags(body, Bodies.OWNED | Bodies.FIXED) == Bodies.OWNED) {
                tally.addParticle(
                        bodies.mass(body),
                        bodies.species(body),
                        bodies.vx(body),
                        flight.velocity(body, 1, time),
                        spatial ? bodies.vz(body) : 0,
                        flight.position(body, 1, time));
            }
        }
        tally.writeTo(log);
        tally.clearCensus();
    }
}
