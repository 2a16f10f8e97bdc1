package dev.carom.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EventQueueTest {
    private static final double END = 8;

    private static final TieBreak HIGHER_FIRST = (particle, other) -> particle > other;

    @Property(tries = 120, seed = "5")
    void earliestIsThatOfAPlainSearchHoweverTimesAreSpread(@ForAll long seed, @ForAll boolean treeOnly) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] times = new double[new int[] {1, 2, 40, 700}[random.nextInt(4)]];
        try (EventQueue queue = new EventQueue(HIGHER_FIRST, treeOnly)) {
            for (int build = 0; build < 2; build++) {
                int spread = random.nextInt(5);
                queue.reset(times.length, END);
                for (int particle = 0; particle < times.length; particle++) {
                    times[particle] = next(random, spread, 0);
                    queue.put(particle, Double.doubleToRawLongBits(times[particle]));
                }
                queue.build();
                drain(queue, times, random, spread);
            }
        }
    }

    private static void drain(EventQueue queue, double[] times, SplittableRandom random, int spread) {
        for (int step = 0; step < 2500; step++) {
            int expected = 0;
            for (int particle = 0; particle < times.length; particle++) {
                expected = times[particle] <= times[expected] ? particle : expected;
            }
            int earliest = queue.earliest();
            double now = times[expected];
            if (now == END) {
                assertThat(queue.time(earliest)).isEqualTo(END);
                return;
            }
            assertThat(earliest).isEqualTo(expected);
            if (step % 4 > 0) {
                queue.pass(earliest);
            }
            for (int particle : new int[] {earliest, random.nextInt(times.length)}) {
                times[particle] = next(random, spread, now);
                queue.update(particle, Double.doubleToRawLongBits(times[particle]));
            }
        }
    }

    /** Even, tied, bunched over many decades, mostly immediate, or mostly never. */
    private static double next(SplittableRandom random, int spread, double now) {
        double delay = switch (spread) {
            case 0 -> random.nextExponential();
            case 1 -> 0.25 * random.nextInt(4);
            case 2 -> Math.pow(10, random.nextDouble(-18, 1));
            case 3 -> random.nextInt(3) == 0 ? random.nextExponential() : 0;
            default -> 30 * random.nextExponential();
        };
        return Math.min(END, now + delay);
    }
}
