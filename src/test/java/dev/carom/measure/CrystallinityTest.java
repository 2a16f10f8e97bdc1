package dev.carom.measure;

import static dev.carom.cli.Cli.carom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.Simulation;
import dev.carom.measure.crystal.PerParticle;
import dev.carom.measure.crystal.Structure;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Lattice;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import dev.carom.report.Csv;
import dev.carom.store.AmendedParticles;
import dev.carom.tiling.Scene;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrystallinityTest {
    @TempDir
    Path scratch;

    private static Physics.Builder spheres(Lattice lattice, double fraction) {
        return Physics.builder()
                .dimensions(3)
                .lattice(lattice)
                .packingFraction(fraction)
                .cells(6, lattice == Lattice.HCP ? 4 : 6, lattice == Lattice.HCP ? 4 : 6);
    }

    private static double share(Physics.Builder physics, double time, Structure... structures) {
        try (Simulation simulation = Simulation.create(physics.build(), EngineOptions.defaults())) {
            simulation.advanceTo(time);
            return DoubleStream.of(simulation.perParticle("structure"))
                    .map(code -> List.of(structures).contains(Structure.values()[(int) code]) ? 1 : 0)
                    .average()
                    .orElseThrow();
        }
    }

    /** The values are Steinhardt, Nelson and Ronchetti's. */
    @ParameterizedTest
    @CsvSource({
        "FCC, 1, 0.19094, 0.57452, -0.15932, -0.01316",
        "HCP, 2, 0.09722, 0.48476, 0.13410, -0.01244",
        "BCC, 3, 0.03637, 0.51069, 0.15932, 0.01316"
    })
    void aPerfectLatticeHasItsKnownInvariants(Lattice lattice, int code, double q4, double q6, double w4, double w6) {
        try (Simulation simulation = Simulation.create(spheres(lattice, 0.55).build(), EngineOptions.defaults())) {
            Map.of("q4_averaged", q4, "q6_averaged", q6, "w4_averaged", w4, "w6_averaged", w6)
                    .forEach((name, value) -> {
                        assertThat(simulation.perParticle(name))
                                .as(name)
                                .containsOnly(new double[] {value}, within(2e-4));
                    });
            assertThat(simulation.perParticle("structure")).containsOnly(code);
            assertThat(simulation.perParticle("crystal_size"))
                    .containsOnly(simulation.particles().count());
        }
    }

    @Test
    void crystalsAndTheFluidAreToldApartAtCoexistence() {
        assertThat(share(spheres(Lattice.FCC, 0.545), 5, Structure.FCC)).isGreaterThan(0.99);
        assertThat(share(spheres(Lattice.HCP, 0.545), 5, Structure.HCP)).isGreaterThan(0.97);
        assertThat(share(spheres(Lattice.BCC, 0.56), 0.1, Structure.BCC)).isGreaterThan(0.97);
        assertThat(share(
                        Physics.builder()
                                .dimensions(3)
                                .count(800)
                                .lattice(Lattice.RANDOM)
                                .packingFraction(0.492),
                        10,
                        Structure.FLUID))
                .isGreaterThan(0.98);
    }

    @Test
    void theLayersAtAWallAreOfTheirCrystalAndAFluidThereIsNone() {
        assertThat(share(spheres(Lattice.FCC, 0.56).boundary(2, Boundary.WALLS), 3, Structure.FCC))
                .isGreaterThan(0.97);
        assertThat(share(spheres(Lattice.HCP, 0.56).boundary(2, Boundary.WALLS), 3, Structure.HCP))
                .isGreaterThan(0.95);
        assertThat(share(
                        Physics.builder()
                                .dimensions(3)
                                .count(800)
                                .lattice(Lattice.RANDOM)
                                .packingFraction(0.42)
                                .boundary(2, Boundary.WALLS),
                        10,
                        Structure.FLUID))
                .isGreaterThan(0.97);
    }

    @Test
    void aMixtureOfLikeSizesIsOneCrystal() {
        assertThat(share(
                        spheres(Lattice.FCC, 0.56)
                                .species(List.of(new Species("A", 0.5, 1, 1), new Species("B", 0.5, 1.08, 1))),
                        5,
                        Structure.FCC))
                .isGreaterThan(0.98);
    }

    @Test
    void smallDisksInTheGapsDoNotHideTheLatticeOfTheLarge() {
        Scene scene = new Scene(22, 11 * Math.sqrt(3));
        Random random = new Random(1);
        for (int site = 0; site < 400; site++) {
            double x = 1.1 * (site % 20 + 0.5 * (site / 20 % 2));
            double y = 0.55 * Math.sqrt(3) * Math.floorDiv(site, 20);
            scene.disk(x, y, 0, 0).disk(x + 0.55, y + (random.nextBoolean() ? 0.32 : -0.32), 0, 0);
        }
        try (Simulation simulation = Simulation.create(
                Physics.builder().build(),
                new AmendedParticles(scene, AmendedParticles.Quantity.RADII, id -> id % 2 == 0 ? 0.5 : 0.05),
                EngineOptions.defaults())) {
            double[] sizes = simulation.perParticle("crystal_size");
            assertThat(IntStream.range(0, 400).mapToDouble(site -> sizes[2 * site]))
                    .containsOnly(400.0);
        }
    }

    @Test
    void disksAreSolidAboveMeltingAndFluidWellBelow() {
        Physics.Builder disks = Physics.builder().lattice(Lattice.TRIANGULAR).cells(30, 18);
        assertThat(share(disks.packingFraction(0.74), 10, Structure.FCC)).isGreaterThan(0.95);
        assertThat(share(disks.packingFraction(0.5), 20, Structure.FCC)).isLessThan(0.06);
    }

    @Test
    @Tag("slow")
    void aRunWaitsForANucleusAndItsFramesHoldEachParticlesValues() throws IOException {
        Path file = Files.writeString(scratch.resolve("seed.toml"), """
                particles = { count = 1500, packing_fraction = 0.58, lattice = "random" }
                box.dimensions = 3
                regions = [{ centre = [5, 5, 5], radius = 4.2, lattice = "fcc", packing_fraction = 0.62 }]
                run = { time = 100, stop_when = "largest_crystal > 400" }
                measure = { crystallinity = true, every = 2 }
                output = { per_particle = ["q6", "crystal_size"], trajectory_every = 10, final = "xyz" }
                """);
        Path out = scratch.resolve("out");
        carom("run -q", file, "-o", out).finished();

        double[] largest = Csv.read(out.resolve("crystallinity.csv"), 1000).column("largest_crystal");
        assertThat(largest).hasSizeBetween(3, 40);
        assertThat(DoubleStream.of(largest).filter(size -> size > 400)).containsExactly(largest[largest.length - 1]);
        assertThat(Files.readAllLines(out.resolve("final.xyz")).stream()
                        .skip(2)
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll(".* ", "")))
                        .max())
                .hasValue(largest[largest.length - 1]);
        assertThat(out.resolve("snapshots/0000-structure.png")).isNotEmptyFile();
        carom("check", out.resolve("final.xyz")).finished();
        carom("convert", out.resolve("trajectory.gsd"), scratch.resolve("last.lammps"))
                .finished();
    }

    @Test
    void everyValueHasItsChunkInAGsdFile() throws IOException {
        List<String> labels = PerParticle.labels(3);
        carom(
                        "run -q -n 108 --time 0.1 --set box.dimensions=3 --set particles.packing_fraction=0.5",
                        "--set output.final=gsd --set output.report=false --set output.per_particle=["
                                + String.join(",", labels) + "] -o",
                        scratch)
                .finished();
        assertThat(Files.readString(scratch.resolve("final.gsd"), StandardCharsets.ISO_8859_1))
                .contains(labels.stream()
                        .map(label -> "log/particles/" + label + "\0")
                        .toList());
    }

    @Test
    void aValueThatDoesNotExistIsRefused() {
        carom("run -o", scratch, "--set output.per_particle=['w6_averaged']")
                .refused("output.per_particle", "disks do not have", "q6, structure");
        carom("run -o", scratch, "--set output.per_particle=['q6'] --set output.final=none")
                .refused("no file to go into");
        carom("run -o", scratch, "--set measure.crystallinity=true --set run.stop_when='fcc_fraction>0.5'")
                .refused("does not give");
    }
}
