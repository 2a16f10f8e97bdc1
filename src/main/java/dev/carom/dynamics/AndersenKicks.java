package dev.carom.dynamics;

import dev.carom.model.Draws;
import dev.carom.model.Thermostat;
import dev.carom.store.Bodies;

/** Andersen's thermostat: each body gets a new Maxwellian velocity at the times of its own Poisson process. */
public final class AndersenKicks {
    private final Thermostat.Andersen settings;
    private final Bodies bodies;
    private final Flight flight;
    private final Chance chance;
    private final Tally tally;

    AndersenKicks(Thermostat.Andersen settings, Bodies bodies, Flight flight, Chance chance, Tally tally) {
        this.settings = settings;
        this.bodies = bodies;
        this.flight = flight;
        this.chance = chance;
        this.tally = tally;
    }

    /** The process has no memory, so the wait can be drawn afresh from each new state and need not be stored. */
    public double kickTime(int body) {
        return bodies.time(body) + Draws.exponential(chance.key(body), 0) / settings.rate();
    }

    public void kick(int body, double time) {
        long key = chance.key(body);
        flight.advance(body, time);
        double before = flight.kineticEnergy(body);
        chance.thermalise(body, key, settings.temperature());
        tally.add(Sum.THERMOSTAT_HEAT, flight.kineticEnergy(body) - before, 2 * bodies.flags(body, Bodies.OWNED));
    }
}
