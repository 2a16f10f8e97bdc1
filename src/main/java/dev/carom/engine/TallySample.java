package dev.carom.engine;

import dev.carom.dynamics.Sum;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.model.Sample;
import dev.carom.model.Side;
import java.util.List;
import java.util.Objects;

/** A sample, read off a tally of the present epoch and the totals of the earlier ones. */
final class TallySample implements Sample {
    private final World world;
    private final double time;
    private final double[] sums;
    private final double initialKinetic;
    private final double initialPotential;
    private final boolean falling;

    TallySample(State state, double time, Tally tally) {
        world = state.world;
        this.time = time;
        initialKinetic = state.initialKinetic;
        initialPotential = state.initialPotential;
        falling = state.epoch.gravity() > 0;
        sums = new double[tally.size()];
        for (int sum = 0; sum < sums.length; sum++) {
            sums[sum] = tally.value(sum) + (sum < Sum.OF_EVENTS ? state.totals[sum] : 0);
        }
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double kineticEnergy() {
        return 0.5 * (kineticTensor(0, 0) + kineticTensor(1, 1) + kineticTensor(2, 2));
    }

    @Override
    public double potentialEnergy() {
        return sums[Sum.POTENTIAL];
    }

    @Override
    public double temperature() {
        return 2 * kineticEnergy() / (double) world.degreesOfFreedom();
    }

    @Override
    public double meanHeight() {
        return falling ? sums[Sum.HEIGHT] / world.traits().moving() : Double.NaN;
    }

    @Override
    public double kineticTensor(int axisA, int axisB) {
        return sums[Sum.kinetic(axisA, axisB)];
    }

    @Override
    public List<String> speciesNames() {
        return world.traits().speciesNames();
    }

    @Override
    public long speciesCount(int species) {
        Objects.checkIndex(species, speciesNames().size());
        return world.traits().typed()
                ? (long) sums[Sum.population(species)]
                : world.traits().moving();
    }

    @Override
    public double speciesKineticEnergy(int species) {
        Objects.checkIndex(species, speciesNames().size());
        return world.traits().typed() ? sums[Sum.speciesEnergy(species)] : kineticEnergy();
    }

    @Override
    public long collisions() {
        return (long) sums[Sum.COLLISIONS];
    }

    @Override
    public double virialTensor(int axisA, int axisB) {
        return sums[Sum.virial(axisA, axisB)];
    }

    @Override
    public long guardedCollisions() {
        return (long) sums[Sum.GUARDED];
    }

    @Override
    public long reactions() {
        return (long) sums[Sum.REACTIONS];
    }

    @Override
    public long wallCollisions(Side side) {
        return (long) sums[Sum.wallCollisions(side)];
    }

    @Override
    public double wallImpulse(Side side) {
        return sums[Sum.wallImpulse(side)];
    }

    @Override
    public double wallVirial(int axis) {
        return sums[Sum.wallVirial(Objects.checkIndex(axis, 3))];
    }

    @Override
    public double wallHeat(Side side) {
        return sums[Sum.wallHeat(side)];
    }

    @Override
    public double dissipatedEnergy() {
        return sums[Sum.DISSIPATED];
    }

    @Override
    public double thermostatHeat() {
        return sums[Sum.THERMOSTAT_HEAT];
    }

    @Override
    public double reactionHeat() {
        return sums[Sum.REACTION_HEAT];
    }

    @Override
    public double energyDrift() {
        double explained = thermostatHeat() + reactionHeat() - dissipatedEnergy();
        for (Side side : Side.values()) {
            explained += wallHeat(side);
        }
        double change = (kineticEnergy() - initialKinetic) + (potentialEnergy() - initialPotential);
        double energy =
                Math.max(initialKinetic + Math.abs(initialPotential), kineticEnergy() + Math.abs(potentialEnergy()));
        return energy == 0 ? 0 : (change - explained) / energy;
    }
}
