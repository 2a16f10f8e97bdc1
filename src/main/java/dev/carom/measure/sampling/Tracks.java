package dev.carom.measure.sampling;

import dev.carom.model.Particles;
import java.util.stream.IntStream;

/** The particles that the displacement follows, at one instant. One that is missing then has the position NaN. */
public interface Tracks {
    int count();

    /** Unwrapped. */
    double position(int tracer, int axis);

    double velocity(int tracer, int axis);

    /** Whether every look has the same particles under the same ids, so that the tracers are those {@linkplain #choose chosen}. */
    default boolean keepIds() {
        return true;
    }

    /** The ids of so many moving particles at most, spread evenly. */
    static int[] choose(Particles particles, int most) {
        int count = Math.min(most, particles.count());
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * particles.count() / count))
                .filter(id -> !particles.isFixed(id))
                .toArray();
    }

    /** For particles whose image counts can be trusted. */
    static Tracks of(Particles particles, int[] ids) {
        return new Tracks() {
            @Override
            public int count() {
                return ids.length;
            }

            @Override
            public double position(int tracer, int axis) {
                return particles.unwrapped(ids[tracer], axis);
            }

            @Override
            public double velocity(int tracer, int axis) {
                return particles.peculiarVelocity(ids[tracer], axis);
            }
        };
    }
}
