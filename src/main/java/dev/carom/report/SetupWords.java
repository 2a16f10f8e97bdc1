package dev.carom.report;

import static dev.carom.report.Figures.rounded;

import dev.carom.model.CollisionRule;
import dev.carom.model.Physics;
import dev.carom.model.Reaction;
import dev.carom.model.Roughness;
import dev.carom.model.Side;
import dev.carom.model.Species;
import dev.carom.model.Thermostat;
import dev.carom.model.Wall;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Describes a system in sentences. */
final class SetupWords {
    private static final int MOST_LISTED = 12;

    private final Physics physics;
    private final List<String> sentences = new ArrayList<>();

    private SetupWords(Physics physics) {
        this.physics = physics;
    }

    /** The summary, which is empty until the first checkpoint, knows what a start file or growth decides. */
    static String of(Physics physics, Optional<String> startFile, Map<?, ?> summary) {
        SetupWords words = new SetupWords(physics);
        words.system(startFile, summary);
        if (startFile.isEmpty()) {
            words.species();
        }
        words.boundaries();
        words.collisions();
        words.driving();
        return String.join(" ", words.sentences);
    }

    private void system(Optional<String> startFile, Map<?, ?> summary) {
        StringBuilder text = new StringBuilder();
        if (summary.get("particles") instanceof Number count) {
            text.append(Figures.count(count.longValue())).append(" hard ");
        } else {
            text.append(startFile.isEmpty() ? Figures.count(physics.count()) + " hard " : "Hard ");
        }
        text.append(physics.dimensions() == 2 ? "disks" : "spheres");
        startFile.ifPresent(file -> text.append(" from ").append(file));
        List<String> sides = new ArrayList<>();
        for (Object side : summary.get("box_size") instanceof List<?> known ? known : physics.size()) {
            sides.add(side instanceof Number length ? rounded(length.doubleValue()) : "?");
        }
        boolean endless = false;
        for (int axis = 0; axis < physics.dimensions(); axis++) {
            endless |= physics.boundary(axis).isEndless();
        }
        if (!sides.isEmpty()) {
            text.append(endless ? " start in a region of " : " in a box of ").append(String.join(" × ", sides));
        }
        double filled = summary.get("packing_fraction") instanceof Number known
                ? known.doubleValue()
                : physics.packingFraction().orElse(Double.NaN);
        if (!Double.isNaN(filled)) {
            text.append(", at packing fraction ").append(rounded(filled));
        }
        sentences.add(text + ".");
        if (startFile.isEmpty()) {
            sentences.add("The starting temperature is " + rounded(physics.temperature()) + ".");
        }
    }

    private void species() {
        List<Species> all = physics.species();
        for (Species kind : all.subList(0, Math.min(MOST_LISTED, all.size()))) {
            String who = all.size() == 1
                    ? "They have"
                    : "Species " + kind.name() + " (" + rounded(100 * kind.fraction(), 4) + "% at the start) has";
            String spread = kind.polydispersity() == 0
                    ? ""
                    : ", with a " + lowerCase(kind.distribution()) + " spread of "
                            + rounded(100 * kind.polydispersity(), 4) + "% in diameter";
            sentences.add(
                    who + " diameter " + rounded(kind.diameter()) + " and mass " + rounded(kind.mass()) + spread + ".");
        }
        int obstacles = physics.obstacles().size();
        if (obstacles > 0) {
            sentences.add(
                    obstacles == 1 ? "There is one fixed obstacle." : "There are " + obstacles + " fixed obstacles.");
        }
    }

