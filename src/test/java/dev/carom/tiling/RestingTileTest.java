package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.engine.Engine;
import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestingTileTest {
    private static final EngineOptions SERIAL = EngineOptions.defaults().withTileSize(EngineOptions.TILES_OFF);
    private static final int TILES = 64;

    /** Disks at rest, and in the middle one that is not. */
    private static Scene blast(double vx, double vy) {
        Scene scene = new Scene(160, 160);
        SplittableRandom random = new SplittableRandom(7);
        for (int row = 0; row < 80; row++) {
            for (int column = 0; column < 80; column++) {
                scene.disk(
                        2 * column + 0.6 + 0.2 * random.nextDouble(), 2 * row + 0.6 + 0.2 * random.nextDouble(), 0, 0);
            }
        }
        return scene.disk(89.7, 89.7, vx, vy);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "3, false", "1, true", "3, true"})
    void tilesAtRestAreNotLoadedAndGiveTheSerialTrajectory(int threads, boolean lean) {
        Runs runs = new Runs(Physics.builder().build(), blast(3, 1.3), 40);
        EngineOptions options = EngineOptions.defaults().withThreads(threads);
        try (Engine engine = runs.engine(options, new Runs.FixedPlan(TILES, 0.5, 6), lean)) {
            Runs.Result result = runs.finish(engine);
            assertThat(result).isEqualTo(runs.with(SERIAL));
            assertThat(result.collisions()).isGreaterThan(100);
            assertThat(engine.statistics().tileRuns).isLessThan(engine.statistics().windows * TILES / 2);
            // Pages that are shared from window to window must still come back to the pool.
            assertThat(engine.state().store().pool().peak()).isLessThan(4 * TILES);
        }
    }

    @Test
    void intruderFromBeyondTheHaloWakesATileAtRest() {
        // It is small enough to fly down a lane between the rows, further in a window than a halo reaches.
        Runs runs = new Runs(Physics.builder().build(), blast(0, 0).disk(9.7, 9.7, 9, 0.03, 0.1, 1), 20);
        try (Engine engine =
                runs.engine(EngineOptions.defaults().withThreads(1), new Runs.FixedPlan(TILES, 0.5, 3), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(SERIAL));
            assertThat(engine.statistics().redos()).isPositive();
        }
    }
}
