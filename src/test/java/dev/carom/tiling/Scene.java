package dev.carom.tiling;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.util.ArrayList;
import java.util.List;

/** Particles placed one by one. */
public final class Scene implements Particles {
    private final double[] size;
    private final List<double[]> disks = new ArrayList<>();

    public Scene(double width, double height) {
        this(width, height, 0);
    }

    /** With a depth of 0 it holds disks. */
    public Scene(double width, double height, double depth) {
        size = new double[] {width, height, depth};
    }

    /** Of unit diameter and mass. */
    public Scene disk(double x, double y, double vx, double vy) {
        return disk(x, y, vx, vy, 0.5, 1);
    }

    public Scene disk(double x, double y, double vx, double vy, double radius, double mass) {
        return particle(new double[] {x, y, 0}, new double[] {vx, vy, 0}, radius, mass);
    }

    public Scene particle(double[] position, double[] velocity, double radius, double mass) {
        disks.add(
                new double[] {position[0], position[1], position[2], velocity[0], velocity[1], velocity[2], radius, mass
                });
        return this;
    }

    @Override
    public int count() {
        return disks.size();
    }

    @Override
    public int dimensions() {
        return size[2] == 0 ? 2 : 3;
    }

    @Override
    public double size(int axis) {
        return size[axis];
    }

    @Override
    public Boundary boundary(int axis) {
        return Boundary.PERIODIC;
    }

    @Override
    public double position(int id, int axis) {
        return disks.get(id)[axis];
    }

    @Override
    public double velocity(int id, int axis) {
        return disks.get(id)[3 + axis];
    }

    @Override
    public double radius(int id) {
        return disks.get(id)[6];
    }

    @Override
    public double mass(int id) {
        return disks.get(id)[7];
    }

    @Override
    public int species(int id) {
        return 0;
    }

    @Override
    public List<String> speciesNames() {
        return List.of("A");
    }
}
