package dev.carom.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.format.frame.FrameInfo;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import dev.carom.store.ParticleTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** States that use everything a file can hold, and a way to compare them to the last bit. */
public final class Samples {
    private static final List<List<String>> NAMES = List.of(
            List.of("A"),
            List.of("A", "B"),
            List.of("Ar", "H"),
            List.of("2", "1"),
            List.of("big one", "=1+1", "H", "größe, \"β\" #1 100%", "never used"));

    private Samples() {}

    /** Particles may overlap. */
    public static ParticleTable random(long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        ParticleTable table = new ParticleTable();
        int dimensions = 2 + random.nextInt(2);
        List<String> names = NAMES.get(random.nextInt(NAMES.size()));
        boolean equal = random.nextBoolean();
        double speed = random.nextBoolean() ? 1 : StrictMath.pow(10, random.nextInt(-60, 20));
        table.setDimensions(dimensions);
        table.setSpeciesNames(names);
        for (int axis = 0; axis < dimensions; axis++) {
            table.setAxis(
                    axis, random.nextDouble(5, 2000), List.of(Boundary.values()).get(random.nextInt(4)));
        }
        for (int id = 0; id < count; id++) {
            table.add();
            boolean fixed = !equal && random.nextInt(5) == 0;
            table.setSpecies(id, random.nextInt(Math.min(4, names.size())));
            table.setRadius(id, equal ? 0.5 : random.nextDouble(0.1, 1));
            table.setMass(id, fixed ? Double.POSITIVE_INFINITY : equal ? 1 : random.nextDouble(0.1, 10));
            for (int axis = 0; axis < dimensions; axis++) {
                table.setPosition(id, axis, position(random, table.size(axis), table.boundary(axis)));
                table.setVelocity(id, axis, fixed ? 0 : random.nextDouble(-3, 3) * speed);
                table.setImage(id, axis, table.boundary(axis) == Boundary.PERIODIC ? random.nextInt(-3, 4) : 0);
            }
        }
        return table;
    }

    private static double position(SplittableRandom random, double size, Boundary boundary) {
        return switch (boundary) {
            case PERIODIC -> random.nextInt(8) == 0 ? Math.nextDown(size) : random.nextDouble(size);
            case WALLS -> random.nextDouble(-0.1, size);
            case OPEN -> random.nextDouble(random.nextBoolean() ? size : 1e9);
            case UNBOUNDED -> random.nextDouble(-1e4, 1e4);
        };
    }

    /** Everything about the particles, a line each, with doubles in hexadecimal. */
    public static List<String> bits(Particles particles) {
        List<String> lines = new ArrayList<>(List.of("species " + particles.speciesNames()));
        for (int axis = 0; axis < particles.dimensions(); axis++) {
            lines.add(particles.boundary(axis) + " " + Double.toHexString(particles.size(axis)));
        }
        for (int id = 0; id < particles.count(); id++) {
            StringBuilder line = new StringBuilder(
                    "%d r=%a m=%a".formatted(particles.species(id), particles.radius(id), particles.mass(id)));
            for (int axis = 0; axis < particles.dimensions(); axis++) {
                line.append(" %a %a %d"
                        .formatted(
                                particles.position(id, axis), particles.velocity(id, axis), particles.image(id, axis)));
            }
            lines.add(line.toString());
        }
        return lines;
    }

    public static void assertSame(Particles actual, Particles expected) {
        assertThat(bits(actual)).isEqualTo(bits(expected));
    }

    public static byte[] bytes(Particles particles, FileFormat format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(particles, FrameInfo.at(3, 1.5), Channels.newChannel(out));
        return out.toByteArray();
    }

    static double[] position(Particles particles, int id) {
        return IntStream.range(0, particles.dimensions())
                .mapToDouble(axis -> particles.position(id, axis))
                .toArray();
    }
}
