package dev.carom.bench;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * A fixed loop whose speed stands for the machine's. It shares no code with the engine but is work of the same kind:
 * scattered reads from the second-level cache, a quadratic, and a branch that is hard to predict. Any change to it
 * makes every stored baseline useless.
 */
final class Calibration {
    private static final int RECORDS = 1 << 13;
    private static final int STEPS_PER_PASS = 1 << 12;
    private static final int PASSES_PER_BURST = 300;

    private final double[] table =
            new SplittableRandom(1).doubles(4 * RECORDS, -1, 1).toArray();
    private final double[] results = new double[RECORDS];
    private final LongSupplier clock;
    private long random = 1;
    private long steps;
    private long nanos;

    /** The clock gives nanoseconds. */
    Calibration(LongSupplier clock) {
        this.clock = clock;
    }

    /** Runs for about a hundredth of a second. */
    void burst() {
        long began = clock.getAsLong();
        for (int pass = 0; pass < PASSES_PER_BURST; pass++) {
            pass();
        }
        nanos += clock.getAsLong() - began;
        steps += (long) PASSES_PER_BURST * STEPS_PER_PASS;
    }

    void forget() {
        steps = nanos = 0;
    }

    double stepsPerSecond() {
        return 1e9 * (double) steps / (double) nanos;
    }

    private void pass() {
        for (int step = 0; step < STEPS_PER_PASS; step++) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            int first = 4 * ((int) (random >>> 50) & (RECORDS - 1));
            int second = 4 * ((int) (random >>> 35) & (RECORDS - 1));
            double x = table[first] - table[second];
            double y = table[first + 1] - table[second + 1];
            double u = table[first + 2] - table[second + 2];
            double v = table[first + 3] - table[second + 3];
            double approach = x * u + y * v;
            double discriminant = approach * approach - (u * u + v * v) * (x * x + y * y - 0.05);
            if (discriminant > 0) {
                results[first / 4] += (approach + Math.sqrt(discriminant)) / (u * u + v * v);
            }
        }
    }
}
