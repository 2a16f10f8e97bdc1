package dev.carom.bench;

import java.util.Arrays;

/**
 * Repeated measurements of one positive figure.
 *
 * @param relative their standard deviation over their mean; NaN for a single one
 */
record Spread(double median, double relative, int count) {
    static Spread of(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int count = sorted.length;
        double mean = Arrays.stream(sorted).sum() / count;
        double squares = Arrays.stream(sorted)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Spread(
                (sorted[(count - 1) / 2] + sorted[count / 2]) / 2, Math.sqrt(squares / (count - 1)) / mean, count);
    }

    /** About how far the median is off, as a share of it; 0 if that is not known. */
    double error() {
        return Double.isNaN(relative) ? 0 : relative / Math.sqrt(count);
    }
}
