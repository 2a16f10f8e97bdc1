package dev.carom.dynamics;

import dev.carom.dynamics.pairs.PairTable;
import dev.carom.model.CollisionRule;
import dev.carom.model.Pair;
import dev.carom.store.Bodies;
import org.jspecify.annotations.Nullable;

/** How fast a pair parts when that is not simply how fast it met: restitution, the TC model, reactions and growth. */
public final class Rebound {
    private static final CollisionRule ELASTIC = new CollisionRule.Constant(1);

    private final Bodies bodies;
    private final PairContact contact;
    private final Tally tally;
    private final CollisionRule rule;
    private final PairTable pairs;
    private final @Nullable Reactions reactions;
    private final boolean growing;
    private final double contactTime;
    private final double leastOffObstacle;

    Rebound(World world, Epoch epoch, Bodies bodies, PairContact contact, Tally tally) {
        this.bodies = bodies;
        this.contact = contact;
        this.tally = tally;
        rule = world.physics().collisionRule();
        pairs = world.pairs();
        reactions = world.physics().reactions().isEmpty() ? null : new Reactions(world, bodies);
        growing = epoch.isGrowing();
        contactTime = epoch.contactTime();
        leastOffObstacle = leastSpeed(epoch.gravity(), contactTime);
    }

    static boolean isElastic(World world, Epoch epoch) {
        return world.physics().collisionRule().equals(ELASTIC)
                && world.physics().reactions().isEmpty()
                && world.physics().pairs().stream()
                        .allMatch(pair -> pair.restitution().isEmpty())
                && !epoch.isGrowing()
                && !(world.traits().anyFixed() && epoch.gravity() > 0);
    }

    /** A body pressed on to a wall or obstacle leaves fast enough to stay off it for the contact time. */
    public static double leastSpeed(double acceleration, double contactTime) {
        return 0.5 * acceleration * contactTime;
    }

    /** The change of the relative speed along the line of centres, for centres that close at the given speed. */
    double speedChange(int body, int other, double closing, double reducedMass, double sinceLastChange, int halves) {
        if (growing) {
            return 2 * Math.max(0, closing + contact.growth(body, other));
        }
        double impact = Math.max(0, closing);
        double restitution = restitution(impact, bodies.species(body), bodies.species(other));
        // Luding and McNamara's TC model: a contact that is still going on dissipates nothing more.
        if (sinceLastChange < contactTime && restitution != 1) {
            restitution = 1;
            tally.count(Sum.GUARDED, halves);
        }
        double parting = restitution * impact;
        if (bodies.has(other, Bodies.FIXED)) {
            parting = Math.max(parting, leastOffObstacle);
        }
        double before = 0.5 * reducedMass * impact * impact;
        if (reactions != null) {
            int reaction = reactions.react(body, other, before);
            if (reaction != Reactions.NONE) {
                double heat = reactions.heat(reaction);
                tally.count(Sum.REACTIONS, halves);
                tally.add(Sum.REACTION_HEAT, heat, halves);
                return impact + Math.sqrt(2 * Math.max(0, before + heat) / reducedMass);
            }
        }
        if (parting != impact) {
            tally.add(Sum.DISSIPATED, before - 0.5 * reducedMass * parting * parting, halves);
        }
        return impact + parting;
    }

    private double restitution(double impact, int species, int otherSpecies) {
        Pair own = pairs.of(species, otherSpecies);
        if (own != null && own.restitution().isPresent()) {
            return own.restitution().getAsDouble();
        }
        double value = rule.restitution(impact, Math.min(species, otherSpecies), Math.max(species, otherSpecies));
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalStateException(
                    "The collision rule gave a restitution of " + value + " at an impact speed of " + impact + ".");
        }
        return value;
    }
}
