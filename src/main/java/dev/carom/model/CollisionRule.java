package dev.carom.model;

/**
 * Gives the coefficient of restitution of a collision between two particles.
 *
 * <p>The trajectory stays the same to the last bit if the rule is a pure function of its arguments: no state, no
 * clock, no random numbers of its own, and {@link StrictMath} for anything but {@code + - * /} and the square root. It
 * is called from several threads at once, and may be called more than once for one collision.
 */
@FunctionalInterface
public interface CollisionRule {
    /**
     * Returns the speed at which the pair separates, over the speed at which it approached; finite and not negative.
     *
     * @param impactSpeed the speed of approach along the line of centres
     * @param lowerSpecies the smaller of the two species indices
     * @param higherSpecies the larger of them
     */
    double restitution(double impactSpeed, int lowerSpecies, int higherSpecies);

    /** The same restitution at every speed; 1 is elastic. */
    record Constant(double value) implements CollisionRule {
        public Constant {
            Require.between("collisions.restitution", value, 0, 1);
        }

        @Override
        public double restitution(double impactSpeed, int lowerSpecies, int higherSpecies) {
            return value;
        }
    }

    /** Slow impacts are nearly elastic: 1 − (1 − value) (v / speed)^exponent below the speed, the value above it. */
    record SpeedDependent(double value, double speed, double exponent) implements CollisionRule {
        public SpeedDependent {
            Require.between("collisions.restitution", value, 0, 1);
            Require.positive("collisions.speed", speed);
            Require.positive("collisions.exponent", exponent);
        }

        @Override
        public double restitution(double impactSpeed, int lowerSpecies, int higherSpecies) {
            return impactSpeed >= speed ? value : 1 - (1 - value) * PortableMath.power(impactSpeed / speed, exponent);
        }
    }
}
