package dev.carom.measure;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The unwrapped positions and the velocities of the followed particles at one time. Immutable. */
final class Tracers {
    final double time;
    /** Whether some particle's crossing of a periodic face had to be guessed. */
    final boolean guessed;

    private final double[] positions;
    private final double[] velocities;

    private Tracers(double time, double[] positions, double[] velocities, boolean guessed) {
        this.time = time;
        this.positions = positions;
        this.velocities = velocities;
        this.guessed = guessed;
    }

    /** So many moving particles at most, spread evenly over the ids. */
    static int[] choose(Particles particles, int most) {
        int count = Math.min(most, particles.count());
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * particles.count() / count))
                .filter(id -> !particles.isFixed(id))
                .toArray();
    }

    /** If there are earlier tracers and no image count is set, each particle is taken to have gone the shortest way. */
    static Tracers of(Look look, int[] ids, @Nullable Tracers earlier) {
        Particles particles = look.particles;
        int dimensions = look.dimensions;
        double[] positions = new double[ids.length * dimensions];
        double[] velocities = new double[positions.length];
        double crossings = look.workers
                .sum(ids.length, 1, (from, to) -> {
                    double[] images = {0};
                    for (int at = from * dimensions; at < to * dimensions; at++) {
                        int id = ids[at / dimensions];
                        int axis = at % dimensions;
                        int image = particles.image(id, axis);
                        positions[at] = particles.position(id, axis) + image * particles.size(axis);
                        velocities[at] = particles.velocity(id, axis);
                        images[0] += Math.abs(image);
                    }
                    return images;
                })[0];
        boolean guessed = false;
        for (int at = 0; earlier != null && crossings == 0 && at < positions.length; at++) {
            if (particles.boundary(at % dimensions) == Boundary.PERIODIC) {
                double size = particles.size(at % dimensions);
                double laps = Math.rint((earlier.positions[at] - positions[at]) / size);
                positions[at] += laps * size;
                guessed |= laps != 0;
            }
        }
        return new Tracers(look.time, positions, velocities, guessed);
    }

    /** The means of |r − r₀|² and of v · v₀. */
    double[] since(Tracers origin, Look look) {
        double share = (double) look.dimensions / positions.length;
        return look.workers.sum(positions.length, 2, (from, to) -> {
            double squares = 0;
            double products = 0;
            for (int at = from; at < to; at++) {
                double moved = positions[at] - origin.positions[at];
                squares += moved * moved;
                products += velocities[at] * origin.velocities[at];
            }
            return new double[] {squares * share, products * share};
        });
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(time);
        Saved.write(out, positions);
        Saved.write(out, velocities);
    }

    static Tracers restore(DataInput in) throws IOException {
        return new Tracers(in.readDouble(), Saved.doubles(in), Saved.doubles(in), false);
    }
}
