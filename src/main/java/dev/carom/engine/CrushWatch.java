package dev.carom.engine;

import dev.carom.dynamics.World;
import dev.carom.model.Physics;
import dev.carom.model.Sample;
import dev.carom.model.Side;
import dev.carom.model.StalledException;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Stops a run in which a wall that moves in has jammed the particles. They would collide ever faster, and time would never
 * get past the jam.
 */
final class CrushWatch {
    /** The compressibility factor at which the gaps are about a thousandth of a diameter. */
    private static final double JAMMED = 1000;

    private static final double COLLISIONS_PER_LOOK = 50;

    private double time = Double.NaN;
    private double collisions;
    private double virial;

    static boolean isNeeded(Physics physics) {
        return Stream.of(Side.values()).anyMatch(side -> physics.inwardSpeed(side) > 0);
    }

    void check(Sample sample, World world) {
        double collisionsNow = (double) sample.collisions()
                + Stream.of(Side.values()).mapToDouble(sample::wallCollisions).sum();
        if (collisionsNow - collisions < COLLISIONS_PER_LOOK * world.traits().moving() && !Double.isNaN(time)) {
            return;
        }
        double virialNow = sample.virial() + sample.wallVirial(0) + sample.wallVirial(1) + sample.wallVirial(2);
        // A bed at rest bears its own weight with hardly any motion.
        double weight = world.traits().moving()
                * world.traits().meanMass()
                * world.physics().gravity()
                * (world.space().size(0) + world.space().size(1) + world.space().size(2));
        if ((virialNow - virial) / (sample.time() - time)
                > Math.max(JAMMED * 2 * sample.kineticEnergy(), 10 * weight)) {
            throw new StalledException(String.format(
                    Locale.ROOT,
                    "A wall that moves inwards has jammed the particles at time %.6g. End the run sooner, or use a piston.",
                    sample.time()));
        }
        time = sample.time();
        collisions = collisionsNow;
        virial = virialNow;
    }
}
