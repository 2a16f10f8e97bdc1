package dev.carom.dynamics;

import dev.carom.dynamics.walls.Walls;
import dev.carom.model.Thermostat;
import dev.carom.store.Bodies;
import org.jspecify.annotations.Nullable;

/** The laws of one epoch, bound to one worker's bodies and tally. Not thread-safe. */
public record Dynamics(
        Epoch epoch,
        Tally tally,
        Census census,
        Flight flight,
        PairContact contact,
        PairCollision collision,
        Walls walls,
        @Nullable Kicks thermostat) {

    public static Dynamics of(World world, Epoch epoch, Bodies bodies) {
        Tally tally = new Tally(world, epoch);
        Flight flight = new Flight(world, epoch, bodies);
        Chance chance = new Chance(world, epoch, bodies);
        Steps steps = world.traits().stepped() && !epoch.isGrowing() ? new Steps(world, bodies, tally) : null;
        PairContact contact = new PairContact(world, epoch, bodies, flight, steps);
        Thermostat asked =
                epoch.isGrowing() ? null : world.physics().thermostat().orElse(null);
        Kicks thermostat = asked instanceof Thermostat.Andersen andersen
                ? new AndersenKicks(andersen, bodies, flight, chance, tally)
                : asked instanceof Thermostat.Noise noise
                        ? new NoiseKicks(noise, world, epoch, bodies, flight, tally)
                        : null;
        return new Dynamics(
                epoch,
                tally,
                new Census(world, bodies, flight, tally),
                flight,
                contact,
                new PairCollision(world, epoch, bodies, flight, contact, steps, tally),
                new Walls(world, epoch, bodies, flight, chance, tally),
                thermostat);
    }

    /** Whether a body at rest stays so until another hits it. */
    public boolean leavesAtRest() {
        return epoch.gravity() == 0
                && !epoch.isGrowing()
                && thermostat == null
                && !walls.anyMoves()
                && epoch.shear().rate() == 0;
    }
}
