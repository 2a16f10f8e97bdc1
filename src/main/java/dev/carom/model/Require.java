package dev.carom.model;

import java.math.BigDecimal;
import java.util.List;

/** Range checks that fail with the run-file key and the value. */
final class Require {
    /** Squares and products of settings must stay far from overflow and underflow. */
    private static final double LARGEST = 1e50;

    private Require() {}

    static double positive(String key, double value) {
        that(value > 0 && Double.isFinite(value), key, "must be a positive number, not " + text(value));
        that(value >= 1 / LARGEST && value <= LARGEST, key, "must be between 1e-50 and 1e50, not " + text(value));
        return value;
    }

    static double nonNegative(String key, double value) {
        that(value >= 0 && Double.isFinite(value), key, "must be zero or a positive number, not " + text(value));
        return value == 0 ? 0 : positive(key, value);
    }

    static double finite(String key, double value) {
        that(Math.abs(value) <= LARGEST, key, "must be a finite number, not " + text(value));
        return value;
    }

    static List<Double> point(String key, List<Double> coordinates) {
        that(
                coordinates.size() == 2 || coordinates.size() == 3,
                key,
                "needs two or three coordinates, not " + coordinates.size());
        coordinates.forEach(coordinate -> finite(key, coordinate));
        return List.copyOf(coordinates);
    }

    static double between(String key, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            that(false, key, "must be between " + text(least) + " and " + text(most) + ", not " + text(value));
        }
        return value;
    }

    static double packingFraction(String key, double value) {
        that(value > 0 && value < 1, key, "must be above 0 and below 1, not " + text(value));
        return positive(key, value);
    }

    static void that(boolean condition, String key, String complaint) {
        if (!condition) {
            throw new BadInputException(key, key + " " + complaint + ".");
        }
    }

    static String text(double value) {
        boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12);
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
