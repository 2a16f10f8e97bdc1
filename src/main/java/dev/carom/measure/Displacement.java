package dev.carom.measure;

import dev.carom.measure.series.Curves;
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
import org.jspecify.annotations.Nullable;

/**
 * The mean squared displacement and the velocity autocorrelation at logarithmic lags, and from them diffusion.
 *
 * <p>Level j cuts the run into stretches of 2^j looks and remembers only where the current one began. It measures at
 * the end of each stretch and three quarters through, which gives lags of 1, 2, 3, 4, 6, 8, 12... looks in memory that
 * grows with the logarithm of the run. Once looks cease to be evenly spaced, each is compared with the first alone.
 */
final class Displacement implements Measurement {
    private static final double EVEN = 1e-6;
    private static final int STRETCHES_FOR_DIFFUSION = 20;
    /** Diffusion doubles the mean squared displacement when the lag doubles. */
    private static final double DOUBLING_TOLERANCE = 0.15;

    private static final double NOTABLE_LOSS = 0.05;

    private final int mostTracers;
    private final Curves curves = new Curves();
    /** Named by level: the slope over the second half of each stretch, and how much the displacement grew in it. */
    private final NamedSeries slopes = new NamedSeries();
    /** The top level's stretch began at the first look. */
    private final List<Tracers> origins = new ArrayList<>();

    private double[] atHalfway = new double[Long.SIZE];
    private long looks;
    private double interval;
    private boolean even = true;

    private int @Nullable [] ids;

    Displacement(int mostTracers) {
        this.mostTracers = mostTracers;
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
    public void observe(Look look) {
        Tracers now = tracers(look);
        record(now, now, look);
        long index = looks++;
        if (index == 0) {
            origins.addAll(List.of(now, now));
            return;
        }
        Tracers first = origins.get(origins.size() - 1);
        interval = index == 1 ? now.time - first.time : interval;
        even &= Math.abs((now.time - first.time) / interval / (double) index - 1) < EVEN;
        if (!even) {
            record(now, first, look);
            origins.set(0, now);
            return;
        }
        if (index == 1L << (origins.size() - 1)) {
            origins.add(first);
        }
        double lastEnded = 0;
        for (int level = 0; level < origins.size(); level++) {
            long stretch = 1L << level;
            if (index % stretch == 0) {
                lastEnded = endStretch(level, now, look);
            } else if (2 * (index % stretch) == stretch) {
                atHalfway[level] = lastEnded;
            } else if (4 * (index % stretch) == 3 * stretch) {
                record(now, origins.get(level), look);
            }
        }
    }

    private double endStretch(int level, Tracers now, Look look) {
        Tracers origin = origins.set(level, now);
        double squared = record(now, origin, look);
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
        return squared;
    }

    /** Measures from the last regular look. */
    void glance(Look look) {
        if (looks > 0) {
            record(tracers(look), origins.get(0), look);
        }
    }

    private Tracers tracers(Look look) {
        if (look.tracks != null) {
            return Tracers.of(look, look.tracks);
        }
        if (ids == null) {
            ids = Tracks.choose(look.particles, mostTracers);
        }
        return Tracers.of(look, Tracks.of(look.particles, ids));
    }

    /** Returns the mean squared displacement along a free axis, times the number of dimensions. */
    private double record(Tracers now, Tracers origin, Look look) {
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
        return List.of(curves.table(MeasurementKind.DISPLACEMENT.label(), "lag"));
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
    public void save(DataOutput out) throws IOException {
        out.writeLong(looks);
        out.writeDouble(interval);
        out.writeBoolean(even);
        Saved.write(out, atHalfway);
        curves.save(out);
        slopes.save(out);
        out.writeInt(origins.size());
        for (Tracers origin : origins) {
            origin.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        looks = in.readLong();
        interval = in.readDouble();
        even = in.readBoolean();
        atHalfway = Saved.doubles(in);
        curves.restore(in);
        slopes.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            origins.add(Tracers.restore(in));
        }
    }
}
