package dev.carom.dynamics.pairs;

import dev.carom.model.BadInputException;
import dev.carom.model.Pair;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.store.Traits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what the physics says of two species. Immutable. */
public final class PairTable {
    /** For each species, its row; 0 for one that no pair names. */
    private final int[] rows;

    private final int width;
    private final boolean anyOwnRange;
    private final @Nullable Pair[] pairs;

    /** NaN stands for the sum of the radii. */
    private final double[] distances;

    /** Refuses a name that is no species. */
    public PairTable(Physics physics, List<String> names) {
        List<String> named = physics.pairs().stream()
                .flatMap(pair -> pair.species().stream())
                .distinct()
                .toList();
        rows = names.stream().mapToInt(name -> named.indexOf(name) + 1).toArray();
        width = named.size() + 1;
        anyOwnRange = physics.pairs().stream().anyMatch(Pair::hasOwnRange);
        pairs = new Pair[width * width];
        for (Pair pair : physics.pairs()) {
            if (!names.containsAll(pair.species())) {
                throw new BadInputException(
                        "pairs.species",
                        "pairs.species names " + pair.species() + ", but the species are " + names + ".");
            }
            int one = named.indexOf(pair.species().get(0)) + 1;
            int other = named.indexOf(pair.species().get(1)) + 1;
            pairs[one * width + other] = pair;
            pairs[other * width + one] = pair;
        }
        distances = new double[pairs.length];
        for (int place = 0; place < pairs.length; place++) {
            Pair pair = pairs[place];
            distances[place] = pair == null ? Double.NaN : pair.distance().orElse(Double.NaN);
        }
    }

    /** Names two species in this table. */
    public int place(int species, int otherSpecies) {
        return rows[species] * width + rows[otherSpecies];
    }

    /** Null if nothing differs for them. */
    public @Nullable Pair of(int species, int otherSpecies) {
        return pairs[place(species, otherSpecies)];
    }

    /** The distance at contact, for particles that have grown by the scale to these radii. */
    public double contact(int place, double radii, double scale) {
        return Double.isNaN(distances[place]) ? radii : distances[place] * scale;
    }

    public double contact(Particles particles, int id, int other, double scale) {
        return contact(
                place(particles.species(id), particles.species(other)),
                particles.radius(id) + particles.radius(other),
                scale);
    }

    /** Whether any two meet elsewhere than at the sum of their radii. */
    public boolean anyOwnRange() {
        return anyOwnRange;
    }

    /** By place; null where there are no steps. */
    public @Nullable Staircase[] staircases(Traits traits, double boxSize) {
        @Nullable Staircase[] all = new Staircase[pairs.length];
        for (int place = 0; place < pairs.length; place++) {
            Pair pair = pairs[place];
            all[place] = pair == null || pair.steps().isEmpty() ? null : new Staircase(pair.steps(), traits, boxSize);
        }
        return all;
    }
}
