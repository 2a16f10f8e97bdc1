package dev.carom.runfile.settings;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A list of tables, packed, since a file may list thousands of shapes. Of each row only the lines and the numbers are kept.
 * All else is its <i>form</i>, which most rows share. A row is made anew each time it is asked for.
 */
final class PackedTables extends AbstractList<Settings> implements RandomAccess {
    /**
     * A key's part of a form.
     *
     * @param value null if it is a number or a list of them
     * @param length of such a list, or {@link #SINGLE}
     * @param linesDown from the row's line, or {@link #NO_LINE}
     */
    private record Entry(
            String name, @Nullable Object value, int length, String source, int linesDown, boolean fromFile) {}

    private record Form(List<Key> keys, String source, List<Entry> entries) {}

    private static final int SINGLE = -1;
    private static final int NO_LINE = Integer.MIN_VALUE;

    private final Map<Form, Form> known = new HashMap<>();
    private final List<Form> forms = new ArrayList<>();
    private final IntArrayList lines = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();

    /** As their bits. */
    private final LongArrayList numbers = new LongArrayList();

    static PackedTables of(Stream<Settings> tables) {
        PackedTables rows = new PackedTables();
        tables.forEachOrdered(rows::append);
        return rows;
    }

    /** Only while the list is being made. */
    void append(Settings row) {
        int line = row.place().line();
        lines.addInt(line);
        starts.addInt(numbers.size());
        List<Entry> entries = new ArrayList<>();
        row.entries().forEach((name, given) -> entries.add(pack(name, given, line)));
        forms.add(known.computeIfAbsent(new Form(row.keys(), row.place().source(), entries), form -> form));
    }

    private Entry pack(String name, Settings.Given given, int line) {
        List<?> parts = given.value() instanceof List<?> list ? list : List.of(given.value());
        boolean numeric = !(parts instanceof PackedTables) && parts.stream().allMatch(Double.class::isInstance);
        if (numeric) {
            parts.forEach(part -> numbers.addLong(Double.doubleToRawLongBits((Double) part)));
        }
        return new Entry(
                name,
                numeric ? null : given.value(),
                given.value() instanceof List ? parts.size() : SINGLE,
                given.source(),
                given.line() == 0 ? NO_LINE : given.line() - line,
                given.fromFile());
    }

    @Override
    public Settings get(int row) {
        Form form = forms.get(row);
        int line = lines.getInt(row);
        int next = starts.getInt(row);
        Map<String, Settings.Given> entries = new LinkedHashMap<>();
        for (Entry entry : form.entries) {
            Object value = entry.value;
            if (value == null) {
                List<Double> own = IntStream.range(next, next + Math.abs(entry.length))
                        .mapToObj(at -> Double.longBitsToDouble(numbers.getLong(at)))
                        .toList();
                next += own.size();
                value = entry.length == SINGLE ? own.get(0) : own;
            }
            entries.put(
                    entry.name,
                    new Settings.Given(
                            value,
                            entry.source,
                            entry.linesDown == NO_LINE ? 0 : line + entry.linesDown,
                            entry.fromFile));
        }
        return new Settings(form.keys, entries, new Place(form.source, line));
    }

    @Override
    public int size() {
        return forms.size();
    }
}
