package dev.carom.kernel.region;

import dev.carom.dynamics.Census;
import dev.carom.dynamics.Chance;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Kicks;
import dev.carom.dynamics.PairCollision;
import dev.carom.dynamics.PairContact;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.dynamics.walls.Walls;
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
        tally.makeRoomForAll();
        Flight flight = new Flight(world, epoch, bodies);
        PairCollision collision = PairCollision.of(world, epoch, bodies, flight, tally);
        return new Dynamics(
                epoch,
                tally,
                new Census(world, epoch, tally),
                flight,
                collision.contact(),
                collision,
                new Walls(world, epoch, bodies, flight, new Chance(world, epoch, bodies), tally),
                Kicks.of(world, epoch, bodies, flight, tally));
    }

    /** Whether a body at rest stays so until another hits it. */
    public boolean leavesAtRest() {
        return epoch.isInertial() && !epoch.isGrowing() && thermostat == null && !walls.anyMoves();
    }
}
