package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.engine.Engine;
import dev.carom.engine.InitialState;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Pair;
import dev.carom.model.Physics;
import dev.carom.model.Side;
import dev.carom.model.Wall;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seams under the laws that constrain them, against the same system as one tile. */
class SeamRulesTest {
    private static final EngineOptions SERIAL = EngineOptions.defaults().withTileSize(EngineOptions.TILES_OFF);
    private static final EngineOptions THREADS = EngineOptions.defaults().withThreads(2);
    private static final List<Pair> WELL = List.of(Pair.of("A", "A").withSteps(List.of(new Pair.Step(1.3, -0.5))));

    private static Statistics assertSerialTrajectory(Runs runs, EngineOptions options) {
        try (Engine engine = new Engine(InitialState.of(runs.physics(), runs.start()), options)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            return engine.statistics();
        }
    }

    /** The force is several times the pressure, so the piston passes where the first seams were. */
    @ParameterizedTest
    @EnumSource(Side.class)
    @Tag("slow")
    void pistonOnEachSideKeepsItsSlab(Side side) {
        double[] size = side.axis() == 2 ? new double[] {8, 8, 8} : new double[] {40, 40};
        size[side.axis()] = 60;
        Physics physics = Physics.builder()
                .dimensions(size.length)
                .count(900)
                .size(size)
                .boundary(side.axis(), Boundary.WALLS)
                .wall(side, new Wall.Piston(30, 150, 1))
                .pairs(side.isUpper() ? WELL : List.of())
                .build();
        Statistics done = assertSerialTrajectory(new Runs(physics, 8), THREADS.withTileSize(150));
        assertThat(done.tiles()).isGreaterThan(1);
        assertThat(done.fallbacks()).isZero();
    }

    /** Between walls, slabs would have three seams and columns have two. */
    @ParameterizedTest
    @CsvSource({"PERIODIC, 4, 1 1 4", "PERIODIC, 8, 2 2 2", "WALLS, 4, 2 1 2"})
    void fewTilesOfAPeriodicBoxAreSlabs(Boundary boundary, int tiles, String parts) {
        Physics physics = Physics.builder().dimensions(3).boundary(2, boundary).build();
        assertThat(new SeamRules(physics, List.of(50.0, 50.0, 50.0), 1).parts(new double[] {50, 50, 50}, tiles))
                .containsExactly(
                        Stream.of(parts.split(" ")).mapToDouble(Double::valueOf).toArray());
    }

    @Test
    void slabsAlongAPistonAreNeverThinnerThanItsPlay() {
        Physics physics = Physics.builder()
                .count(4000)
                .size(400, 20)
                .boundary(1, Boundary.WALLS)
                .wall(Side.TOP, new Wall.Piston(400, 600, 1))
                .build();
        Statistics done = assertSerialTrajectory(new Runs(physics, 3), THREADS.withTileSize(200));
        assertThat(done.tiles()).isBetween(2, 3);
        assertThat(done.fallbacks()).isZero();
        assertThat(done.repeatedShare()).isLessThan(0.6);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.4, false", "2, -0.4, true", "3, 0.2, false", "3, 0, true"})
    @Tag("slow")
    void shearAndStepsCrossSeams(int dimensions, double rate, boolean stepped) {
        Physics physics = Physics.builder()
                .dimensions(dimensions)
                .count(2500)
                .packingFraction(dimensions == 2 ? 0.4 : 0.15)
                .aspect(3)
                .shearRate(rate)
                .pairs(stepped ? WELL : List.of())
                .build();
        Statistics done = assertSerialTrajectory(new Runs(physics, 1.5), THREADS.withTileSize(600));
        assertThat(done.tiles()).isGreaterThan(2);
        assertThat(done.fallbacks()).isZero();
    }
}
