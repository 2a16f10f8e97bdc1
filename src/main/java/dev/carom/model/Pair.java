package dev.carom.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What differs from the general rule when particles of two species meet. Immutable. */
public final class Pair {
    private static final int MOST_STEPS = 100;
    private static final double LEAST_WIDTH = 1.001;
    private static final double LONGEST_RANGE = 100;

    /**
     * One step of a potential.
     *
     * @param range in units of the pair's contact distance
     * @param energy from the step before, or from contact, out to that range
     */
    public record Step(double range, double energy) {
        public Step {
            Require.between("pairs.steps.range", range, LEAST_WIDTH, LONGEST_RANGE);
            Require.finite("pairs.steps.energy", energy);
        }
    }

    private final List<String> species;
    private final OptionalDouble restitution;
    private final Optional<Roughness> roughness;
    private final OptionalDouble distance;
    private final List<Step> steps;

    private Pair(
            List<String> species,
            OptionalDouble restitution,
            Optional<Roughness> roughness,
            OptionalDouble distance,
            List<Step> steps) {
        this.species = species;
        this.restitution = restitution;
        this.roughness = roughness;
        this.distance = distance;
        this.steps = steps;
    }

    /** With nothing that differs yet. The names may be the same. */
    public static Pair of(String one, String other) {
        return new Pair(
                List.of(one, other), OptionalDouble.empty(), Optional.empty(), OptionalDouble.empty(), List.of());
    }

    public Pair withRestitution(double value) {
        return new Pair(
                species,
                OptionalDouble.of(Require.between("pairs.restitution", value, 0, 1)),
                roughness,
                distance,
                steps);
    }

    public Pair withRoughness(Roughness value) {
        return new Pair(species, restitution, Optional.of(value), distance, steps);
    }

    /** The distance of the centres at contact, in place of the sum of the radii. At 0 they pass through each other. */
    public Pair withDistance(double value) {
        return new Pair(
                species,
                restitution,
                roughness,
                OptionalDouble.of(Require.nonNegative("pairs.distance", value)),
                steps);
    }

    /** In order of rising range. Beyond the last, the energy is 0. */
    public Pair withSteps(List<Step> value) {
        Require.that(value.size() <= MOST_STEPS, "pairs.steps", "may have at most " + MOST_STEPS + " steps");
        for (int step = 1; step < value.size(); step++) {
            Require.that(
                    value.get(step).range() >= LEAST_WIDTH * value.get(step - 1).range(),
                    "pairs.steps",
                    "needs ranges that rise by 0.1% or more from one step to the next");
        }
        return new Pair(species, restitution, roughness, distance, List.copyOf(value));
    }

    public List<String> species() {
        return species;
    }

    public OptionalDouble restitution() {
        return restitution;
    }

    public Optional<Roughness> roughness() {
        return roughness;
    }

    public OptionalDouble distance() {
        return distance;
    }

    public List<Step> steps() {
        return steps;
    }

    /** Whether the two meet anywhere but at the sum of their radii. */
    public boolean hasOwnRange() {
        return distance.isPresent() || !steps.isEmpty();
    }
}
