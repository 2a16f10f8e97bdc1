package dev.carom.tiling;

import dev.carom.Simulation;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import java.util.SplittableRandom;

/** Draws small systems that are made to upset seams: a fluid with odd particles of any size, mass and speed, in any units. */
final class Hostile {
    private final SplittableRandom random;
    private final int dimensions;
    private final double unit;
    private final Scene scene;

    Hostile(long seed) {
        random = new SplittableRandom(seed);
        dimensions = random.nextInt(3) == 0 ? 3 : 2;
        unit = Math.pow(1000, random.nextInt(-1, 2));
        scene = dimensions == 2 ? new Scene(54 * unit, 18 * unit) : new Scene(26 * unit, 7 * unit, 7 * unit);
    }

    Runs runs() {
        for (int odd = random.nextInt(1, 4); odd > 0; odd--) {
            switch (random.nextInt(6)) {
                case 0 -> place(0.5, 1, 200);
                case 1 -> place(random.nextBoolean() ? 0.5 : 0.05, 1e-5, 300);
                case 2 -> place(dimensions == 2 ? 5 : 2, random.nextBoolean() ? 100 : 0.5, 1);
                case 3 -> place(dimensions == 2 ? 6 : 2.5, Double.POSITIVE_INFINITY, 0);
                case 4 -> place(1, 1e6, 15);
                default -> cradle();
            }
        }
        double thermal = random.nextInt(4) == 0 ? 0 : 1;
        for (int tries = 0; tries < 1000 && scene.count() < 260; tries++) {
            place(0.5, 1, thermal);
        }
        Physics.Builder physics = Physics.builder().dimensions(dimensions);
        if (random.nextInt(3) == 0) {
            physics.boundary(1, Boundary.WALLS).gravity(random.nextInt(2) * unit);
        }
        return new Runs(physics.build(), scene, affordableTime(physics.build()));
    }

    /** A heavy projectile heats the fluid without limit, and the all-pairs engine is slow. */
    private double affordableTime(Physics physics) {
        try (Simulation simulation = Simulation.create(physics, scene, EngineOptions.defaults())) {
            double time = 0.001;
            for (; time < 1 && simulation.collisions() < 1500; time *= 1.3) {
                simulation.advanceTo(time);
            }
            return time / 1.3;
        }
    }

    private void place(double radius, double mass, double speed) {
        double[] position = new double[3];
        double[] velocity = new double[3];
        for (int axis = 0; axis < dimensions; axis++) {
            double margin = axis == 1 ? radius * unit : 0;
            position[axis] = random.nextDouble(margin, scene.size(axis) - margin);
            velocity[axis] = speed * unit * random.nextGaussian();
        }
        addIfFree(position, velocity, radius * unit, mass);
    }

    /** A row that all but touches, across several tiles, and one that strikes it. */
    private void cradle() {
        double height = random.nextDouble(unit, scene.size(1) - unit);
        for (int place = 0; place < 18; place++) {
            double[] position = {(place == 0 ? 0 : 1 + 1.000001 * place) * unit, height, 0};
            addIfFree(position, new double[] {place == 0 ? 9 * unit : 0, 0, 0}, 0.5 * unit, 1);
        }
    }

    private void addIfFree(double[] position, double[] velocity, double radius, double mass) {
        for (int id = 0; id < scene.count(); id++) {
            double distance = 0;
            for (int axis = 0; axis < dimensions; axis++) {
                distance = Math.hypot(
                        distance, Math.IEEEremainder(position[axis] - scene.position(id, axis), scene.size(axis)));
            }
            if (distance <= radius + scene.radius(id)) {
                return;
            }
        }
        scene.particle(position, velocity, radius, mass);
    }
}
