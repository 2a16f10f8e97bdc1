package dev.carom.measure;

import dev.carom.measure.motion.Lags;
import dev.carom.measure.sampling.Look;
import dev.carom.measure.sampling.Measurement;
import dev.carom.measure.sampling.Tracks;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.sampling.Workers;
import dev.carom.measure.series.Estimate;
import dev.carom.measure.series.Table;
import dev.carom.model.Particles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The observables that are switched on, fed with the frames of a run or of a stored trajectory. Not thread-safe. */
public final class Measurements {
    private static final int VERSION = 2;
    /** Room for a column to rise after the first look. */
    private static final double SPARE = 1.25;

    private final MeasureOptions options;
    private final Workers workers;
    private final List<Measurement> parts = new ArrayList<>();
    private final List<Lags> followers = new ArrayList<>();
    private @Nullable Viewport window;
    private double diameter;

    public Measurements(MeasureOptions options, Workers workers) {
        this.options = options;
        this.workers = workers;
        for (MeasurementKind observable : MeasurementKind.values()) {
            if (options.observables().contains(observable)) {
                Measurement part = observable.create(options);
                parts.add(part);
                if (part instanceof Lags follower) {
                    followers.add(follower);
                }
            }
        }
    }

    /** For frames that come with no record of the collisions between them. The temperature is for those without velocities. */
    public static Measurements ofStoredFrames(MeasureOptions options, Workers workers, double temperature) {
        Measurements measurements = new Measurements(options, workers);
        measurements.parts.add(0, new FrameAverages(temperature));
        return measurements;
    }

    /** Times must rise, and the particles and the box stay the same ones. */
    public void observe(double time, Particles particles) {
        observe(time, particles, null);
    }

    /** With tracks, the particles may come and go. */
    public void observe(double time, Particles particles, @Nullable Tracks tracks) {
        Look look = look(time, particles);
        look.tracks = tracks;
        parts.forEach(part -> part.observe(look));
    }

    /** Stands in for a regular look that is missing, with tracks that all are. The particles are those of any other. */
    public void miss(double time, Particles particles, Tracks tracks) {
        Look look = look(time, particles);
        look.tracks = tracks;
        followers.forEach(follower -> follower.observe(look));
    }

    /** A look between the regular ones, which only gives a short lag to whatever follows particles. */
    public void glance(double time, Particles particles) {
        followers.forEach(follower -> follower.glance(look(time, particles)));
    }

    private Look look(double time, Particles particles) {
        if (window == null) {
            window = Viewport.around(particles, SPARE);
            if (options.height().isPresent()) {
                window = window.withRange(1, window.low(1), options.height().getAsDouble());
            }
            double[] sums = new Look(time, particles, workers, 0, window).sumOverParticles(2, (id, total) -> {
                total[0] += 2 * particles.radius(id);
                total[1]++;
            });
            diameter = sums[0] / sums[1];
        }
        return new Look(time, particles, workers, diameter, window);
    }

    /** None before the first look. */
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>();
        for (Measurement part : window == null ? List.<Measurement>of() : parts) {
            tables.addAll(part.tables());
        }
        return tables;
    }

    public Map<String, Estimate> estimates() {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        for (Measurement part : parts) {
            estimates.putAll(part.estimates());
        }
        return estimates;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Measurement part : parts) {
            warnings.addAll(part.warnings());
        }
        return warnings;
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(VERSION);
        out.writeBoolean(window != null);
        if (window != null) {
            window.save(out);
            out.writeDouble(diameter);
            for (Measurement part : parts) {
                part.save(out);
            }
        }
    }

    /** Called on a new instance with the same options as the one that was saved. */
    public void restore(DataInput in) throws IOException {
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new IOException("the saved measurements have version " + version + ", which needs a newer Carom");
        }
        if (in.readBoolean()) {
            window = Viewport.restore(in);
            diameter = in.readDouble();
            for (Measurement part : parts) {
                if (version == 1) {
                    part.restoreVersionOne(in);
                } else {
                    part.restore(in);
                }
            }
        }
    }
}
