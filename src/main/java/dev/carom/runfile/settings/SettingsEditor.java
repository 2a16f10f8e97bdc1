package dev.carom.runfile.settings;

import dev.carom.model.BadInputException;
import dev.carom.runfile.text.RunFileParser;
import dev.carom.runfile.text.TomlPieces;
import dev.carom.runfile.text.Words;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Puts parsed TOML values into settings, and refuses unknown keys and wrong types. */
final class SettingsEditor {
    private static final Pattern INTO_LIST = Pattern.compile("(.+?)[.\\[](\\d{1,9})]?\\.(.+)");

    private final List<Key> keys;
    private final Map<String, Settings.Given> entries;
    private final @Nullable Path file;

    /** Of the file, as it is being read. */
    private TomlPieces.Piece piece = new TomlPieces.Piece("", 0, false);

    /** Whether the next key goes on with a list of the piece before. */
    private boolean open;

    /** The file is null for values from the command line. */
    private SettingsEditor(List<Key> keys, Map<String, Settings.Given> entries, @Nullable Path file) {
        this.keys = keys;
        this.entries = entries;
        this.file = file;
    }

    static Settings read(List<Key> keys, TomlTable table, Path file, Set<String> leftOut) {
        SettingsEditor editor = new SettingsEditor(keys, new LinkedHashMap<>(), file);
        editor.putAll("", table, new Place(file.toString(), 0), leftOut);
        return new Settings(keys, editor.entries, file.toString());
    }

    static Settings read(List<Key> keys, String text, Path file) {
        SettingsEditor editor = new SettingsEditor(keys, new LinkedHashMap<>(), file);
        Place whole = new Place(file.toString(), 0);
        for (TomlPieces pieces = new TomlPieces(text); pieces.hasNext(); ) {
            editor.piece = pieces.next();
            editor.open = editor.piece.goesOn();
            editor.putAll("", RunFileParser.parse(editor.piece, file), whole, Set.of());
        }
        return new Settings(keys, editor.entries, whole);
    }

    static Settings override(Settings settings, String spelling, Object value, String place) {
        String name = normalized(spelling);
        SettingsEditor editor = new SettingsEditor(settings.keys(), settings.entries(), null);
        if (name.matches(Stage.KEY + "[.\\[].*")) {
            return intoStage(settings, name.substring(Stage.KEY.length() + 1), value, place);
        }
        Matcher intoList = INTO_LIST.matcher(name);
        if (intoList.matches() && editor.isListOfTables(intoList.group(1))) {
            String list = intoList.group(1);
            List<Settings> tables = settings.tables(list);
            int index = Integer.parseInt(intoList.group(2)) - 1;
            if (index < 0 || index >= tables.size()) {
                throw new BadInputException(place + ": " + list + " has " + tables.size()
                        + " entries, numbered from 1, so there is no entry " + (index + 1) + ".");
            }
            Settings changed = tables.get(index).with(list + "." + intoList.group(3), value, place);
            return settings.withTables(
                    list, IntStream.range(0, tables.size()).mapToObj(row -> row == index ? changed : tables.get(row)));
        }
        editor.makeRoomFor(name, Settings.Given::fromFile);
        editor.put(name, value, new Place(place, 0));
        return new Settings(settings.keys(), editor.entries, settings.place());
    }

    /** The path begins with the stage's name or its number. */
    private static Settings intoStage(Settings settings, String path, Object value, String place) {
        List<Stage> stages =
                new ArrayList<>(settings.has(Stage.KEY) ? settings.list(Stage.KEY, Stage.class) : List.of());
        for (int index = 0; index < stages.size(); index++) {
            Stage stage = stages.get(index);
            for (String start : List.of(normalized(stage.name()) + ".", (index + 1) + ".", (index + 1) + "].")) {
                if (path.startsWith(start)) {
                    stages.set(
                            index,
                            new Stage(
                                    stage.name(),
                                    stage.naming(
                                            () -> stage.own().with(path.substring(start.length()), value, place))));
                    return settings.withResolved(Stage.KEY, List.copyOf(stages));
                }
            }
        }
        throw new BadInputException(place + ": "
                + (stages.isEmpty()
                        ? "there are no stages."
                        : "name a stage and then a key, as in stages.1.run.time. The stages are "
                                + stages.stream().map(Stage::name).toList() + "."));
    }

