package dev.carom.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.Simulation;
import dev.carom.bench.Workloads;
import dev.carom.kernel.region.Work;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Pair;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import dev.carom.setup.Starts;
import dev.carom.store.Spans;
import dev.carom.tiling.Statistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The work of a collision, in counts that need no clock, follows the physics and not the largest size or range. */
class UnequalSizesTest {
    private static Physics.Builder mixture(int dimensions, double share, double diameter) {
        return Physics.builder()
                .dimensions(dimensions)
                .count(6000)
                .packingFraction(dimensions == 2 ? 0.5 : 0.3)
                .species(List.of(
                        new Species("A", 1 - share, 1, 1), new Species("B", share, diameter, diameter * diameter)));
    }

    static Stream<Arguments> systems() {
        List<Pair> wideWell = List.of(Pair.of("B", "B").withSteps(List.of(new Pair.Step(10, -1))));
        List<Pair> ideal = List.of(Pair.of("A", "A").withDistance(0));
        return Stream.of(
                Arguments.of(Named.of("a powder", Workloads.powder(6000)), 4),
                Arguments.of(Named.of("disks of 1 and 30", mixture(2, 0.001, 30).build()), 4),
                Arguments.of(
                        Named.of(
                                "a few wide wells",
                                mixture(2, 0.002, 1).pairs(wideWell).build()),
                        4),
                Arguments.of(
                        Named.of("depletants", mixture(3, 0.002, 6).pairs(ideal).build()), 60),
                Arguments.of(
                        Named.of(
                                "wide wells under gravity",
                                mixture(2, 0.002, 1)
                                        .pairs(wideWell)
                                        .boundary(1, Boundary.WALLS)
                                        .gravity(0.01)
                                        .build()),
                        4),
                Arguments.of(
                        Named.of(
                                "sheared spheres of 1 and 4",
                                mixture(3, 0.015, 4).shearRate(0.02).build()),
                        90));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void fewPairsAreSolvedForEachCollision(Physics physics, double most) {
        try (Simulation simulation =
                Simulation.create(physics, EngineOptions.defaults().withThreads(1))) {
            simulation.advanceTo(1.5);
            Work work = ((Statistics) simulation.engineReport()).work;
            assertThat((double) work.solved / work.collisions).isLessThan(most);
            assertThat(simulation.maxOverlap()).isLessThan(1e-9);
            assertThat(simulation.stepEnergyMismatch()).isZero();
        }
    }

    @Test
    void rareSpeciesBearsTheWholeRangeOfItsPair() {
        Physics physics = mixture(2, 0.01, 1)
                .pairs(List.of(Pair.of("A", "B").withSteps(List.of(new Pair.Step(5, -1)))))
                .build();
        Spans spans = Spans.of(Starts.generate(physics), 2, physics.pairs());
        assertThat(spans.of(0)).isEqualTo(1);
        assertThat(0.5 * (spans.of(0) + spans.of(1))).isBetween(5.0, 5.01);
    }
}
