package dev.carom.runfile.settings;

import dev.carom.runfile.text.Words;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values of its type that a key allows.
 *
 * @param words for the manual, where they are of use
 * @param complaint what follows the key's name in a refusal, or null if the value is allowed
 */
public record Range(String words, BiFunction<Settings, Object, @Nullable String> complaint) {
    static final Range ANY = new Range("", (settings, value) -> null);

    private static final double LONGEST_TIME = 1e50;
    /** Beyond this an interval is surely a slip, and its output would fill any disk. */
    private static final double MOST_OUTPUTS = 1e8;
    /** Below this share of the clock's reading, the ends of an interval cannot be told apart. */
    private static final double FINEST_INTERVAL = 1e-14;

    public static final Range TIME = new Range(
            "",
            (settings, value) -> (Double) value >= 0 && (Double) value <= LONGEST_TIME
                    ? null
                    : "must be zero or a positive number up to 1e50, not " + Words.rounded((Double) value, 15));

    /** A span of simulated time. */
    public static final Range SPAN = new Range("", (settings, value) -> ofSpan(settings, (Double) value, false));
    /** One that repeats, so that the run must hold no absurd number of it. */
    public static final Range INTERVAL = new Range("", (settings, value) -> ofSpan(settings, (Double) value, true));

    public static final Range BOX = new Range(
            "",
            (settings, value) -> value instanceof List<?> size
                            && (size.size() == 2 || size.size() == 3)
                            && size.stream().allMatch(length -> (Double) length > 0 && Double.isFinite((Double) length))
                    ? null
                    : "must be one positive length for each dimension, not " + Words.shortened(TomlText.value(value)));

    public static Range whole(int least, int most) {
        return new Range(
                "From " + Words.count(least) + " to " + Words.count(most),
                (settings, value) -> (Long) value >= least && (Long) value <= most
                        ? null
                        : "must be between " + Words.count(least) + " and " + Words.count(most) + ", not " + value);
    }

    public static Range between(double least, double most) {
        return new Range(
                "From " + Words.rounded(least, 6) + " to " + Words.rounded(most, 6),
                (settings, value) -> (Double) value >= least && (Double) value <= most
                        ? null
                        : "must be between " + Words.rounded(least, 6) + " and " + Words.rounded(most, 6) + ", not "
                                + Words.rounded((Double) value, 15));
    }

    /** One that depends on other keys. */
    public static Range derived(String words, Function<Settings, Range> derive) {
        return new Range(
                words, (settings, value) -> derive.apply(settings).complaint.apply(settings, value));
    }

    private static @Nullable String ofSpan(Settings settings, double span, boolean repeats) {
        if (!(span > 0 && span <= LONGEST_TIME)) {
            return "must be a positive number, not " + Words.rounded(span, 15);
        }
        double outputs = settings.number("run.time") / span;
        if (repeats && outputs > MOST_OUTPUTS) {
            return "fits " + Words.rounded(outputs, 2) + " times into run.time, and the limit is 100 million. Raise it";
        }
        return span >= FINEST_INTERVAL * settings.number("run.equilibrate") && span >= 1 / LONGEST_TIME
                ? null
                : "is too short for the clock to resolve. Raise it, or run.time if it was not given";
    }
}
