package dev.carom.engine;

import dev.carom.dynamics.Sum;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.dynamics.pairs.Staircase;
import dev.carom.grid.near.ContactPairs;
import org.jspecify.annotations.Nullable;

/** Sums the stepped potentials over all pairs. That is needed only at the start, as events keep the sum from then on. */
final class StepEnergy {
    private StepEnergy() {}

    static double of(State state) {
        World world = state.world;
        @Nullable Staircase[] staircases = world.staircases();
        Tally sum = new Tally(world, state.epoch);
        try (StateView particles = new StateView(state);
                ContactPairs near = new ContactPairs(particles, world.traits().span(), 0)) {
            near.forEachOnce((id, other, distance) -> {
                Staircase stairs = staircases[world.pairs().place(particles.species(id), particles.species(other))];
                if (stairs != null) {
                    double contact = world.pairs().contact(particles, id, other, state.epoch.scale());
                    sum.add(
                            Sum.STEP_ENERGY,
                            stairs.energy(stairs.shell(distance * distance, contact, stairs.spread(id, other))),
                            2);
                    sum.carry(Sum.STEP_ENERGY);
                }
                return true;
            });
        }
        return sum.value(Sum.STEP_ENERGY);
    }
}
