package dev.carom.model;

/**
 * How two surfaces grip, in Walton's model.
 *
 * @param tangentialRestitution the slip after a collision that sticks is minus this times the slip before: −1 is smooth, and 1 perfectly rough
 * @param friction Coulomb's limit on the tangential impulse over the normal one; infinite for no limit
 */
public record Roughness(double tangentialRestitution, double friction) {
    public static final Roughness SMOOTH = new Roughness(-1, Double.POSITIVE_INFINITY);

    public Roughness {
        Require.between("tangential_restitution", tangentialRestitution, -1, 1);
        Require.that(friction >= 0, "friction", "must be zero or a positive number, not " + friction);
    }

    public boolean isSmooth() {
        return tangentialRestitution == -1 || friction == 0;
    }
}
