package dev.carom.setup;

import dev.carom.model.Boundary;
import dev.carom.model.Draws;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.store.Traits;
import java.util.List;
import java.util.Objects;

/**
 * Particles with new velocities. One pass finds the drift and the scale that give the momentum and the temperature
 * asked for; after that each velocity is drawn again on demand.
 */
final class Maxwellian implements Particles {
    /** Partial sums this long keep the rounding of a billion terms near 1e-14. */
    private static final int BLOCK = 4096;

    private final Particles placed;
    private final long key;
    private final double[] drift = new double[3];
    private final double scale;
    private final boolean spinning;
    private final double spinScale;
    private final double shearRate;

    Maxwellian(Physics physics, Particles placed) {
        this.placed = placed;
        // Growth adds the flow when it ends.
        shearRate = physics.growth().isPresent() ? 0 : physics.shearRate();
        key = Stream.VELOCITIES.key(physics);
        int moving = 0;
        for (int id = 0; id < placed.count(); id++) {
            moving += placed.isFixed(id) ? 0 : 1;
        }
        boolean anyFixed = moving < placed.count();
        double twiceEnergy = 0;
        for (int axis = 0; axis < placed.dimensions() && physics.temperature() > 0; axis++) {
            twiceEnergy += survey(axis, moving > 1 && physics.conservesMomentum(axis, anyFixed));
        }
        double wanted = physics.temperature() * (double) physics.degreesOfFreedom(moving, anyFixed);
        scale = twiceEnergy > 0 ? Math.sqrt(wanted / twiceEnergy) : 0;
        spinning = physics.hasSpin();
        double squares = 0;
        for (int id = 0; id < placed.count() && spinning; id++) {
            for (int axis = 0; axis < 3 && !placed.isFixed(id); axis++) {
                squares += spinDraw(id, axis) * spinDraw(id, axis);
            }
        }
        int degrees = placed.dimensions() == 3 ? 3 : 1;
        spinScale = squares > 0
                ? Math.sqrt(physics.temperature() * degrees * moving / (squares * Traits.inertia(placed.dimensions())))
                : 0;
    }

    private double spinDraw(int id, int axis) {
        return axis == 2 || placed.dimensions() == 3 ? normal(id, 3 + axis) : 0;
    }

    @Override
    public boolean hasSpin() {
        return spinning;
    }

    /** Those of the particles, if they have any; otherwise at the temperature too. */
    @Override
    public double angularVelocity(int id, int axis) {
        return placed.hasSpin() || spinScale == 0 || placed.isFixed(id)
                ? placed.angularVelocity(id, axis)
                : spinScale
                        * spinDraw(id, Objects.checkIndex(axis, 3))
                        / (Math.sqrt(placed.mass(id)) * placed.radius(id));
    }

    @Override
    public double shearRate() {
        return shearRate;
    }

    @Override
    public double shearOffset() {
        return placed.shearOffset();
    }

    @Override
    public double volume() {
        return placed.volume();
    }

    /** Sets the drift along an axis, and returns Σ m v² of what is left. */
    private double survey(int axis, boolean removeDrift) {
        double mass = 0;
        double momentum = 0;
        double squares = 0;
        for (long start = 0; start < placed.count(); start += BLOCK) {
            double blockMass = 0;
            double blockSquares = 0;
            for (int id = (int) start; id < Math.min(start + BLOCK, placed.count()); id++) {
                double own = placed.mass(id);
                if (own != Double.POSITIVE_INFINITY) {
                    double normal = normal(id, axis);
                    blockMass += own;
                    momentum += Math.sqrt(own) * normal;
                    blockSquares += normal * normal;
                }
            }
            mass += blockMass;
            squares += blockSquares;
        }
        drift[axis] = removeDrift ? momentum / mass : 0;
        return squares - momentum * drift[axis];
    }

    private double normal(int id, int axis) {
        return Draws.normal(Draws.key(key, id), axis);
    }

    @Override
    public double velocity(int id, int axis) {
        return axis == 0 && shearRate != 0
                ? peculiarVelocity(id, 0) + shearRate * (position(id, 1) - 0.5 * size(1))
                : peculiarVelocity(id, axis);
    }

    @Override
    public double peculiarVelocity(int id, int axis) {
        double mass = placed.mass(id);
        if (Objects.checkIndex(axis, 3) >= dimensions() || scale == 0 || mass == Double.POSITIVE_INFINITY) {
            return 0;
        }
        return scale * (normal(id, axis) / Math.sqrt(mass) - drift[axis]);
    }

    @Override
    public int count() {
        return placed.count();
    }

    @Override
    public int dimensions() {
        return placed.dimensions();
    }

    @Override
    public double size(int axis) {
        return placed.size(axis);
    }

    @Override
    public Boundary boundary(int axis) {
        return placed.boundary(axis);
    }

    @Override
    public double position(int id, int axis) {
        return placed.position(id, axis);
    }

    @Override
    public int image(int id, int axis) {
        return placed.image(id, axis);
    }

    @Override
    public double radius(int id) {
        return placed.radius(id);
    }

    @Override
    public double mass(int id) {
        return placed.mass(id);
    }

    @Override
    public int species(int id) {
        return placed.species(id);
    }

    @Override
    public List<String> speciesNames() {
        return placed.speciesNames();
    }

    @Override
    public double packingFraction() {
        return placed.packingFraction();
    }
}
