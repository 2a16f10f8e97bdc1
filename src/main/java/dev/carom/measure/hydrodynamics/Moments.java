package dev.carom.measure.hydrodynamics;

import dev.carom.measure.sampling.Look;
import dev.carom.model.Particles;
import java.util.function.IntUnaryOperator;

/** The sums over the particles in each of some bins from which density, flow and temperature follow. */
public final class Moments {
    public static final int COUNT = 0;
    static final int FILLED = 1;
    public static final int MASS = 2;
    static final int TWICE_ENERGY = 3;
    /** One for each axis. */
    public static final int MOMENTUM = 4;

    static final int PER_BIN = 7;

    private Moments() {}

    /** The bin of an id is negative if it has none. */
    public static double[] sum(Look look, int bins, IntUnaryOperator binOf) {
        return sum(look, bins, binOf, look.particles::velocity);
    }

    /** A particle's velocity along one of some axes at right angles. */
    interface Component {
        double of(int id, int axis);
    }

    static double[] sum(Look look, int bins, IntUnaryOperator binOf, Component velocities) {
        Particles particles = look.particles;
        return look.sumOverParticles(bins * PER_BIN, (id, sums) -> {
            int at = binOf.applyAsInt(id) * PER_BIN;
            if (at < 0) {
                return;
            }
            double mass = particles.mass(id);

            sums[at + COUNT]++;
            sums[at + FILLED] += look.volumeOf(id);
            sums[at + MASS] += mass;
            for (int axis = 0; axis < look.dimensions; axis++) {
                double velocity = velocities.of(id, axis);
                sums[at + TWICE_ENERGY] += mass * velocity * velocity;
                sums[at + MOMENTUM + axis] += mass * velocity;
            }
        });
    }

    /** Σ m (v − u)² over the bin that starts at the index, for a flow u. */
    static double twiceHeat(double[] sums, int at, double[] flow) {
        double twice = sums[at + TWICE_ENERGY];
        for (int axis = 0; axis < flow.length; axis++) {
            twice += flow[axis] * (flow[axis] * sums[at + MASS] - 2 * sums[at + MOMENTUM + axis]);
        }
        return Math.max(0, twice);
    }

    static double[] flow(double[] sums, int at, int dimensions) {
        double[] flow = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            flow[axis] = sums[at + MOMENTUM + axis] / sums[at + MASS];
        }
        return flow;
    }
}