    static Settings overlay(Settings base, Settings top) {
        SettingsEditor editor = new SettingsEditor(base.keys(), base.entries(), null);
        top.cleared().forEach(table -> editor.makeRoomFor(table, rival -> true));
        Map<String, Settings.Given> added = top.entries();
        added.keySet().forEach(name -> editor.makeRoomFor(name, rival -> true));
        editor.entries.putAll(added);
        Settings merged = new Settings(base.keys(), editor.entries, base.place());
        // Another kind of thermostat or wall keeps only what it can use of the earlier one.
        return merged.without(name -> editor.key(name)
                .filter(key ->
                        !added.containsKey(name) && added.containsKey(key.table() + ".kind") && !key.appliesIn(merged))
                .isPresent());
    }

    /** Removes what a key or a table replaces. A temperature that becomes a ramp is where that starts from. */
    private void makeRoomFor(String name, Predicate<Settings.Given> rivalYields) {
        Optional<Key> key = key(name);
        entries.entrySet()
                .removeIf(entry -> (entry.getKey() + ".").startsWith(name + ".")
                        || (key.isPresent()
                                && key.get().replaces(entry.getKey())
                                && rivalYields.test(entry.getValue())));
        key.ifPresent(part -> {
            Settings.Given whole = entries.remove(part.table());
            if (whole != null && !part.shortName().equals("from")) {
                entries.put(part.table() + ".from", whole);
            }
        });
    }

    private static String normalized(String spelling) {
        return spelling.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    }

    private void putAll(String prefix, TomlTable table, Place tablePlace, Set<String> leftOut) {
        for (String spelling : table.keySet()) {
            Object value = table.get(List.of(spelling));
            if (value != null && !leftOut.contains(normalized(spelling))) {
                put(
                        prefix + normalized(spelling),
                        value,
                        placeOf(table.inputPositionOf(List.of(spelling)), tablePlace));
            }
        }
    }

    private void put(String name, Object value, Place place) {
        Optional<Key> key = key(name).filter(known -> !(value instanceof TomlTable && isTable(name)));
        if (key.isPresent()) {
            Object held = converted(key.get(), value, place);
            Settings.Given before =
                    entries.put(key.get().name(), new Settings.Given(held, place.source(), place.line(), file != null));
            if (before != null && (open || piece.addsTo(name)) && (isListOfTables(name) || name.equals(Stage.KEY))) {
                entries.put(
                        key.get().name(),
                        new Settings.Given(joined(before.value(), held), before.source(), before.line(), true));
            } else if (before != null) {
                throw new BadInputException(place + ": " + name + " is given twice. Remove one.");
            }
            open = false;
        } else if (!isTable(name)) {
            throw new BadInputException(place + ": " + UnknownKeys.complaint(name, keys));
        } else if (value instanceof TomlTable table) {
            putAll(name + ".", table, place, Set.of());
            if (table.isEmpty()) {
                entries.put(
                        Settings.CLEARED + name, new Settings.Given("", place.source(), place.line(), file != null));
            }
        } else if (value instanceof String && key(name + ".kind").isPresent()) {
            put(name + ".kind", value, place);
        } else {
            throw new BadInputException(place + ": " + name + " is a table and takes no value of its own. Its keys are "
                    + String.join(", ", UnknownKeys.namesIn(name + ".", keys)) + ".");
        }
    }

    /** The rows of a list that stands in two pieces of the file. */
    private static List<?> joined(Object first, Object second) {
        if (first instanceof PackedTables rows && second instanceof PackedTables more) {
            more.forEach(rows::append);
            return rows;
        }
        return Stream.concat(((List<?>) first).stream(), ((List<?>) second).stream())
                .toList();
    }

