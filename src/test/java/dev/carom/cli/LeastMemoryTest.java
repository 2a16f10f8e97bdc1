package dev.carom.cli;

import static dev.carom.cli.Cli.carom;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The least bound that Carom names, against the real peak of a process, for random systems with all features. */
class LeastMemoryTest {
    private static final Pattern LEAST = Pattern.compile("at least (\\d+)M");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void leastBoundIsEnoughAndWithinAThirdOfThePeak(int seed) throws IOException, InterruptedException {
        assertLeastBoundFits(runFile(new SplittableRandom(seed), scratch));
    }

    /** Obstacles have no force to average, and so cost far less than shapes. */
    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void soItIsForVeryManyObstacles() throws IOException, InterruptedException {
        assertLeastBoundFits("particles.count = 5000\nrun.time = 1\noutput.report = false"
                + pegs("[[particles.obstacles]]\ndiameter = 1\nposition", 2, 1100, 270));
    }

    private void assertLeastBoundFits(String text) throws IOException, InterruptedException {
        Path file = Files.writeString(scratch.resolve("run.toml"), text);
        Matcher named =
                LEAST.matcher(carom("check", file, "--set engine.memory=10M").err());
        assertThat(named.find()).as(carom("check", file).err()).isTrue();
        double least = Double.parseDouble(named.group(1));
        Path out = scratch.resolve("out");
        Process run = Cli.asLaunched("run -q", file, "-o", out, "--set engine.memory=" + named.group(1) + "M")
                .redirectErrorStream(true)
                .start();
        String said = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).as(said).isZero();
        assertThat(Cli.number(out, "peak_memory_bytes") / (1 << 20))
                .as(Files.readString(file).lines().limit(20).collect(Collectors.joining("\n")))
                .isBetween(least * 2 / 3, least);
    }

    @Test
    @Tag("long")
    @EnabledOnOs(OS.LINUX)
    void soItIsForManyMore() throws IOException, InterruptedException {
        for (int seed = 7; seed <= 40; seed++) {
            scratch = Files.createDirectory(scratch.resolve("next"));
            leastBoundIsEnoughAndWithinAThirdOfThePeak(seed);
        }
    }

    static String runFile(SplittableRandom random, Path folder) throws IOException {
        int dimensions = random.nextInt(2, 4);
        int count = (int) (20_000 * Math.pow(15, random.nextDouble()));
        double phi = (dimensions == 2 ? 1.6 : 1) * random.nextDouble(0.05, 0.35);
        List<String> lines = new ArrayList<>(
                List.of("box.dimensions = " + dimensions, "particles.count = " + count, "engine.threads = 2"));
        double time = Math.min(3, 0.15 / phi * 100_000 / count) / (dimensions - 1);
        lines.add("run.time = " + time);
        lines.add("output.thermo_every = " + time / 2);
        lines.add("output.report = " + (random.nextInt(3) == 0));
        int laws = random.nextInt(7);
        if (laws == 0) {
            double side = Math.pow(count / phi, 1.0 / dimensions);
            int across = (int) Math.min(side / 4, random.nextInt(40, 140));
            return String.join("\n", lines)
                    + pegs("[[shapes]]\nkind = 'circle'\nradius = 0.5\ncentre", dimensions, side, across);
        }
        lines.add("particles.packing_fraction = " + phi);
        lines.addAll(species(random, dimensions, folder));
        lines.addAll(
                switch (laws) {
                    case 1 -> List.of("box.shear_rate = 0.1", "collisions.restitution = 0.9");
                    case 2 -> List.of("box.y = 'open'", "box.gravity = 0.05", "collisions.friction = 0.3");
                    case 3 -> List.of("box.y = 'walls'", "box.top = { mass = 500, force = 300 }");
                    case 4 -> List.of("growth.packing_fraction = " + 1.02 * phi);
                    default -> List.of();
                });
        if (random.nextInt(3) == 0) {
            lines.addAll(List.of(
                    "measure.every = " + time,
                    "measure.pair_correlation = true",
                    "measure.profile = true",
                    "measure.clusters = true"));
        }
        return String.join("\n", lines) + "\n";
    }

    private static List<String> species(SplittableRandom random, int dimensions, Path folder) throws IOException {
        return switch (random.nextInt(7)) {
            case 0 -> List.of("particles.species = [{}, { diameter = 1.2 }]");
            case 1 -> {
                Files.write(
                        folder.resolve("sizes.txt"),
                        random.doubles(5000)
                                .mapToObj(share -> String.valueOf(
                                        Math.pow(1 - (1 - Math.pow(8, -dimensions)) * share, -1.0 / dimensions)))
                                .toList());
                yield List.of("particles.species = [{ diameters = 'sizes.txt' }]");
            }
            case 2 ->
                List.of(
                        "particles.species = [{ fraction = 0.9995 }, { diameter = 6, mass = 10 }]",
                        "pairs = [{ species = ['A', 'A'], distance = 0 }]");
            case 3 ->
                List.of(
                        "particles.species = [{ fraction = 0.998 }, {}]",
                        "pairs = [{ species = ['B', 'B'], steps = [{ range = 4, energy = -1 }] }]");
            case 4 -> List.of("pairs = [{ species = ['A', 'A'], steps = [{ range = 1.8, energy = -0.2 }] }]");
            default -> List.of();
        };
    }

    /** A square array of tables, each given up to the key of its place. */
    private static String pegs(String table, int dimensions, double side, int across) {
        StringBuilder text = new StringBuilder("\nbox.size = " + Collections.nCopies(dimensions, side) + "\n");
        for (int peg = 0; peg < across * across; peg++) {
            text.append(String.format(
                    Locale.ROOT,
                    "%s = [%.3f, %.3f%s]\n",
                    table,
                    side * (peg % across + 0.5) / across,
                    side * (Math.floorDiv(peg, across) + 0.5) / across,
                    dimensions == 3 ? ", 5" : ""));
        }
        return text.toString();
    }
}