    private void boundaries() {
        List<String> axes = new ArrayList<>();
        for (int axis = 0; axis < physics.dimensions(); axis++) {
            String kind = switch (physics.boundary(axis)) {
                case PERIODIC -> "periodic";
                case WALLS -> "walled";
                case OPEN -> "open above a wall";
                case UNBOUNDED -> "unbounded";
            };
            axes.add(kind + " in " + "xyz".charAt(axis));
        }
        String last = axes.remove(axes.size() - 1);
        String each = String.join(", ", axes) + " and " + last;
        boolean alike =
                physics.boundary(0) == physics.boundary(1) && physics.boundary(0) == physics.boundary(axes.size());
        sentences.add("Space is " + (alike ? last.substring(0, last.length() - 1) + "every direction" : each) + ".");
        for (Side side : Side.values()) {
            Wall wall = physics.wall(side).orElse(Wall.elastic());
            if (!wall.equals(Wall.elastic())) {
                sentences.add("The " + side.label() + " wall " + describe(wall) + ".");
            }
            if (!physics.roughness(side).isSmooth()) {
                sentences.add("The " + side.label() + " wall is " + describe(physics.roughness(side)) + ".");
            }
            if (!physics.wallVelocity(side).isEmpty()) {
                sentences.add("The " + side.label() + " wall moves at " + physics.wallVelocity(side) + ".");
            }
        }
        if (!physics.shapes().isEmpty()) {
            sentences.add(
                    physics.shapes().size() == 1
                            ? "There is one fixed shape."
                            : "There are " + physics.shapes().size() + " fixed shapes.");
        }
        if (physics.gravity() > 0) {
            sentences.add("Gravity of " + rounded(physics.gravity()) + " pulls "
                    + (physics.isGravityDownwards()
                            ? "towards −y."
                            : "along "
                                    + IntStream.range(0, physics.dimensions())
                                            .mapToObj(axis -> rounded(physics.gravity(axis)))
                                            .toList()
                                    + "."));
        }
        if (physics.shearRate() != 0) {
            sentences.add("The box is sheared at the rate " + rounded(physics.shearRate()) + ".");
        }
    }

    private static String describe(Roughness roughness) {
        return "rough, with tangential restitution " + rounded(roughness.tangentialRestitution())
                + (Double.isFinite(roughness.friction()) ? " and friction " + rounded(roughness.friction()) : "");
    }

    private static String describe(Wall wall) {
        if (wall instanceof Wall.Piston piston) {
            return "is a piston of mass " + rounded(piston.mass()) + " under a load of " + rounded(piston.force());
        }
        if (wall instanceof Wall.Thermal thermal) {
            return "is held at temperature " + rounded(thermal.temperature());
        }
        if (wall instanceof Wall.Vibrating moving) {
            return "vibrates as a " + lowerCase(moving.waveform()) + " of amplitude " + rounded(moving.amplitude())
                    + " and frequency " + rounded(moving.frequency()) + ", with restitution "
                    + rounded(moving.restitution());
        }
        return "has restitution " + rounded(((Wall.Reflecting) wall).restitution());
    }

    private void collisions() {
        if (physics.collisionRule() instanceof CollisionRule.Constant rule) {
            sentences.add(
                    rule.value() == 1
                            ? "Collisions are elastic."
                            : "Collisions have restitution " + rounded(rule.value()) + ".");
        } else if (physics.collisionRule() instanceof CollisionRule.SpeedDependent rule) {
            sentences.add("Collisions have restitution " + rounded(rule.value()) + " above an impact speed of "
                    + rounded(rule.speed()) + ", and are more nearly elastic below it.");
        }
        if (!physics.roughness().isSmooth()) {
            sentences.add("The particles are " + describe(physics.roughness()) + ".");
        }
        physics.pairs().stream()
                .limit(MOST_LISTED)
                .forEach(pair -> sentences.add(String.join(" and ", pair.species()) + " meet by a rule of their own."));
        List<Reaction> all = physics.reactions();
        for (Reaction reaction : all.subList(0, Math.min(MOST_LISTED, all.size()))) {
            sentences.add(String.join(" + ", reaction.reactants()) + " → " + String.join(" + ", reaction.products())
                    + " has activation energy " + rounded(reaction.activationEnergy()) + " and releases "
                    + rounded(reaction.heat()) + ".");
        }
    }

    private void driving() {
        physics.growth()
                .ifPresent(growth -> sentences.add("First the particles grow at rate " + rounded(growth.rate())
                        + (growth.packingFraction().isEmpty()
                                ? " until they jam."
                                : " to packing fraction "
                                        + rounded(growth.packingFraction().getAsDouble()) + ".")));
        physics.thermostat()
                .ifPresent(thermostat -> sentences.add(
                        thermostat instanceof Thermostat.Noise noise
                                ? "Random kicks give each particle the power " + rounded(noise.power()) + "."
                                : (thermostat instanceof Thermostat.Andersen
                                                ? "An Andersen thermostat"
                                                : "Rescaling of the velocities")
                                        + " holds the temperature at " + rounded(thermostat.temperature()) + "."));
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
