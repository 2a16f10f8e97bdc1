package dev.carom.model;

/**
 * A kind of particle.
 *
 * @param fraction share of the particle count; may be 0 for the product of a reaction
 * @param diameter the mean diameter
 * @param mass the mass at that diameter; with a spread of sizes, mass goes as area or volume
 * @param polydispersity standard deviation of the diameter over its mean; 0 for equal particles
 */
public record Species(
        String name, double fraction, double diameter, double mass, double polydispersity, Distribution distribution) {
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
    }

    /** Equal particles. */
    public Species(String name, double fraction, double diameter, double mass) {
        this(name, fraction, diameter, mass, 0, Distribution.NORMAL);
    }
}
