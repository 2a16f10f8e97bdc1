package dev.carom.kernel.cells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.kernel.Approach;
import dev.carom.kernel.cells.Encounter.Outcome;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The screen against exact solving, for pairs that are built to be hard on it. */
class ScreenBoundTest {
    private static final int PAIRS = 300;

    @Property(tries = 500, seed = "11", shrinking = ShrinkingMode.OFF)
    void noContactBeforeBothHorizonsComesBeforeItsBound(@ForAll long seed, @ForAll Approach approach) {
        int bounded = 0;
        try (Encounter encounter = new Encounter(seed)) {
            for (int pair = 0; pair < PAIRS; pair++) {
                Outcome outcome = encounter.stage(approach);
                if (outcome != null && outcome.exact() < outcome.horizon()) {
                    assertThat(outcome.bound()).as("pair %d: %s", pair, outcome).isLessThanOrEqualTo(outcome.exact());
                    bounded++;
                }
            }
        }
        assertThat(bounded).as("pairs that put the bound to the test").isGreaterThan(PAIRS / 50);
    }

    @Property(tries = 40, seed = "12", shrinking = ShrinkingMode.OFF)
    void boundOfAPlainHitIsCloseToItsTime(@ForAll long seed) {
        List<Double> shares = new ArrayList<>();
        try (Encounter encounter = new Encounter(seed)) {
            for (int pair = 0; pair < PAIRS; pair++) {
                Outcome outcome = encounter.stage(Approach.PLAIN);
                if (outcome != null && outcome.exact() < outcome.horizon() && !encounter.grows()) {
                    shares.add((outcome.bound() - outcome.now()) / (outcome.exact() - outcome.now()));
                }
            }
            shares.sort(null);
            assertThat(encounter.grows() || shares.get(shares.size() / 2) > 0.9).isTrue();
        }
    }
}
