package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.engine.Engine;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Obstacle;
import dev.carom.model.Physics;
import dev.carom.model.Side;
import dev.carom.model.Species;
import dev.carom.model.Wall;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Systems large enough for a halo to be a small part of them, against the same system as one tile. */
class SeamTest {
    private static final EngineOptions SERIAL = EngineOptions.defaults().withTileSize(EngineOptions.TILES_OFF);
    private static final EngineOptions THREADS = EngineOptions.defaults().withThreads(3);

    private static Physics.Builder disks(int count, double packingFraction) {
        return Physics.builder().count(count).packingFraction(packingFraction);
    }

    static Stream<Named<Runs>> systems() {
        List<Species> sizes = List.of(new Species("small", 0.995, 1, 1), new Species("large", 0.005, 10, 100));
        Physics.Builder column =
                disks(4000, 0.3).boundary(1, Boundary.OPEN).gravity(0.5).restitution(0.9);
        return Stream.of(
                Named.of("dense disks", new Runs(disks(4000, 0.7).build(), 1)),
                Named.of("a dilute gas", new Runs(disks(3000, 0.01).build(), 60)),
                Named.of(
                        "a channel",
                        new Runs(
                                disks(2000, 0.5)
                                        .aspect(0.01)
                                        .boundary(1, Boundary.WALLS)
                                        .build(),
                                3)),
                Named.of(
                        "size ratio 10",
                        new Runs(disks(4000, 0.45).species(sizes).build(), 2)),
                Named.of(
                        "a column",
                        new Runs(column.wall(Side.BOTTOM, new Wall.Thermal(3)).build(), 4)),
                Named.of(
                        "an obstacle across seams",
                        new Runs(
                                disks(3000, 0.5)
                                        .obstacles(List.of(new Obstacle(List.of(40.0, 40.0), 30)))
                                        .build(),
                                2)),
                Named.of("spheres", new Runs(disks(5000, 0.3).dimensions(3).build(), 0.5)));
    }

    @ParameterizedTest
    @MethodSource("systems")
    @Tag("slow")
    void tunedTilesGiveTheTrajectoryOfThePapersSerialMethod(Runs runs) {
        assertThat(runs.with(THREADS.withTileSize(400)))
                .isEqualTo(runs.with(SERIAL.withCutoff(EngineOptions.Cutoff.GLOBAL)));
    }

    @ParameterizedTest
    @MethodSource("systems")
    @Tag("slow")
    void narrowHaloIsRedoneAndGivesTheSerialTrajectory(Runs runs) {
        try (Engine engine = runs.engine(THREADS, new Runs.FixedPlan(9, runs.time() / 10, 1.5), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            assertThat(engine.statistics().redos()).isPositive();
        }
    }

    @ParameterizedTest
    @MethodSource("systems")
    @Tag("slow")
    void tilesThatFollowScriptsGiveTheSerialTrajectory(Runs runs) {
        try (Engine engine = runs.engine(THREADS.withThreads(1), new Runs.FixedPlan(8, runs.time() / 40, 5), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            assertThat(engine.statistics().work.cues).isPositive();
        }
    }

    @Test
    void scriptsSpareAGoodPartOfTheRepeatedWork() {
        assertThat(repeatedCollisions(1)).isLessThan(0.8 * repeatedCollisions(9));
    }

    /** With as many threads as tiles, none has a finished neighbour to follow. */
    private static double repeatedCollisions(int threads) {
        Runs runs = new Runs(disks(9000, 0.7).build(), 0.3);
        try (Engine engine = runs.engine(THREADS.withThreads(threads), new Runs.FixedPlan(9, 0.05, 7), false)) {
            long collisions = runs.finish(engine).collisions();
            return (double) (engine.statistics().work.collisions - collisions);
        }
    }

    @Test
    void haloThatIsNeverWideEnoughShortensTheWindowAndEndsInOneTile() {
        Runs runs = new Runs(disks(2000, 0.7).build(), 0.5);
        try (Engine engine = runs.engine(THREADS, new Runs.FixedPlan(4, 0.25, 0.01), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            assertThat(engine.statistics().abandonedWindows()).isPositive();
            assertThat(engine.statistics().fallbacks()).isPositive();
        }
    }

    @Test
    void ampleHaloIsNeverRedone() {
        Runs runs = new Runs(disks(6000, 0.6).build(), 0.5);
        try (Engine engine = runs.engine(THREADS, new Runs.FixedPlan(9, 0.05, 8), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            assertThat(engine.statistics().tiles()).isEqualTo(9);
            assertThat(engine.statistics().redos()).isZero();
        }
    }

    @Test
    @Tag("slow")
    void leanPassHoldsLittleMoreThanOneCopy() {
        Runs runs = new Runs(disks(200_000, 0.6).aspect(16).build(), 0.06);
        try (Engine engine = runs.engine(THREADS, new Runs.FixedPlan(64, 0.02, 4.5), true)) {
            int pages = engine.state().store().pages().size();
            assertThat(runs.finish(engine)).isEqualTo(runs.with(EngineOptions.defaults()));
            assertThat(engine.statistics().replays()).isZero();
            assertThat(engine.state().store().pool().peak()).isLessThan(pages * 3 / 2);
        }
    }

    @Test
    void leanPassThatFailsLateReplaysFromTheSafetyCopy() {
        // A bullet in the upper half outruns any halo once it is under way, when the lowest rows are long gone.
        Scene scene = new Scene(40, 4000);
        for (int row = 0; row < 500; row++) {
            for (int column = 0; column < 4; column++) {
                scene.disk(5 + 10 * column, 4 + 8 * row, 0.01 * (row % 7 - 3), 0.01 * (row % 5 - 2));
            }
        }
        scene.disk(0.5, 2500, 0, 300);
        Runs runs = new Runs(Physics.builder().build(), scene, 2);
        try (Engine engine = runs.engine(THREADS.withThreads(1), new Runs.FixedPlan(20, 0.5, 2), true)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            assertThat(engine.statistics().replays()).isPositive();
        }
    }
}
