package dev.carom.model;

import java.util.List;

/**
 * A kind of particle.
 *
 * @param fraction share of the particle count; may be 0 for the product of a reaction
 * @param diameter the mean diameter
 * @param mass the mass at that diameter; with a spread of sizes, mass goes as area or volume
 * @param polydispersity standard deviation of the diameter over its mean; 0 for equal particles
 * @param diameters measured ones, which the particles take in turn in place of a spread; or none
 */
public record Species(
        String name,
        double fraction,
        double diameter,
        double mass,
        double polydispersity,
        Distribution distribution,
        List<Double> diameters) {
    private static final String KEY = "particles.species";

    /** The shape of a spread of diameters. The normal and log-normal are cut off at three standard deviations. */
    public enum Distribution {
        NORMAL,
        LOGNORMAL,
        UNIFORM
    }

    public Species {
        Require.that(!name.isBlank(), KEY + ".name", "must not be empty");
        Require.between(KEY + ".fraction", fraction, 0, 1);
        Require.positive(KEY + ".diameter", diameter);
        Require.positive(KEY + ".mass", mass);
        Require.between(KEY + ".polydispersity", polydispersity, 0, distribution == Distribution.NORMAL ? 0.3 : 0.5);
        diameters = List.copyOf(diameters);
        for (double each : diameters) {
            if (!(each >= 1e-50 && each <= 1e50)) {
                Require.positive(KEY + ".diameters", each);
            }
        }
        Require.that(
                diameters.isEmpty() || polydispersity == 0,
                KEY + ".polydispersity",
                "and diameters both set the sizes. Give only one");
    }

    public Species(
            String name,
            double fraction,
            double diameter,
            double mass,
            double polydispersity,
            Distribution distribution) {
        this(name, fraction, diameter, mass, polydispersity, distribution, List.of());
    }

    /** Whether all its particles have one size. */
    public boolean isUniform() {
        return polydispersity == 0 && diameters.isEmpty();
    }

    /** Equal particles. */
    public Species(String name, double fraction, double diameter, double mass) {
        this(name, fraction, diameter, mass, 0, Distribution.NORMAL);
    }
}
