package dev.carom.measure;

import dev.carom.model.Boundary;
import dev.carom.model.Draws;
import dev.carom.model.Particles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Particles whose state a test sets directly. Positions are held unwrapped. */
public final class Frame implements Particles {
    public final double[][] positions;
    public final double[][] velocities;
    public final double[] radii;
    public final double[] sizes = {0, 0, 0};
    public final Boundary[] boundaries = {Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC};
    public List<String> names = List.of("A");

    /** So many of the first are obstacles. */
    public int fixed;

    private final int dimensions;

    public Frame(int count, double... sizes) {
        positions = new double[count][3];
        velocities = new double[count][3];
        radii = DoubleStream.generate(() -> 0.5).limit(count).toArray();
        dimensions = sizes.length;
        System.arraycopy(sizes, 0, this.sizes, 0, dimensions);
    }

    /** Points at random, with Maxwellian velocities at temperature 1. */
    public static Frame idealGas(long seed, int count, double... sizes) {
        Frame gas = new Frame(count, sizes);
        for (int id = 0; id < count; id++) {
            long key = Draws.key(seed, id);
            for (int axis = 0; axis < sizes.length; axis++) {
                gas.positions[id][axis] = sizes[axis] * Draws.uniform(key, axis);
                gas.velocities[id][axis] = Draws.normal(key, 3 + axis);
            }
        }
        return gas;
    }

    /** Copies of a basis, given in fractions of a cell, so many along each axis. */
    public static Frame crystal(int cells, double[] cell, double[]... basis) {
        int dimensions = cell.length;
        double[] sizes = new double[dimensions];
        Arrays.setAll(sizes, axis -> cells * cell[axis]);
        Frame crystal = new Frame(basis.length * (int) Math.pow(cells, dimensions), sizes);
        for (int id = 0; id < crystal.count(); id++) {
            for (int axis = 0, rest = id / basis.length; axis < dimensions; axis++, rest /= cells) {
                crystal.positions[id][axis] = (rest % cells + basis[id % basis.length][axis]) * cell[axis];
            }
        }
        return crystal;
    }

    public static Frame triangular(int cells, double spacing) {
        return crystal(cells, new double[] {spacing, spacing * Math.sqrt(3)}, new double[2], new double[] {0.5, 0.5});
    }

    public void fly(double time) {
        for (int id = 0; id < count(); id++) {
            for (int axis = 0; axis < dimensions; axis++) {
                positions[id][axis] += time * velocities[id][axis];
            }
        }
    }

    private int laps(int id, int axis) {
        boolean wraps = axis < dimensions && boundaries[axis] == Boundary.PERIODIC;
        return wraps ? (int) Math.floor(positions[id][axis] / sizes[axis]) : 0;
    }

    @Override
    public int count() {
        return positions.length;
    }

    @Override
    public int dimensions() {
        return dimensions;
    }

    @Override
    public double size(int axis) {
        return sizes[axis];
    }

    @Override
    public Boundary boundary(int axis) {
        return boundaries[axis];
    }

    @Override
    public double position(int id, int axis) {
        return positions[id][axis] - laps(id, axis) * sizes[axis];
    }

    @Override
    public int image(int id, int axis) {
        return laps(id, axis);
    }

    @Override
    public double velocity(int id, int axis) {
        return velocities[id][axis];
    }

    @Override
    public double radius(int id) {
        return radii[id];
    }

    @Override
    public double mass(int id) {
        return id < fixed ? Double.POSITIVE_INFINITY : 1;
    }

    @Override
    public int species(int id) {
        return id % names.size();
    }

    @Override
    public List<String> speciesNames() {
        return names;
    }
}
