package dev.carom.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class TournamentTreeTest {
    @Property(tries = 100, seed = "5", shrinking = ShrinkingMode.OFF)
    void earliestIsThatOfAPlainSearchHoweverTimesAreSpreadAndLeavesAdded(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int spread = random.nextInt(4);
        double[] times = {Double.POSITIVE_INFINITY};
        try (TournamentTree tree = new TournamentTree((leaf, other) -> leaf > other)) {
            tree.reset(1);
            for (int step = 0; step < 1500; step++) {
                if (step % 200 == 0) {
                    int before = times.length;
                    times = Arrays.copyOf(times, before + random.nextInt(60));
                    Arrays.fill(times, before, times.length, Double.POSITIVE_INFINITY);
                    tree.grow(times.length);
                }
                int changed = step % 3 == 0 ? tree.earliest() : random.nextInt(times.length);
                times[changed] = draw(random, spread);
                tree.update(changed, times[changed]);

                int expected = 0;
                for (int leaf = 0; leaf < times.length; leaf++) {
                    expected = times[leaf] <= times[expected] ? leaf : expected;
                }
                assertThat(tree.time(tree.earliest())).isEqualTo(times[expected]);
                assertThat(Double.isInfinite(times[expected]) || tree.earliest() == expected)
                        .isTrue();
            }
        }
    }

    /** Even, tied, bunched over many decades, or mostly never. */
    private static double draw(SplittableRandom random, int spread) {
        return switch (spread) {
            case 0 -> random.nextExponential();
            case 1 -> 0.25 * random.nextInt(4);
            case 2 -> Math.pow(10, random.nextDouble(-18, 1));
            default -> random.nextInt(10) == 0 ? random.nextExponential() : Double.POSITIVE_INFINITY;
        };
    }
}
