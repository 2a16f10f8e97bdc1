package dev.carom.measure.hydrodynamics;

import dev.carom.measure.sampling.CurveMeasurement;
import dev.carom.measure.sampling.Look;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.series.NamedSeries;
import dev.carom.measure.series.Table;
import dev.carom.model.Particles;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Density, flow, temperature and spin in slices along an axis, or in shells round the centre of the box. */
public final class Profile extends CurveMeasurement {
    private final int bins;

    /** "x", "y", "z" or "r". */
    private final String along;

    private final String tableName;

    public Profile(String tableName, int bins, String along) {
        this.tableName = tableName;
        this.along = along;
        this.bins = bins;
    }

    @Override
    public void observe(Look look) {
        Viewport window = look.window;
        Particles particles = look.particles;
        boolean radial = along.equals("r");
        int across = "xyz".indexOf(along);
        double width = IntStream.range(0, look.dimensions)
                        .mapToDouble(particles::size)
                        .min()
                        .orElseThrow()
                / 2
                / bins;
        IntUnaryOperator binOf = id -> {
            int bin = radial
                    ? (int) (distance(particles, id, look.dimensions) / width)
                    : window.slice(particles.position(id, across), across, bins);
            return bin < bins ? bin : -1;
        };
        double[] sums = Moments.sum(
                look, bins, binOf, radial ? (id, axis) -> polarVelocity(particles, id, axis) : particles::velocity);
        double[] spins = !particles.hasSpin()
                ? new double[0]
                : look.sumOverParticles(3 * bins, (id, total) -> {
                    for (int axis = 0, bin = binOf.applyAsInt(id); axis < 3 && bin >= 0; axis++) {
                        total[3 * bin + axis] += particles.angularVelocity(id, axis);
                    }
                });
        for (int bin = 0; bin < bins; bin++) {
            int at = bin * Moments.PER_BIN;
            double count = sums[at + Moments.COUNT];
            double[] flow = Moments.flow(sums, at, look.dimensions);
            double volume = !radial
                    ? window.volume() / bins
                    : Math.PI
                            * width
                            * width
                            * (look.dimensions == 2 ? 2 * bin + 1 : 4 * width * (bin * (bin + 1.0) + 1.0 / 3));
            NamedSeries point = curves.at(radial ? (bin + 0.5) * width : window.middleOfSlice(bin, across, bins));
            point.of("density").add(count / volume);
            point.of("packing_fraction").add(sums[at + Moments.FILLED] / volume);
            for (int axis = 0; axis < flow.length; axis++) {
                point.of("velocity_" + (radial ? "rtn" : "xyz").charAt(axis)).add(flow[axis], sums[at + Moments.MASS]);
            }
            // The slice's own flow takes up the degrees of freedom of one particle.
            double degrees = look.dimensions * (count - 1);
            point.of("temperature").add(Moments.twiceHeat(sums, at, flow) / degrees, degrees);
            for (int axis = look.dimensions == 2 ? 2 : 0; axis < 3 && particles.hasSpin(); axis++) {
                point.of("omega_" + "xyz".charAt(axis)).add(spins[3 * bin + axis] / count, count);
            }
        }
    }

    private static double offset(Particles particles, int id, int axis) {
        return particles.position(id, axis) - particles.size(axis) / 2;
    }

    /** From the centre, along the first so many axes. */
    private static double distance(Particles particles, int id, int axes) {
        double squared = 0;
        for (int axis = 0; axis < axes; axis++) {
            squared += offset(particles, id, axis) * offset(particles, id, axis);
        }
        return Math.max(Double.MIN_NORMAL, Math.sqrt(squared));
    }

    /** Outwards, anticlockwise about z, and at right angles to both. */
    private static double polarVelocity(Particles particles, int id, int part) {
        double x = offset(particles, id, 0);
        double y = offset(particles, id, 1);
        double z = offset(particles, id, 2);
        double fromAxis = distance(particles, id, 2);
        if (part == 1) {
            return (x * particles.velocity(id, 1) - y * particles.velocity(id, 0)) / fromAxis;
        }
        double sideways = (x * particles.velocity(id, 0) + y * particles.velocity(id, 1)) / fromAxis;
        double up = particles.velocity(id, 2);
        return (part == 0 ? fromAxis * sideways + z * up : fromAxis * up - z * sideways)
                / distance(particles, id, particles.dimensions());
    }

    @Override
    public List<Table> tables() {
        return List.of(curves.table(tableName, along));
    }
}
