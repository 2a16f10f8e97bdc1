package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.model.EngineOptions;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Whatever the engine's options, the digest and every sample have the bits that the all-pairs engine gives. */
class OneTrajectoryTest {
    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void plainDisksFollowTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        assertSameBits(systems, systems.plainDisks());
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void anyMixOfFeaturesFollowsTheAllPairsTrajectory(@ForAll long seed) {
        Systems systems = new Systems(seed);
        assertSameBits(systems, systems.anything());
    }

    static void assertSameBits(Systems systems, Runs runs) {
        Runs.Result oracle = runs.byAllPairs();
        for (int variant = 0; variant < 3; variant++) {
            EngineOptions options = systems.options(runs.start().count());
            assertThat(runs.with(options)).as("%s", options).isEqualTo(oracle);
        }
    }
}
