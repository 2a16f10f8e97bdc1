package dev.carom.measure.motion;

import dev.carom.measure.sampling.Look;
import dev.carom.measure.series.Estimate;
import dev.carom.measure.series.NamedSeries;
import dev.carom.measure.series.Saved;
import dev.carom.measure.series.Table;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The mean squared displacement and the velocity autocorrelation, and from them diffusion. */
public final class Displacement extends Lags {
    private static final int STRETCHES_FOR_DIFFUSION = 20;
    /** Diffusion doubles the mean squared displacement when the lag doubles. */
    private static final double DOUBLING_TOLERANCE = 0.15;

    private static final double NOTABLE_LOSS = 0.05;

    /** Named by level: the slope over the second half of each stretch, and how much the displacement grew in it. */
    private final NamedSeries slopes = new NamedSeries();

    private double[] atHalfway = new double[Long.SIZE];
    private double lastEnded;
    private final String tableName;

    public Displacement(String tableName, int mostTracers) {
        super(mostTracers);
        this.tableName = tableName;
    }

    /** Walls hold the displacement back, so diffusion is along the axes that have none, or else along the longest. */
    private static IntStream freeAxes(Particles particles) {
        IntPredicate endless =
                axis -> particles.boundary(axis) == Boundary.PERIODIC || particles.boundary(axis) == Boundary.UNBOUNDED;
        int[] axes = IntStream.range(0, particles.dimensions()).toArray();
        double longest = IntStream.of(axes).mapToDouble(particles::size).max().orElseThrow();
        return IntStream.of(axes)
                .filter(IntStream.of(axes).anyMatch(endless) ? endless : axis -> 2 * particles.size(axis) > longest);
    }

    @Override
    void record(Tracers now, Tracers origin, Look look) {
        measure(now, origin, look);
    }

    @Override
    void reachHalfway(int level) {
        atHalfway[level] = lastEnded;
    }

    @Override
    void endStretch(int level, Tracers now, Tracers origin, Look look) {
        double squared = measure(now, origin, look);
        if (level > 0 && look.dimensions == 3) {
            double half = (now.time - origin.time) / 2;
            slopes.of("slope" + level).add((squared - atHalfway[level]) / (2 * look.dimensions * half));
            slopes.of("growth" + level).add(squared / atHalfway[level]);
            // Between reflecting walls L apart, the slope is short by the share 4 √(D t / π) / L.
            slopes.of("loss" + level)
                    .add(freeAxes(look.particles)
                            .mapToDouble(axis -> look.particles.boundary(axis) == Boundary.WALLS
                                    ? 4
                                            * Math.sqrt(0.375 * squared / look.dimensions / Math.PI)
                                            / look.particles.size(axis)
                                    : 0)
                            .average()
                            .orElseThrow());
        }
        lastEnded = squared;
    }

    /** Returns the mean squared displacement along a free axis, times the number of dimensions. */
    private double measure(Tracers now, Tracers origin, Look look) {
        double[] means = now.since(origin, look);
        double weight = means[Tracers.SHARE];
        if (weight > 0) {
            NamedSeries point = curves.at(now.time - origin.time);
            point.of("msd").add(means[0] + means[1] + means[2], weight);
            point.of("vacf").add(means[Tracers.PRODUCT], weight);
            for (int axis = 0;
                    axis < look.dimensions && freeAxes(look.particles).count() < look.dimensions;
                    axis++) {
                point.of("msd_" + "xyz".charAt(axis)).add(means[axis], weight);
            }
        }
        return look.dimensions
                * freeAxes(look.particles)
                        .mapToDouble(axis -> means[axis])
                        .average()
                        .orElseThrow();
    }

    @Override
    public List<Table> tables() {
        return List.of(curves.table(tableName, "lag"));
    }

    /** The longest stretches of which there are enough for an error. */
    private int diffusionLevel() {
        int level = 1;
        while (slopes.names().contains("slope" + (level + 1))
                && slopes.of("slope" + (level + 1)).count() >= STRETCHES_FOR_DIFFUSION) {
            level++;
        }
        return level;
    }

    @Override
    public Map<String, Estimate> estimates() {
        return slopes.names().isEmpty() ? Map.of() : Map.of("diffusion", slopes.estimate("slope" + diffusionLevel()));
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (Math.abs(slopes.estimate("growth" + diffusionLevel()).mean() - 2) > DOUBLING_TOLERANCE) {
            warnings.add("The mean squared displacement is not yet in proportion to the lag, so the diffusion"
                    + " coefficient is only its slope. A fluid needs a longer run.");
        }
        double loss = slopes.estimate("loss" + diffusionLevel()).mean();
        if (loss > NOTABLE_LOSS) {
            warnings.add("The walls hold the particles back along every axis, so the diffusion coefficient is about "
                    + Math.round(100 * Math.min(1, loss)) + "% too low. Make an axis periodic.");
        }
        return warnings;
    }

    @Override
    void saveSums(DataOutput out) throws IOException {
        Saved.write(out, atHalfway);
        curves.save(out);
        slopes.save(out);
    }

    @Override
    void restoreSums(DataInput in) throws IOException {
        atHalfway = Saved.doubles(in);
        curves.restore(in);
        slopes.restore(in);
    }
}
