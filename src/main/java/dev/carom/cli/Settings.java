package dev.carom.cli;

import dev.carom.model.BadInputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.tomlj.TomlTable;

/** The values of a run's keys, each of the right type and with the place where the user gave it. Immutable. */
final class Settings {
    /** The place is empty for a value that the user did not give. */
    record Entry(Object value, String place, boolean fromFile) {}

    private final List<Key> keys;
    private final Map<String, Entry> entries;
    private final String place;

    /** The place is that of the whole: a file, or one table in a list. */
    Settings(List<Key> keys, Map<String, Entry> entries, String place) {
        this.keys = keys;
        this.entries = entries;
        this.place = place;
    }

    static Settings defaults() {
        return new Settings(Keys.ALL, Map.of(), "");
    }

    static Settings read(Path file) {
        return of(RunFileParser.parse(file), file, Set.of());
    }

    /** The keys of a parsed file, but for top-level tables that the caller reads itself. */
    static Settings of(TomlTable table, Path file, Set<String> leftOut) {
        return SettingsEditor.read(table, file, leftOut);
    }

    /**
     * Sets a key, or replaces a whole table such as {@code box.bottom}. A number in the key picks from a list of
     * tables, counting from 1: {@code particles.species.2.diameter}.
     *
     * @param value as tomlj gives it
     * @param place how messages refer to this setting
     */
    Settings with(String key, Object value, String place) {
        return SettingsEditor.override(this, key, value, place);
    }

    /** Sets a key to a TOML value as typed on the command line, where a bare word is a string. */
    Settings withTyped(String key, String text, String place) {
        boolean wantsText = keys.stream()
                .anyMatch(known ->
                        known.name().equals(key) && (known.type() == ValueType.TEXT || known.type() == ValueType.PATH));
        Object value = RunFileParser.value(text);
        return with(key, wantsText && !(value instanceof String) ? text : value, place);
    }

    /** Gives a key a value, as it is held, unless it was given one. */
    Settings withDefault(String key, Object value) {
        return has(key) ? this : withResolved(key, value);
    }

    /** Replaces a key's value by its final form, as it is held. */
    Settings withResolved(String key, Object value) {
        Map<String, Entry> changed = entries();
        Entry old = entries.get(key(key).name());
        changed.put(key, old == null ? new Entry(value, "", false) : new Entry(value, old.place(), old.fromFile()));
        return new Settings(keys, changed, place);
    }

    Settings without(String key) {
        Map<String, Entry> changed = entries();
        changed.remove(key(key).name());
        return new Settings(keys, changed, place);
    }

    List<Key> keys() {
        return keys;
    }

    /** A copy. */
    Map<String, Entry> entries() {
        return new LinkedHashMap<>(entries);
    }

    String place() {
        return place;
    }

    /** Whether the key, or any key in the table of that name, has been given a value. */
    boolean has(String key) {
        return entries.containsKey(key) || entries.keySet().stream().anyMatch(name -> name.startsWith(key + "."));
    }

    /** The key's value or else its default, if it has either. */
    Optional<Object> find(String key) {
        Entry entry = entries.get(key);
        return Optional.ofNullable(entry == null ? key(key).fallback() : entry.value());
    }

    /** Whether the key holds this word. */
    boolean is(String key, String word) {
        return find(key).filter(word::equals).isPresent();
    }

    double number(String key) {
        return (Double) value(key);
    }

    long whole(String key) {
        return (Long) value(key);
    }

    /** A whole number that must lie in a range. */
    int whole(String key, int least, int most) {
        long value = whole(key);
        require(
                value >= least && value <= most,
                key,
                "must be between " + Words.count(least) + " and " + Words.count(most) + ", not " + value);
        return (int) value;
    }

    String text(String key) {
        return (String) value(key);
    }

    boolean flag(String key) {
        return (Boolean) value(key);
    }

    double seconds(String key) {
        return Durations.seconds(text(key)).orElseThrow();
    }

    /** The constant that a word such as "close-packed" names. */
    <E extends Enum<E>> E constant(String key, Class<E> type) {
        return Enum.valueOf(type, text(key).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    <T> List<T> list(String key, Class<T> type) {
        return ((List<?>) value(key)).stream().map(type::cast).toList();
    }

    /** The tables in a list of tables; none if the key is not given. */
    List<Settings> tables(String key) {
        return has(key) ? list(key, Settings.class) : List.of();
    }

    /** Refuses a key with a complaint that follows its name, such as "must be positive". */
    void require(boolean condition, String key, String complaint) {
        if (!condition) {
            throw refusal(key, key + " " + complaint + ".");
        }
    }

    /** Runs checks that know keys but not places, and adds the place to their complaint. */
    <T> T locating(Supplier<T> checks) {
        try {
            return checks.get();
        } catch (BadInputException e) {
            throw e.key()
                    .map(key -> refusal(key, String.valueOf(e.getMessage())))
                    .orElse(e);
        }
    }

    /** An error at the place where the key was given, or else its table. */
    BadInputException refusal(String key, String message) {
        String where = placeOf(key);
        return new BadInputException(where.isEmpty() ? message : where + ": " + message);
    }

    private String placeOf(String key) {
        return entries.entrySet().stream()
                .filter(entry -> (entry.getKey() + ".").startsWith(key + ".") || key.startsWith(entry.getKey() + "."))
                .map(entry -> entry.getValue().place())
                .filter(where -> !where.isEmpty())
                .findFirst()
                .orElse(place);
    }

    private Object value(String key) {
        return find(key).orElseThrow(() -> refusal(key, key + " is missing, and has no default."));
    }

    private Key key(String name) {
        for (Key key : keys) {
            if (key.name().equals(name)) {
                return key;
            }
        }
        throw new IllegalStateException("no such key: " + name);
    }
}
