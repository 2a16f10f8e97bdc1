package dev.carom.measure.melting;

import dev.carom.measure.sampling.CurveMeasurement;
import dev.carom.measure.sampling.Look;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.series.Table;
import dev.carom.measure.system.Description;
import dev.carom.model.Particles;
import dev.carom.model.Side;
import dev.carom.store.Tilt;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The probability density of the packing fraction in coarse cells. Phases that coexist give it two peaks. */
public final class DensityDistribution extends CurveMeasurement {
    private static final int BINS = 500;

    private final double side;
    private final String tableName;

    private final boolean cutOff;

    /** The side is in mean diameters. The window is cut off if a height was asked for. */
    public DensityDistribution(String tableName, double side, boolean cutOff) {
        this.cutOff = cutOff;
        this.tableName = tableName;
        this.side = side;
    }

    @Override
    public void observe(Look look) {
        Particles particles = look.particles;
        Viewport region = region(look);
        int[] counts = IntStream.range(0, 3)
                .map(axis ->
                        axis < look.dimensions ? (int) Math.max(2, region.length(axis) / (side * look.diameter)) : 1)
                .toArray();
        double[] filled = new double[counts[0] * counts[1] * counts[2]];
        double[] place = new double[3];
        for (int id = 0; id < particles.count(); id++) {
            boolean inside = !particles.isFixed(id);
            for (int axis = 0; axis < look.dimensions; axis++) {
                place[axis] =
                        (particles.position(id, axis) - region.low(axis)) / region.length(axis) * counts[axis] - 0.5;
                inside &= place[axis] >= -0.5 && place[axis] <= counts[axis] - 0.5;
            }
            if (inside) {
                share(look.system, look.volumeOf(id), place, counts, filled);
            }
        }
        double[] found = new double[BINS];
        for (double volume : filled) {
            found[(int) Math.min(BINS - 1, volume * filled.length / region.volume() * BINS)]++;
        }
        for (int bin = 0; bin < BINS; bin++) {
            curves.at((bin + 0.5) / BINS).of("p").add(found[bin] * BINS / filled.length);
        }
    }

    /** Between the walls as they are now. It ends lower only if a height was asked for. */
    private Viewport region(Look look) {
        Viewport region = look.window;
        for (int axis = 0; axis < look.dimensions; axis++) {
            double top = region.low(axis) + region.length(axis);
            if (look.system.hasWall(Side.values()[2 * axis])) {
                region = region.withRange(
                        axis,
                        look.system.low(axis),
                        look.system.isEndless(axis)
                                ? top
                                : axis == 1 && cutOff ? Math.min(top, look.system.high(axis)) : look.system.high(axis));
            }
        }
        return region;
    }

    /** Among the nearest cells, by distance. Counting centres would add more noise than parts the phases of disks. */
    private static void share(Description system, double volume, double[] place, int[] counts, double[] filled) {
        Tilt tilt = system.tilt();
        for (int corner = 0; corner < 1 << system.dimensions; corner++) {
            int cell = 0;
            double part = volume;
            double shiftX = 0;
            double shiftY = 0;
            for (int axis = system.dimensions - 1; axis >= 0; axis--) {
                double along = place[axis]
                        - (axis == 0 ? shiftX : axis == 1 ? shiftY : 0) * counts[axis] / system.length(axis);
                int step = (int) Math.floor(along) + ((corner >> axis) & 1);
                part *= 1 - Math.abs(along - step);
                int laps = Math.floorDiv(step, counts[axis]);
                shiftX += laps * tilt.shift(0, axis);
                shiftY += laps * tilt.shift(1, axis);
                cell = cell * counts[axis]
                        + (system.isPeriodic(axis)
                                ? step - laps * counts[axis]
                                : Math.max(0, Math.min(counts[axis] - 1, step)));
            }
            filled[cell] += part;
        }
    }

    private Table allBins() {
        return curves.table(tableName, "packing_fraction");
    }

    @Override
    public List<String> warnings() {
        return allBins().rows().stream().skip(BINS - 1).anyMatch(row -> row[1] > 0)
                ? List.of(
                        "Some cells of the density's distribution hold more than their volume, and count as full. Raise measure.density_cell well beyond the largest particles.")
                : List.of();
    }

    /** Without the empty tails. */
    @Override
    public List<Table> tables() {
        Table all = allBins();
        IntSummaryStatistics seen = IntStream.range(0, BINS)
                .filter(bin -> all.rows().get(bin)[1] > 0)
                .summaryStatistics();
        return List.of(new Table(
                all.name(),
                all.columns(),
                all.rows().subList(Math.max(0, seen.getMin() - 1), Math.min(BINS, seen.getMax() + 2))));
    }
}
