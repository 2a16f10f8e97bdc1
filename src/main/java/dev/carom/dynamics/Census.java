package dev.carom.dynamics;

import dev.carom.store.Bodies;

/** Enters a region's owned bodies in its tally, so that a sample in the middle of a window need stop nothing. */
public final class Census {
    private final Bodies bodies;
    private final Flight flight;
    private final Tally tally;
    private final boolean spatial;
    private final boolean plain;

    Census(World world, Bodies bodies, Flight flight, Tally tally) {
        this.bodies = bodies;
        this.flight = flight;
        this.tally = tally;
        spatial = world.dimensions() == 3;
        plain = !spatial && !world.traits().typed() && world.physics().gravity() == 0;
    }

    public void take(double time) {
        tally.clearCensus();
        for (int index = 0; index < bodies.count(); index++) {
            if (bodies.flags(Bodies.handle(index), Bodies.OWNED | Bodies.FIXED) == Bodies.OWNED) {
                enter(Bodies.handle(index), time);
            }
        }
    }

    /** Adds a moving body, if it is owned. */
    public void enter(int body, double time) {
        add(body, time, 2 * bodies.flags(body, Bodies.OWNED));
    }

    /** Without gravity this undoes {@link #enter} exactly, as long as the velocity has not changed in between. */
    public void leave(int body, double time) {
        add(body, time, -2 * bodies.flags(body, Bodies.OWNED));
    }

    private void add(int body, double time, int halves) {
        if (plain) {
            tally.addInPlane(bodies.mass(body), bodies.vx(body), bodies.vy(body), halves);
            return;
        }
        tally.addParticle(
                bodies.mass(body),
                bodies.species(body),
                bodies.vx(body),
                flight.velocity(body, 1, time),
                spatial ? bodies.vz(body) : 0,
                flight.position(body, 1, time),
                halves);
    }
}
