package dev.carom.dynamics;

import dev.carom.store.Bodies;

/** Enters a region's owned bodies in its tally, so that a sample in the middle of a window need stop nothing. */
public final class Census {
    private static final int BATCH = 3 * 64;

    private final Bodies bodies;
    private final Flight flight;
    private final Tally tally;
    private final boolean spatial;
    private final boolean plain;
    private final boolean falling;
    private final boolean helfand;
    /** Plain disks wait here to be added in batches. Both of a pair leave before either enters. */
    private final double[] entering;

    private final double[] leaving;
    private int entered;
    private int left;

    Census(World world, Bodies bodies, Flight flight, Tally tally) {
        this.bodies = bodies;
        this.flight = flight;
        this.tally = tally;
        spatial = world.dimensions() == 3;
        falling = world.physics().gravity() > 0;
        helfand = world.physics().sumsHelfandMoments();
        plain = !spatial
                && !helfand
                && !world.traits().sheared()
                && !world.traits().typed()
                && !falling
                && !world.traits().spinning();
        entering = new double[plain ? BATCH + 3 : 0];
        leaving = new double[plain ? BATCH + 6 : 0];
    }

    public void take(double time) {
        tally.clearCensus();
        for (int index = 0; index < bodies.count(); index++) {
            if (bodies.flags(Bodies.handle(index), Bodies.OWNED | Bodies.FIXED) == Bodies.OWNED) {
                enter(Bodies.handle(index), time);
            }
        }
        settle();
    }

    /** Adds a moving body, if it is owned. */
    public void enter(int body, double time) {
        if (plain) {
            entered = note(body, entering, entered);
        } else {
            add(body, time, 2 * bodies.flags(body, Bodies.OWNED));
        }
        if (entered >= BATCH) {
            settle();
        }
    }

    /**
     * Takes out a body that is about to change and enter again. Without gravity or shear this undoes {@link #enter} exactly.
     */
    public void leave(int body, double time) {
        if (plain) {
            left = note(body, leaving, left);
        } else {
            add(body, time, -2 * bodies.flags(body, Bodies.OWNED));
        }
    }

    /** Brings the tally up to date with those that have entered and left. */
    public void settle() {
        tally.addDisks(entering, entered, 2);
        tally.addDisks(leaving, left, -2);
        entered = 0;
        left = 0;
    }

    private int note(int body, double[] motions, int end) {
        motions[end + 2] = bodies.vy(body);
        motions[end + 1] = bodies.vx(body);
        motions[end] = bodies.mass(body);
        return end + 3 * bodies.flags(body, Bodies.OWNED);
    }

    private void add(int body, double time, int halves) {
        tally.addParticle(
                bodies.mass(body),
                bodies.species(body),
                flight.velocity(body, 0, time),
                flight.velocity(body, 1, time),
                spatial ? flight.velocity(body, 2, time) : 0,
                flight.position(body, 1, time),
                halves);
        if (helfand) {
            tally.addFlight(
                    Sum.OPEN_MOMENTS,
                    bodies.mass(body),
                    bodies.vx(body),
                    bodies.vy(body),
                    spatial ? bodies.vz(body) : 0,
                    time - bodies.time(body),
                    halves);
        }
        if (falling) {
            tally.addPlace(
                    bodies.mass(body),
                    flight.position(body, 0, time),
                    flight.position(body, 1, time),
                    spatial ? flight.position(body, 2, time) : 0,
                    halves);
        }
        if (bodies.isSpinning()) {
            tally.addRotation(bodies.mass(body), bodies.radius(body), bodies.spinSquared(body), halves);
        }
    }
}
