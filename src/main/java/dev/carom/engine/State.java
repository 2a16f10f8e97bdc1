package dev.carom.engine;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Sum;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;

/** Everything that a run needs to go on: the particles, the epoch and the totals so far. */
public final class State implements AutoCloseable {
    final World world;
    final ParticleStore store;
    Epoch epoch;
    /** The run's time. The clock is this less the epoch's start, or within rounding of that. */
    double time;

    double clock;
    /** The events of this epoch. */
    Tally tally;
    /** The events of all earlier epochs. */
    final double[] totals = new double[Sum.OF_EVENTS];

    double initialKinetic;
    double initialPotential;

    State(World world, ParticleStore store, Epoch epoch) {
        this.world = world;
        this.store = store;
        this.epoch = epoch;
        tally = new Tally(world, epoch);
    }

    public World world() {
        return world;
    }

    public ParticleStore store() {
        return store;
    }

    public Epoch epoch() {
        return epoch;
    }

    public double time() {
        return time;
    }

    public double clock() {
        return clock;
    }

    /** Pair collisions since time 0. */
    public long collisions() {
        return epoch.isGrowing() ? 0 : (long) (totals[Sum.COLLISIONS] + tally.value(Sum.COLLISIONS));
    }

    void enter(Epoch next) {
        epoch = next;
        time = next.start();
        clock = 0;
        tally = new Tally(world, next);
    }

    /** The events of this epoch, with a census of the particles now. */
    Tally census() {
        Tally census = new Tally(world, epoch);
        census.add(tally);
        double gravity = epoch.gravity();
        boolean spatial = world.dimensions() == 3;
        for (Page page : store.pages()) {
            for (int slot = 0; slot < page.count(); slot++) {
                if (!page.isFixed(slot)) {
                    census.addParticle(
                            page.mass(slot),
                            page.species(slot),
                            page.velocity(slot, 0),
                            Flight.velocity(page, slot, 1, clock, gravity),
                            spatial ? page.velocity(slot, 2) : 0,
                            Flight.position(page, slot, 1, clock, gravity),
                            2);
                }
            }
            census.carry();
        }
        return census;
    }

    @Override
    public void close() {
        store.close();
    }
}
