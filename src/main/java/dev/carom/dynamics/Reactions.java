package dev.carom.dynamics;

import dev.carom.model.Reaction;
import dev.carom.store.Bodies;
import java.util.List;

/** Reactions on collision, by the line-of-centres model. */
final class Reactions {
    static final int NONE = -1;

    private final Bodies bodies;
    private final List<Reaction> reactions;
    /** For each reaction, the species A, B, C and D of A + B → C + D. */
    private final int[][] species;

    Reactions(World world, Bodies bodies) {
        this.bodies = bodies;
        reactions = world.physics().reactions();
        List<String> names = world.traits().speciesNames();
        species = reactions.stream()
                .map(reaction -> new int[] {
                    names.indexOf(reaction.reactants().get(0)),
                    names.indexOf(reaction.reactants().get(1)),
                    names.indexOf(reaction.products().get(0)),
                    names.indexOf(reaction.products().get(1))
                })
                .toArray(int[][]::new);
    }

    /** Changes the pair's species if it has the energy for a reaction, and returns which that was. */
    int react(int body, int other, double energy) {
        if (bodies.has(other, Bodies.FIXED)) {
            return NONE;
        }
        // Of two equal reactants the lower id is the first, so that it does not matter whose event this is.
        int lower = bodies.id(body) < bodies.id(other) ? body : other;
        int higher = body + other - lower;
        for (int reaction = 0; reaction < species.length; reaction++) {
            if (energy >= reactions.get(reaction).activationEnergy()
                    && (convert(species[reaction], lower, higher) || convert(species[reaction], higher, lower))) {
                return reaction;
            }
        }
        return NONE;
    }

    double heat(int reaction) {
        return reactions.get(reaction).heat();
    }

    private boolean convert(int[] equation, int first, int second) {
        if (bodies.species(first) != equation[0] || bodies.species(second) != equation[1]) {
            return false;
        }
        if (equation[0] != equation[2] || equation[1] != equation[3]) {
            bodies.setSpecies(first, equation[2]);
            bodies.setSpecies(second, equation[3]);
        }
        return true;
    }
}
