package dev.carom.setup;

import dev.carom.dynamics.pairs.PairTable;
import dev.carom.model.Pair;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.store.Traits;
import java.util.List;

/**
 * The distances at which some particles touch.
 *
 * @param span none is more than this many times the sum of the radii
 */
record ContactDistances(Particles particles, PairTable table, double span) {
    /** Pairs with a species that the particles lack are left out. */
    static ContactDistances of(Particles particles, List<Pair> pairs) {
        Physics physics = Physics.builder()
                .pairs(pairs.stream()
                        .filter(pair -> pair.distance().isPresent()
                                && particles.speciesNames().containsAll(pair.species()))
                        .map(pair -> Pair.of(
                                        pair.species().get(0), pair.species().get(1))
                                .withDistance(pair.distance().getAsDouble()))
                        .toList())
                .build();
        return new ContactDistances(
                particles, new PairTable(physics, particles.speciesNames()), Traits.span(particles, physics.pairs()));
    }

    double of(int id, int other) {
        return table.contact(particles, id, other, 1);
    }
}
