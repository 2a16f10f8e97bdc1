package dev.carom.engine;

import dev.carom.dynamics.Tally;
import dev.carom.dynamics.stress.StressSums;
import dev.carom.model.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.agrona.collections.LongArrayList;

/** A schedule of samples and who gets them. It turns the logs of a window into samples and totals. */
record Sampler(DoubleUnaryOperator firstTimeAfter, Consumer<Sample> sink) {
    static final Sampler NONE = new Sampler(time -> Double.POSITIVE_INFINITY, sample -> {});

    /** The sums that the samples of one window may hold together. */
    private static final int MOST_SUMS = 1 << 17;

    /** Every tile logs every sample, so a window of many tiles takes few. So does one whose samples have sums for many shapes. */
    static int mostPerWindow(int tiles, int sums) {
        return Math.min(Math.max(1, MOST_SUMS / sums), Math.max(64, Math.min(256, 8192 / Math.max(1, tiles))));
    }

    List<Double> timesBetween(double after, double upTo, int most) {
        List<Double> times = new ArrayList<>();
        for (double time = after; times.size() < most; ) {
            double next = firstTimeAfter.applyAsDouble(time);
            if (!(next > time)) {
                throw new IllegalArgumentException("The first sample time after " + time + " cannot be " + next + ".");
            }
            if (next > upTo) {
                break;
            }
            times.add(next);
            time = next;
        }
        return times;
    }

    /** Adds a window's events to the state's tally and the sums of stress, and returns the samples at the given times, which it reached. */
    static List<Sample> absorb(State state, List<StressSums> stress, List<Double> times, List<LongArrayList> logs) {
        List<Sample> samples = new ArrayList<>();
        int[] positions = new int[logs.size()];
        for (double time : times) {
            // Each entry has all events since the window began, and a census, so it is taken off again.
            int[] entry = positions.clone();
            add(logs, positions, 1, state.tally);
            samples.add(new TallySample(state, time, state.tally));
            add(logs, entry, -1, state.tally);
        }
        add(logs, positions, 1, state.tally);
        for (StressSums sums : stress) {
            for (int log = 0; log < logs.size(); log++) {
                positions[log] = sums.addFrom(logs.get(log), positions[log]);
            }
        }
        return samples;
    }

    /** The next entry of each log. */
    private static void add(List<LongArrayList> logs, int[] positions, int sign, Tally tally) {
        Arrays.setAll(positions, log -> tally.addFrom(logs.get(log), positions[log], sign));
    }
}
