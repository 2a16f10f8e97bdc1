package dev.carom.measure;

import dev.carom.grid.near.SortedCells;
import dev.carom.measure.series.NamedSeries;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.util.Arrays;
import java.util.List;

/** g(r), in all and for each pair of species: pairs at a distance, over those of an ideal gas in the same box. */
final class PairCorrelation extends CurveMeasurement {
    private static final int MOST_SPECIES_FOR_PARTIALS = 5;

    private final double range;
    private final double bin;

    /** Both in mean diameters. */
    PairCorrelation(double range, double bin) {
        this.range = range;
        this.bin = bin;
    }

    @Override
    public void observe(Look look) {
        Particles particles = look.particles;
        List<String> names = particles.speciesNames();
        int kinds = names.size() <= MOST_SPECIES_FOR_PARTIALS ? names.size() : 1;
        double width = bin * look.diameter;
        int bins = (int) (reach(look) / width + 1e-9);
        SortedCells cells = look.cells();
        byte[] species = new byte[cells.count()];
        for (int slot = 0; slot < species.length && kinds > 1; slot++) {
            species[slot] = (byte) particles.species(cells.id(slot));
        }
        double[] pairs = look.sumOverPairs(bins * width, bins * kinds * kinds, (slot, near, neighbour, sums) -> {
            int shell = Math.min(bins - 1, (int) (Math.sqrt(near.squaredDistance(neighbour)) / width));
            int one = species[slot];
            int other = species[near.slot(neighbour)];
            sums[(shell * kinds + Math.min(one, other)) * kinds + Math.max(one, other)]++;
        });
        double[] counts = look.speciesCounts();
        for (int shell = 0; shell < bins; shell++) {
            double chance = chanceOfShell(look, shell * width, (shell + 1) * width);
            double[] found = Arrays.copyOfRange(pairs, shell * kinds * kinds, (shell + 1) * kinds * kinds);
            NamedSeries point = curves.at((shell + 0.5) * width);
            point.of("g").add(Arrays.stream(found).sum() / (chance * pairsAmong(cells.count())));
            for (int a = 0; a < kinds && kinds > 1; a++) {
                for (int b = a; b < kinds; b++) {
                    double possible = a == b ? pairsAmong(counts[a]) : counts[a] * counts[b];
                    if (possible > 0) {
                        point.of("g_" + names.get(a) + "_" + names.get(b))
                                .add(found[a * kinds + b] / (chance * possible), possible);
                    }
                }
            }
        }
    }

    private static double pairsAmong(double count) {
        return count * (count - 1) / 2;
    }

    private double reach(Look look) {
        double reach = range * look.diameter;
        for (int axis = 0; axis < look.dimensions; axis++) {
            boolean periodic = look.particles.boundary(axis) == Boundary.PERIODIC;
            reach = Math.min(reach, freeLength(look, axis) / (periodic ? 2 : 1));
        }
        return reach;
    }

    /** The length over which centres can range. */
    private static double freeLength(Look look, int axis) {
        return look.particles.size(axis) - (look.particles.boundary(axis) == Boundary.WALLS ? look.diameter : 0);
    }

    /** That two points at random in the box lie between these distances apart. Near a wall, part of a shell is lost. */
    private static double chanceOfShell(Look look, double inner, double outer) {
        double r = (inner + outer) / 2;
        double volume = 1;
        double[] cut = new double[3];
        for (int axis = 0; axis < look.dimensions; axis++) {
            volume *= freeLength(look, axis);
            cut[axis] = look.particles.boundary(axis) == Boundary.PERIODIC ? 0 : r / freeLength(look, axis);
        }
        double faces = cut[0] + cut[1] + cut[2];
        double edges = cut[0] * cut[1] + cut[1] * cut[2] + cut[2] * cut[0];
        if (look.dimensions == 2) {
            return (outer * outer - inner * inner) * (Math.PI - 2 * faces + edges) / volume;
        }
        double solidAngle = 4 * Math.PI - 2 * Math.PI * faces + 8.0 / 3 * edges - cut[0] * cut[1] * cut[2];
        return (outer * outer * outer - inner * inner * inner) / 3 * solidAngle / volume;
    }

    @Override
    public List<Table> tables() {
        return List.of(curves.table(MeasurementKind.PAIR_CORRELATION.label(), "r"));
    }
}
