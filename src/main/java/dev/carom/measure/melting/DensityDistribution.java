package dev.carom.measure.melting;

import dev.carom.measure.sampling.CurveMeasurement;
import dev.carom.measure.sampling.Look;
import dev.carom.measure.series.Table;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The probability density of the packing fraction in coarse cells. Phases that coexist give it two peaks. */
public final class DensityDistribution extends CurveMeasurement {
    private static final int BINS = 500;

    private final double side;
    private final String tableName;

    /** In mean diameters. */
    public DensityDistribution(String tableName, double side) {
        this.tableName = tableName;
        this.side = side;
    }

    @Override
    public void observe(Look look) {
        Particles particles = look.particles;
        int[] counts = IntStream.range(0, 3)
                .map(axis -> axis < look.dimensions
                        ? (int) Math.max(2, look.window.length(axis) / (side * look.diameter))
                        : 1)
                .toArray();
        double[] filled = new double[counts[0] * counts[1] * counts[2]];
        double[] place = new double[3];
        for (int id = 0; id < particles.count(); id++) {
            boolean inside = !particles.isFixed(id);
            for (int axis = 0; axis < look.dimensions; axis++) {
                place[axis] =
                        (particles.position(id, axis) - look.window.low(axis)) / look.window.length(axis) * counts[axis]
                                - 0.5;
                inside &= place[axis] >= -0.5 && place[axis] <= counts[axis] - 0.5;
            }
            if (inside) {
                share(particles, look.volumeOf(id), place, counts, filled);
            }
        }
        double[] found = new double[BINS];
        for (double volume : filled) {
            found[(int) Math.min(BINS - 1, volume * filled.length / look.window.volume() * BINS)]++;
        }
        for (int bin = 0; bin < BINS; bin++) {
            curves.at((bin + 0.5) / BINS).of("p").add(found[bin] * BINS / filled.length);
        }
    }

    /** Among the nearest cells, by distance. Counting centres would add more noise than parts the phases of disks. */
    private static void share(Particles particles, double volume, double[] place, int[] counts, double[] filled) {
        for (int corner = 0; corner < 1 << particles.dimensions(); corner++) {
            int cell = 0;
            double part = volume;
            for (int axis = 0; axis < particles.dimensions(); axis++) {
                int step = (int) Math.floor(place[axis]) + ((corner >> axis) & 1);
                part *= 1 - Math.abs(place[axis] - step);
                cell = cell * counts[axis]
                        + (particles.boundary(axis) == Boundary.PERIODIC
                                ? Math.floorMod(step, counts[axis])
                                : Math.max(0, Math.min(counts[axis] - 1, step)));
            }
            filled[cell] += part;
        }
    }

    /** Without the empty tails. */
    @Override
    public List<Table> tables() {
        Table all = curves.table(tableName, "packing_fraction");
        IntSummaryStatistics seen = IntStream.range(0, BINS)
                .filter(bin -> all.rows().get(bin)[1] > 0)
                .summaryStatistics();
        return List.of(new Table(
                all.name(),
                all.columns(),
                all.rows().subList(Math.max(0, seen.getMin() - 1), Math.min(BINS, seen.getMax() + 2))));
    }
}
