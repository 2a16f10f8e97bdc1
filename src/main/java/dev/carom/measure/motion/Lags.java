package dev.carom.measure.motion;

import dev.carom.measure.sampling.Look;
import dev.carom.measure.sampling.Measurement;
import dev.carom.measure.sampling.Tracks;
import dev.carom.measure.series.Curves;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares followed particles with their earlier selves, at logarithmic lags.
 *
 * <p>Level j cuts the run into stretches of 2^j looks and remembers only where the current one began. It measures at
 * the end of each stretch and three quarters through, which gives lags of 1, 2, 3, 4, 6, 8, 12... looks in memory that
 * grows with the logarithm of the run. Once looks cease to be evenly spaced, each is compared with the first alone.
 */
public abstract class Lags implements Measurement {
    private static final double EVEN = 1e-6;

    final Curves curves = new Curves();

    private final int mostTracers;

    /** The top level's stretch began at the first look. */
    private final List<Tracers> origins = new ArrayList<>();

    private long looks;
    private double interval;
    private boolean even = true;
    private int @Nullable [] ids;

    Lags(int mostTracers) {
        this.mostTracers = mostTracers;
    }

    /** Adds to the curves. */
    abstract void record(Tracers now, Tracers origin, Look look);

    /** As {@link #record}, for a whole stretch. The levels come in rising order. */
    void endStretch(int level, Tracers now, Tracers origin, Look look) {
        record(now, origin, look);
    }

    /** The level below has just ended a stretch. */
    void reachHalfway(int level) {}

    @Override
    public final void observe(Look look) {
        Tracers now = tracers(look, true);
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
        for (int level = 0; level < origins.size(); level++) {
            long stretch = 1L << level;
            if (index % stretch == 0) {
                endStretch(level, now, origins.set(level, now), look);
            } else if (2 * (index % stretch) == stretch) {
                reachHalfway(level);
            } else if (4 * (index % stretch) == 3 * stretch) {
                record(now, origins.get(level), look);
            }
        }
    }

    /** Measures from the last regular look. */
    public final void glance(Look look) {
        if (looks > 0) {
            record(tracers(look, false), origins.get(0), look);
        }
    }

    /** Only those of a regular look can become an origin. */
    Tracers tracers(Look look, boolean regular) {
        return Tracers.of(look, look.tracks != null ? look.tracks : Tracks.of(look.particles, ids(look)));
    }

    final int[] ids(Look look) {
        if (ids == null) {
            ids = Tracks.choose(look.particles, mostTracers);
        }
        return ids;
    }

    /** With the curves. */
    abstract void saveSums(DataOutput out) throws IOException;

    abstract void restoreSums(DataInput in) throws IOException;

    void saveOrigin(Tracers origin, DataOutput out) throws IOException {
        origin.save(out);
    }

    Tracers restoreOrigin(DataInput in) throws IOException {
        return Tracers.restore(in);
    }

    @Override
    public final void save(DataOutput out) throws IOException {
        out.writeLong(looks);
        out.writeDouble(interval);
        out.writeBoolean(even);
        saveSums(out);
        out.writeInt(origins.size());
        for (Tracers origin : origins) {
            saveOrigin(origin, out);
        }
    }

    @Override
    public final void restore(DataInput in) throws IOException {
        looks = in.readLong();
        interval = in.readDouble();
        even = in.readBoolean();
        restoreSums(in);
        for (int left = in.readInt(); left > 0; left--) {
            origins.add(restoreOrigin(in));
        }
    }
}
