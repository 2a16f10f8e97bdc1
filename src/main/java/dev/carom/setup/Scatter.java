package dev.carom.setup;

import dev.carom.model.Draws;
import dev.carom.model.Physics;

/**
 * A disordered first guess that leaves little for the {@link Relaxation} to do. Points come from a low-discrepancy
 * sequence, shaken by one spacing, so that no patch is much too full. Large particles go first, and smaller ones
 * keep out of them.
 */
final class Scatter {
    private static final int MOST_TRIES = 60;
    /** Powers of 1 / x, where x^(d + 1) = x + 1: the steps of the most even additive sequence in d dimensions. */
    private static final double[][] STEPS = {
        {0.7548776662466927, 0.5698402909980532}, {0.8191725133961645, 0.6710436067037893, 0.5497004779019703}
    };

    private final StartBox region;
    private final long key;
    private final double[] phase = new double[3];
    private final double[] point = new double[3];
    private final double spacing;
    private long drawn;

    private Scatter(StartBox region, int count, long key) {
        this.region = region;
        this.key = key;
        double share = region.volume() / count;
        spacing = region.dimensions() == 2 ? Math.sqrt(share) : StrictMath.cbrt(share);
        for (int axis = 0; axis < 3; axis++) {
            phase[axis] = Draws.uniform(key, axis);
        }
    }

    /** The balls are in the order of the population's members. */
    static Arrangement of(Physics physics, Population population, StartBox region, int attempt) {
        Scatter scatter = new Scatter(region, population.count(), Draws.key(Stream.POSITIONS.key(physics), attempt));
        Arrangement balls = new Arrangement(physics, region, population.count());
        for (double top = population.largestRadius(); top >= population.smallestRadius(); top /= 2) {
            BallIndex larger = new BallIndex(balls, 0);
            for (int member = 0; member < balls.moving; member++) {
                double radius = population.radius(member);
                if (radius <= top && radius > top / 2) {
                    balls.put(member, scatter.pointClearOf(larger, radius), population, member);
                }
            }
        }
        return balls;
    }

    private double[] pointClearOf(BallIndex larger, double radius) {
        for (int tries = 0; tries < MOST_TRIES * (region.hasShapes() ? 10 : 1); tries++) {
            long shake = Draws.key(key, drawn++);
            for (int axis = 0; axis < region.dimensions(); axis++) {
                phase[axis] += STEPS[region.dimensions() - 2][axis];
                phase[axis] -= Math.floor(phase[axis]);
                point[axis] = coordinate(axis, radius, Draws.uniform(shake, axis));
            }
            if (larger.isClear(point, radius / 2) && region.depthInShapes(point, radius / 2) <= 0) {
                break;
            }
        }
        return point;
    }

    private double coordinate(int axis, double radius, double uniform) {
        double margin = region.isPeriodic(axis) ? 0 : radius;
        double length = region.length(axis) - 2 * margin;
        double shaken = phase[axis] + (uniform - 0.5) * Math.max(2 * radius, spacing) / length;
        return region.confine(region.low(axis) + margin + (shaken - Math.floor(shaken)) * length, axis, radius);
    }
}
