package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.Simulation;
import dev.carom.engine.Engine;
import dev.carom.engine.InitialState;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Pair;
import dev.carom.model.Physics;
import dev.carom.model.Species;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the engine's options, the digest and every sample have the bits that the all-pairs engine gives. */
class OneTrajectoryTest {
    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void plainDisksFollowTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        assertSameBits(systems, systems.plainDisks());
    }

    @Property(tries = 25, seed = "7", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void shrinkingAndRampsFollowTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        assertSameBits(systems, systems.shrinkingAndRamped());
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void manyMoreMixesFollowTheAllPairsTrajectory(@ForAll long seed) {
        anyMixOfFeaturesFollowsTheAllPairsTrajectory(seed);
    }

    @Property(tries = 6, seed = "6", shrinking = ShrinkingMode.OFF)
    void anyMixOfFeaturesFollowsTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        assertSameBits(systems, systems.anything());
    }

    @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void grainsInAnyApparatusFollowTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        Runs runs = seed % 2 == 0 ? systems.grains() : systems.colloids();
        assertSameBits(systems, runs);
        try (Engine engine =
                runs.engine(EngineOptions.defaults().withThreads(1), new Runs.FixedPlan(3, 0.1, 2.5), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(EngineOptions.defaults()));
            assertThat(engine.sample().energyDrift()).isCloseTo(0, Offset.offset(1e-9));
        }
    }

    @Property(tries = 30, seed = "5", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void unequalSizesAndRangesFollowTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        assertSameBits(systems, systems.powders());
    }

    @Property(tries = 25, seed = "8", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void swapsFollowTheAllPairsTrajectoryAndKeepTheEnergy(@ForAll long seed) {
        Systems systems = new Systems(seed);
        Runs runs = systems.swapping();
        assertSameBits(systems, runs);
        try (Simulation simulation = Simulation.create(runs.physics(), runs.start(), EngineOptions.defaults())) {
            for (int round = 1; round <= 8; round++) {
                simulation.advanceTo(
                        round * runs.physics().swaps().orElseThrow().interval() + 1e-6);
                assertThat(simulation.maxOverlap()).isLessThan(1e-9);
            }
            assertThat(simulation.sample().swaps()).isPositive();
            assertThat(simulation.sample().energyDrift()).isCloseTo(0, Offset.offset(1e-9));
        }
    }

    @Property(tries = 14, seed = "3", shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void localStressHasTheBitsOfTheAllPairsEngine(@ForAll long seed) {
        Systems systems = new Systems(seed);
        Runs runs = (seed % 2 == 0 ? systems.grains() : systems.colloids()).withStress();
        assertSameBits(systems, runs);
        try (Engine engine =
                runs.engine(EngineOptions.defaults().withThreads(1), new Runs.FixedPlan(3, 0.1, 2.5), false)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(EngineOptions.defaults()));
        }
    }

    /** Gravity from too weak to matter to crushing, in any direction, along axes that are walled or periodic. */
    @Property(tries = 10, seed = "9", shrinking = ShrinkingMode.OFF)
    void listsAreScreenedInTheFallingFrame(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int dimensions = random.nextInt(2, 4);
        double strength = Math.pow(10, random.nextDouble(-2, 1.5));
        Physics.Builder physics = Physics.builder()
                .seed(seed)
                .dimensions(dimensions)
                .count(120)
                .size(DoubleStream.generate(() -> dimensions == 2 ? 20 : 12)
                        .limit(dimensions)
                        .toArray())
                .species(List.of(new Species("A", 0.95, 1, 1), new Species("B", 0.05, 2, 4)))
                .boundary(1, Boundary.WALLS)
                .gravityVector(random.doubles(dimensions, -strength, strength).toArray());
        Runs runs = new Runs(physics.build(), 8 / Math.sqrt(1 + strength));
        EngineOptions lists = EngineOptions.defaults()
                .withGrid(EngineOptions.Grid.HASHED)
                .withTileSize(random.nextBoolean() ? 40 : EngineOptions.TILES_OFF);
        try (Engine engine = new Engine(InitialState.of(runs.physics(), runs.start()), lists)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.byAllPairs());
            assertThat(engine.statistics().work.screened).isPositive();
        }
    }

    static void assertSameBits(Systems systems, Runs runs) {
        Runs.Result oracle = runs.byAllPairs();
        for (int variant = 0; variant < 4; variant++) {
            int count = runs.start().count();
            EngineOptions options = variant < 2 ? systems.options(count) : systems.cellOptions(count);
            assertThat(runs.with(options)).as("%s", options).isEqualTo(oracle);
        }
    }

    @Test
    @org.junit.jupiter.api.Tag("slow")
    void anySystemWhoseTilesFollowScriptsGivesTheAllPairsTrajectory() {
        int followed = 0;
        for (int seed = 0; seed < 30; seed++) {
            Runs runs = new Systems(seed).anything();
            Plan plan = new Runs.FixedPlan(2 + seed % 3, 0.1, 2.5);
            try (Engine engine = runs.engine(EngineOptions.defaults().withThreads(1), plan, false)) {
                assertThat(runs.finish(engine)).as("seed %d", seed).isEqualTo(runs.byAllPairs());
                followed += engine.statistics().work.cues > 0 ? 1 : 0;
            }
        }
        assertThat(followed).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2e7, 1e9})
    void wellsFarOutFollowAllPairs(double corner) {
        Physics physics = Physics.builder()
                .boundary(0, Boundary.UNBOUNDED)
                .boundary(1, Boundary.UNBOUNDED)
                .pairs(List.of(Pair.of("A", "A").withSteps(List.of(new Pair.Step(1.5, -1)))))
                .build();
        Runs runs = new Runs(physics, Scene.drop(corner), 30);
        Runs.Result expected = runs.byAllPairs();
        assertThat(runs.with(EngineOptions.defaults().withVector(EngineOptions.Vector.ALWAYS)))
                .isEqualTo(expected);
        assertThat(runs.with(EngineOptions.defaults().withThreads(2).withTileSize(16)))
                .isEqualTo(expected);
    }
}
