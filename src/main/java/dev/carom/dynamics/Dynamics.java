package dev.carom.dynamics;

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
        @Nullable AndersenKicks thermostat) {

    public static Dynamics of(World world, Epoch epoch, Bodies bodies) {
        Tally tally = new Tally(world, epoch);
        Flight flight = new Flight(world, epoch, bodies);
        Chance chance = new Chance(world, epoch, bodies);
        PairContact contact = new PairContact(world, epoch, bodies, flight);
        AndersenKicks thermostat =
                !epoch.isGrowing() && world.physics().thermostat().orElse(null) instanceof Thermostat.Andersen settings
                        ? new AndersenKicks(settings, bodies, flight, chance, tally)
                        : null;
        return new Dynamics(
                epoch,
                tally,
                new Census(world, bodies, flight, tally),
                flight,
                contact,
                new PairCollision(world, epoch, bodies, flight, contact, tally),
                new Walls(world, epoch, bodies, flight, chance, tally),
                thermostat);
    }

    /** Whether a body at rest stays so until another hits it. */
    public boolean leavesAtRest() {
        return epoch.gravity() == 0 && !epoch.isGrowing() && thermostat == null && !walls.anyMoves();
    }
}
