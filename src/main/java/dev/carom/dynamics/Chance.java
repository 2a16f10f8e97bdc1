package dev.carom.dynamics;

import dev.carom.model.Draws;
import dev.carom.store.Bodies;

/** Random numbers during a run, keyed by the seed, a body's id and its stored state, which sums up its history. */
public final class Chance {
    private final Bodies bodies;
    private final int dimensions;
    private final long epochKey;

    public Chance(World world, Epoch epoch, Bodies bodies) {
        this.bodies = bodies;
        dimensions = world.dimensions();
        epochKey = Draws.key(~world.physics().seed(), epoch.number());
    }

    public long key(int body) {
        long key = Draws.key(epochKey, bodies.id(body));
        key = Draws.mix(key + Double.doubleToRawLongBits(bodies.time(body)));
        for (int axis = 0; axis < dimensions; axis++) {
            // Adding zero makes −0 and +0 one.
            key = Draws.mix(key + Double.doubleToRawLongBits(bodies.velocity(body, axis) + 0.0));
        }
        return key;
    }

    /** Gives the body a Maxwellian velocity, using draws 1 to 3 of the key. */
    public void thermalise(int body, long key, double temperature) {
        double spread = Math.sqrt(temperature / bodies.mass(body));
        for (int axis = 0; axis < dimensions; axis++) {
            bodies.setVelocity(body, axis, spread * Draws.normal(key, 1 + axis));
        }
    }
}