    private Object converted(Key key, Object parsed, Place place) {
        ValueType type = key.type();
        if (type == ValueType.STAGES
                && parsed instanceof TomlArray array
                && array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            int before = Optional.ofNullable(entries.get(Stage.KEY))
                    .map(earlier -> ((List<?>) earlier.value()).size())
                    .orElse(0);
            return IntStream.range(0, array.size())
                    .mapToObj(index -> stage(
                            array.getTable(index), before + index + 1, placeOf(array.inputPositionOf(index), place)))
                    .toList();
        }
        if (!type.columns().isEmpty() && parsed instanceof TomlTable table) {
            return PackedTables.of(Stream.of(row(key, table, place)));
        }
        if (!type.columns().isEmpty()
                && parsed instanceof TomlArray array
                && array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            return PackedTables.of(IntStream.range(0, array.size())
                    .mapToObj(index -> row(key, array.getTable(index), placeOf(array.inputPositionOf(index), place))));
        }
        Object value = plain(parsed);
        Object held = type.convert(value).orElseThrow(() -> wrongType(key, value, place));
        return type == ValueType.PATH ? resolved(key, (String) held, place) : held;
    }

    private Stage stage(TomlTable table, int number, Place place) {
        Object given = table.entrySet().stream()
                .filter(entry -> normalized(entry.getKey()).equals("name"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("stage-" + number);
        if (!(given instanceof String name && Stage.isName(name))) {
            throw new BadInputException(
                    place + ": the name of stage " + number + " is " + Words.shortened(TomlText.value(given))
                            + ", and must suit a folder: letters and digits in quotes, with any of _.,+=- or spaces between them.");
        }
        SettingsEditor row = new SettingsEditor(keys, new LinkedHashMap<>(), file);
        row.piece = piece;
        return Stage.naming(name, () -> {
            row.putAll("", table, place, Set.of("name"));
            return new Stage(name, new Settings(keys, row.entries, place));
        });
    }

    private Settings row(Key list, TomlTable table, Place place) {
        SettingsEditor row = new SettingsEditor(list.type().columns(), new LinkedHashMap<>(), file);
        row.piece = piece;
        row.putAll(list.name() + ".", table, place, Set.of());
        return new Settings(row.keys, row.entries, place);
    }

    private static Object plain(Object parsed) {
        return parsed instanceof TomlArray array
                ? array.toList().stream().map(SettingsEditor::plain).toList()
                : parsed;
    }

    private String resolved(Key key, String path, Place place) {
        try {
            String home = System.getProperty("user.home");
            Path given = Path.of(path.startsWith("~/") ? home + path.substring(1) : path);
            return (file == null ? given : file.resolveSibling(given)).toString();
        } catch (InvalidPathException e) {
            throw new BadInputException(place + ": " + key.name() + " is not a file name: " + e.getReason() + ".");
        }
    }

    private static BadInputException wrongType(Key key, Object value, Place place) {
        String hint = "";
        if (value instanceof String text) {
            hint = Words.nearest(text, key.type().words())
                    .map(word -> " Did you mean \"" + word + "\"?")
                    .orElse(
                            key.type().convert(plain(RunFileParser.value(text))).isPresent()
                                    ? " Remove the quotes."
                                    : "");
        }
        return new BadInputException(place + ": " + key.name() + " must be "
                + key.type().description() + ", not " + Words.shortened(TomlText.value(value)) + "." + hint);
    }

    private Place placeOf(@Nullable TomlPosition position, Place otherwise) {
        return file == null || position == null
                ? otherwise
                : new Place(otherwise.source(), piece.linesBefore() + position.line());
    }

    private Optional<Key> key(String name) {
        return keys.stream().filter(key -> key.name().equals(name)).findFirst();
    }

    private boolean isTable(String name) {
        return keys.stream().anyMatch(key -> key.name().startsWith(name + "."));
    }

    private boolean isListOfTables(String name) {
        return key(name).filter(key -> !key.type().columns().isEmpty()).isPresent();
    }
}
