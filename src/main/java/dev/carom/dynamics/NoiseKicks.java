package dev.carom.dynamics;

import dev.carom.model.Draws;
import dev.carom.model.Thermostat;
import dev.carom.store.Bodies;

/**
 * Random kicks that keep the total momentum. The clock is cut into slots of 1 / rate. In each the particles are paired off by id, and
 * a pair gets opposite impulses at one random time. Each of the two works that out alone, so it does not matter where the other is.
 */
final class NoiseKicks implements Kicks {
    private final Bodies bodies;
    private final Flight flight;
    private final Tally tally;
    private final int dimensions;
    private final int count;
    private final double rate;
    private final double spread;
    private final long epochKey;

    NoiseKicks(Thermostat.Noise settings, World world, Epoch epoch, Bodies bodies, Flight flight, Tally tally) {
        this.bodies = bodies;
        this.flight = flight;
        this.tally = tally;
        dimensions = world.dimensions();
        count = world.traits().count();
        rate = settings.rate();
        // Of an odd number, one is left without a partner each time.
        double kicked = count == 1 ? 1 : (double) (count - count % 2) / count;
        spread = Math.sqrt(2
                * settings.power()
                / (kicked * rate * dimensions * world.traits().meanInverseMass()));
        epochKey = Draws.key(Draws.key(~world.physics().seed(), epoch.number()), -1);
    }

    private int partner(int id, long slot) {
        long mirror = Math.floorMod(Draws.key(epochKey, slot), (long) count) | (1 - count % 2);
        return (int) Math.floorMod(mirror - id, (long) count);
    }

    private long key(int id, long slot) {
        return Draws.key(Draws.key(epochKey, ~slot), Math.min(id, partner(id, slot)));
    }

    private double time(int id, long slot) {
        return ((double) slot + Draws.uniform(key(id, slot), 0)) / rate;
    }

    private long nextSlot(int body) {
        long slot = Math.max(0, (long) (bodies.time(body) * rate) - 1);
        while (time(bodies.id(body), slot) <= bodies.time(body)) {
            slot++;
        }
        return slot;
    }

    @Override
    public double kickTime(int body) {
        return time(bodies.id(body), nextSlot(body));
    }

    @Override
    public void kick(int body, double time) {
        int id = bodies.id(body);
        long slot = nextSlot(body);
        double size = Integer.signum(partner(id, slot) - id) * spread / bodies.mass(body);
        flight.advance(body, time);
        double before = flight.kineticEnergy(body);
        double vx = bodies.vx(body);
        for (int axis = 0; axis < dimensions; axis++) {
            bodies.setVelocity(body, axis, bodies.velocity(body, axis) + size * Draws.normal(key(id, slot), 1 + axis));
        }
        tally.addKick(
                flight.kineticEnergy(body) - before,
                bodies.mass(body) * (bodies.vx(body) - vx),
                flight.flow(body),
                2 * bodies.flags(body, Bodies.OWNED));
    }
}
