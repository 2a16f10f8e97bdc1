package dev.carom.model;

import java.util.List;

/**
 * A + B → C + D on collision: the first reactant becomes the first product, the second the second.
 *
 * @param activationEnergy the least kinetic energy along the line of centres at which the pair reacts
 * @param heat energy released into that motion; negative if the reaction takes energy up
 */
public record Reaction(List<String> reactants, List<String> products, double activationEnergy, double heat) {
    public Reaction {
        reactants = List.copyOf(reactants);
        products = List.copyOf(products);
        Require.that(reactants.size() == 2, "reactions.reactants", "must name two species");
        Require.that(products.size() == 2, "reactions.products", "must name two species");
        Require.nonNegative("reactions.activation_energy", activationEnergy);
        Require.finite("reactions.heat", heat);
        Require.that(
                activationEnergy + heat >= 0,
                "reactions.activation_energy",
                "must be at least the energy that the reaction takes up, " + Require.text(-heat));
    }
}
