package dev.carom.bench.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.Simulation;
import dev.carom.bench.Workloads;
import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.setup.Starts;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkedCellsTest {
    /** Li, Nishikawa, Höllmer, Carillo, Maggs and Krauth, arXiv:2207.07715. */
    private static final double PRESSURE_OF_72_DISKS = 6.901074;

    @Test
    void pressureIsThePublishedOne() {
        Particles start = Starts.generate(Workloads.disks(72, 0.65));
        double block = 150;
        double[] pressures = new double[30];
        try (LinkedCells engine = new LinkedCells(start, 0.5)) {
            engine.advanceTo(block);
            for (int k = 0; k < pressures.length; k++) {
                double before = engine.virial();
                engine.advanceTo((k + 2) * block);
                pressures[k] = (start.count() + (engine.virial() - before) / (2 * block)) / start.volume();
            }
        }
        double mean = Arrays.stream(pressures).average().orElseThrow();
        double squares =
                Arrays.stream(pressures).map(p -> (p - mean) * (p - mean)).sum();
        double error = Math.sqrt(squares / (pressures.length - 1) / pressures.length);
        assertThat(error).isLessThan(0.01);
        assertThat(mean).isCloseTo(PRESSURE_OF_72_DISKS, within(4 * error));
    }

    /** The times are short enough that chaos has not yet grown from the two engines' different rounding. */
    @ParameterizedTest
    @CsvSource({"0.15, 0.5, 6", "0.15, 2, 6", "0.45, 1, 1.5", "0.7, 0.5, 0.5"})
    void makesTheSameCollisionsAsCarom(double packingFraction, double disksPerCell, double time) {
        Physics physics = Workloads.disks(900, packingFraction);
        try (Simulation carom =
                        Simulation.create(physics, EngineOptions.defaults().withThreads(1));
                LinkedCells engine = new LinkedCells(carom.particles(), disksPerCell)) {
            carom.advanceTo(time);
            engine.advanceTo(time);
            assertThat(engine.collisions()).isGreaterThan(1000).isEqualTo(carom.collisions());
            assertThat(engine.virial()).isCloseTo(carom.sample().virial(), within(1e-6 * engine.virial()));
        }
    }
}
