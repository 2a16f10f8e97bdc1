package dev.carom.runfile.settings;

import dev.carom.model.BadInputException;
import dev.carom.runfile.text.Durations;
import dev.carom.runfile.text.RunFileParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tomlj.TomlTable;

/** The values of a run's keys, each of the right type and with the place where the user gave it. Immutable. */
public final class Settings {
    /**
     * The source is empty for a value that the user did not give.
     *
     * @param line in the source, or 0
     */
    public record Given(Object value, String source, int line, boolean fromFile) {
        public String place() {
            return Place.describe(source, line);
        }
    }

    /** Begins the name of an entry which says that a table was given empty. */
    static final String CLEARED = "-";

    private final List<Key> keys;

    private final Map<String, Given> entries;

    private final Place place;

    /** The place is that of the whole: a file, or one table in a list. */
    public Settings(List<Key> keys, Map<String, Given> entries, String place) {
        this(keys, entries, new Place(place, 0));
    }

    Settings(List<Key> keys, Map<String, Given> entries, Place place) {
        this.keys = keys;
        this.entries = new LinkedHashMap<>(entries);
        this.place = place;
    }

    /** The values in a parsed file, but for top-level tables that the caller reads itself. */
    public static Settings of(List<Key> keys, TomlTable table, Path file, Set<String> leftOut) {
        return SettingsEditor.read(keys, table, file, leftOut);
    }

    /** The values in the text of a file. */
    public static Settings of(List<Key> keys, String text, Path file) {
        return SettingsEditor.read(keys, text, file);
    }

    /**
     * Sets a key, or replaces a whole table such as {@code box.bottom}. A number in the key picks from a list of
     * tables, counting from 1: {@code particles.species.2.diameter}.
     *
     * @param value as tomlj gives it
     * @param place how messages refer to this setting
     */
    public Settings with(String key, Object value, String place) {
        return SettingsEditor.override(this, key, value, place);
    }

    /** Sets a key to a TOML value as typed on the command line, where a bare word is a string. */
    public Settings withTyped(String key, String text, String place) {
        boolean wantsText = keys.stream()
                .anyMatch(known ->
                        known.name().equals(key) && (known.type() == ValueType.TEXT || known.type() == ValueType.PATH));
        Object value = RunFileParser.value(text);
        return with(key, wantsText && !(value instanceof String) ? text : value, place);
    }

    /** Gives a key a value, as it is held, unless it was given one. */
    public Settings withDefault(String key, Object value) {
        return has(key) ? this : withResolved(key, value);
    }

    /** Replaces a key's value by its final form, as it is held. */
    public Settings withResolved(String key, Object value) {
        Map<String, Given> changed = entries();
        Given old = entries.get(key(key).name());
        changed.put(
                key(key).name(),
                old == null
                        ? new Given(value, "", 0, false)
                        : new Given(value, old.source(), old.line(), old.fromFile()));
        return new Settings(keys, changed, place);
    }

    /**
     * Fills in the defaults that depend on other keys, and refuses keys that would have no effect. Applying this to its own
     * result changes nothing, so run.toml reads back as it was written.
     */
    public Settings resolve(Units units) {
        Settings settings = this;
        for (Key key : keys) {
            settings = key.resolveIn(settings, units);
        }
        return settings;
    }

    /** These with the keys of the others on top. An empty table there removes the one here. */
    public Settings overlaidBy(Settings top) {
        return SettingsEditor.overlay(this, top);
    }

    List<String> cleared() {
        return entries.keySet().stream()
                .filter(name -> name.startsWith(CLEARED))
                .map(name -> name.substring(CLEARED.length()))
                .toList();
    }

    /** Without the keys whose names pass the test. */
    public Settings without(Predicate<String> unwanted) {
        Map<String, Given> changed = entries();
        changed.keySet().removeIf(unwanted);
        return new Settings(keys, changed, place);
    }

    public Settings without(String key) {
        Map<String, Given> changed = entries();
        changed.remove(key(key).name());
        return new Settings(keys, changed, place);
    }

    public List<Key> keys() {
        return keys;
    }

    /** A copy. */
    public Map<String, Given> entries() {
        return new LinkedHashMap<>(entries);
    }

    Place place() {
        return place;
    }

    /** Whether the key, or any key in the table of that name, has been given a value. */
    public boolean has(String key) {
        for (String name : entries.keySet()) {
            if (name.startsWith(key) && (name.length() == key.length() || name.charAt(key.length()) == '.')) {
                return true;
            }
        }
        return false;
    }

    /** The key's value or else its default, if it has either. */
    public Optional<Object> find(String key) {
        Given entry = entries.get(key);
        return Optional.ofNullable(entry == null ? key(key).fallback() : entry.value());
    }

    /** Whether the key holds this word. */
    public boolean is(String key, String word) {
        return find(key).filter(word::equals).isPresent();
    }

    public double number(String key) {
        return (Double) value(key);
    }

    public long whole(String key) {
        return (Long) value(key);
    }

    /** A whole number whose key has a range that fits. */
    public int count(String key) {
        return Math.toIntExact(whole(key));
    }

    public String text(String key) {
        return (String) value(key);
    }

    public boolean flag(String key) {
        return (Boolean) value(key);
    }

    public double seconds(String key) {
        return Durations.seconds(text(key)).orElseThrow();
    }

    /** The constant that a word such as "close-packed" names. */
    public <E extends Enum<E>> E constant(String key, Class<E> type) {
        return Enum.valueOf(type, text(key).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public <T> List<T> list(String key, Class<T> type) {
        return ((List<?>) value(key)).stream().map(type::cast).toList();
    }

    /** The tables in a list of tables; none if the key is not given. */
    public List<Settings> tables(String key) {
        return has(key) ? (PackedTables) value(key) : List.of();
    }

    /** As it is held, a list of one table in which none of these keys is given. */
    public static Object oneEmptyTable(List<Key> keys) {
        return PackedTables.of(Stream.of(new Settings(keys, Map.of(), "")));
    }

    /** Replaces a list of tables by its final form. */
    public Settings withTables(String key, Stream<Settings> tables) {
        return withResolved(key, PackedTables.of(tables));
    }

    /** Refuses a key with a complaint that follows its name, such as "must be positive". */
    public void require(boolean condition, String key, String complaint) {
        if (!condition) {
            throw refusal(key, key + " " + complaint + ".");
        }
    }

    /** Runs checks that know keys but not places, and adds the place to their complaint. */
    public <T> T locating(Supplier<T> checks) {
        try {
            return checks.get();
        } catch (BadInputException e) {
            throw e.key()
                    .map(key -> refusal(key, String.valueOf(e.getMessage())))
                    .orElse(e);
        }
    }

    /** An error at the place where the key was given, or else its table. */
    public BadInputException refusal(String key, String message) {
        String where = placeOf(key);
        return new BadInputException(where.isEmpty() ? message : where + ": " + message);
    }

    private String placeOf(String key) {
        return entries.entrySet().stream()
                .filter(entry -> (entry.getKey() + ".").startsWith(key + ".") || key.startsWith(entry.getKey() + "."))
                .map(entry -> entry.getValue().place())
                .filter(where -> !where.isEmpty())
                .findFirst()
                .orElseGet(place::toString);
    }

    /** The range is checked on reading, so that one bad value in a sweep stops only its own runs. */
    private Object value(String key) {
        Object value = find(key).orElseThrow(() -> refusal(key, key + " is missing, and has no default."));
        key(key).check(this, value);
        return value;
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
