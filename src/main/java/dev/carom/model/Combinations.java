package dev.carom.model;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses settings that are each valid but make no sense together. */
final class Combinations {
    /** Leaves room for thirds written to six places. */
    private static final double FRACTION_TOLERANCE = 1e-5;

    private Combinations() {}

    static void check(Physics physics) {
        checkBox(physics);
        physics.requestedWalls().keySet().forEach(side -> checkWall(physics, side));
        checkSpecies(physics);
        physics.reactions().forEach(reaction -> checkReaction(physics, reaction));
        physics.growth().ifPresent(growth -> checkGrowth(physics, growth));
    }

    private static void checkBox(Physics physics) {
        int dimensions = physics.dimensions();
        if (!physics.size().isEmpty()) {
            Require.that(
                    physics.size().size() == dimensions,
                    "box.size",
                    "needs " + dimensions + " lengths, one for each dimension, not "
                            + physics.size().size());
            Require.that(
                    physics.packingFraction().isEmpty(),
                    "box.size",
                    "and particles.packing_fraction both set the size of the box. Give only one");
        }
        physics.packingFraction().ifPresent(value -> checkFits(physics, "particles.packing_fraction", value));
        Require.that(
                dimensions == 3 || physics.boundary(2) == Boundary.PERIODIC,
                "box.z",
                "has no meaning in two dimensions. Remove it, or set box.dimensions = 3");
        Require.that(
                physics.gravity() == 0
                        || physics.wall(Side.BOTTOM).isPresent()
                        || physics.boundary(1).isEndless(),
                "box.gravity",
                "along a periodic y axis would speed the particles up for ever. Set box.y = \"walls\" or \"open\"");
        for (Obstacle obstacle : physics.obstacles()) {
            Require.that(
                    obstacle.position().size() == dimensions,
                    "particles.obstacles.position",
                    "needs " + dimensions + " coordinates, not " + obstacle.position());
        }
    }

    private static void checkFits(Physics physics, String key, double packingFraction) {
        boolean equalSizes = physics.species().size() == 1
                && physics.species().get(0).polydispersity() == 0
                && physics.obstacles().isEmpty();
        double densest = physics.dimensions() == 2 ? Math.PI / Math.sqrt(12) : Math.PI / Math.sqrt(18);
        Require.that(
                !equalSizes || packingFraction < densest,
                key,
                String.format(
                        Locale.ROOT,
                        "is %s, but equal %s cannot fill more than %.4f",
                        Require.text(packingFraction),
                        physics.dimensions() == 2 ? "disks" : "spheres",
                        densest));
    }

    private static void checkWall(Physics physics, Side side) {
        String key = "box." + side.label();
        Require.that(side.axis() < physics.dimensions(), key, "is a wall of a three-dimensional box only");
        String axis = "box." + "xyz".charAt(side.axis());
        String boundary = physics.boundary(side.axis()).name().toLowerCase(Locale.ROOT);
        Require.that(
                physics.wall(side).isPresent(),
                key,
                "describes a wall, but " + axis + " is \"" + boundary + "\" and has none on that side. Set " + axis
                        + " = \"walls\"");
    }

    private static void checkSpecies(Physics physics) {
        Set<String> names = new HashSet<>();
        double total = 0;
        for (Species species : physics.species()) {
            Require.that(names.add(species.name()), "particles.species", "names \"" + species.name() + "\" twice");
            total += species.fraction();
        }
        Require.that(
                Math.abs(total - 1) <= FRACTION_TOLERANCE,
                "particles.species",
                "has fractions that sum to " + Require.text(Math.rint(total * 1e9) / 1e9) + ", not 1");
    }

    /** A reaction only changes labels. Species that the list does not have come from a file, or only from reactions. */
    private static void checkReaction(Physics physics, Reaction reaction) {
        for (int partner = 0; partner < 2; partner++) {
            Species from = named(physics, reaction.reactants().get(partner));
            Species to = named(physics, reaction.products().get(partner));
            if (from != null && to != null) {
                Require.that(
                        from.diameter() == to.diameter() && from.mass() == to.mass(),
                        "reactions.products",
                        "turns \"" + from.name() + "\" into \"" + to.name()
                                + "\", which differ in diameter or mass. A reaction must keep both");
            }
        }
    }

    private static @Nullable Species named(Physics physics, String name) {
        return physics.species().stream()
                .filter(species -> species.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    private static void checkGrowth(Physics physics, Growth growth) {
        for (int axis = 0; axis < physics.dimensions(); axis++) {
            Require.that(
                    !physics.boundary(axis).isEndless(),
                    "growth",
                    "cannot compress particles in open space. Make box." + "xyz".charAt(axis)
                            + " \"periodic\" or \"walls\"");
        }
        Require.that(physics.temperature() > 0, "growth", "needs moving particles. Set particles.temperature above 0");
        growth.packingFraction().ifPresent(target -> checkFits(physics, "growth.packing_fraction", target));
    }
}
