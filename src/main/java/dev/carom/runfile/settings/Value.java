package dev.carom.runfile.settings;

import java.util.List;
import java.util.function.Function;

/** A key's value in some settings, as the part of the model that it sets reads it. */
public record Value(Settings settings, String key) {
    public double number() {
        return settings.number(key);
    }

    /** For a key whose range fits. */
    public int count() {
        return settings.count(key);
    }

    public String text() {
        return settings.text(key);
    }

    public boolean is(String word) {
        return settings.is(key, word);
    }

    public boolean isGiven() {
        return settings.has(key);
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return settings.constant(key, type);
    }

    public <T> List<T> list(Class<T> type) {
        return settings.list(key, type);
    }

    public double[] numbers() {
        return list(Double.class).stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Another key of the same table. */
    public Value beside(String shortName) {
        return new Value(settings, key.substring(0, key.lastIndexOf('.') + 1) + shortName);
    }

    /** One thing for each table in the list, from a function that gives that table's values by their short names. */
    public <T> List<T> rows(Function<Function<String, Value>, T> build) {
        return settings.tables(key).stream()
                .map(row -> row.locating(() -> build.apply(column -> new Value(row, key + "." + column))))
                .toList();
    }
}
