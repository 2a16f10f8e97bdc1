package dev.carom.format.text;

import dev.carom.format.lines.ReadLimits;
import dev.carom.format.lines.TextFiles;
import dev.carom.format.lines.TextLines;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code key=value} pairs of a comment line, in the syntax of extended XYZ. Other words are passed over. */
final class HeaderKeys {
    private static final String OPENING = "\"'{[“”‘";

    private final Map<String, String> values = new HashMap<>();
    private final TextLines lines;
    private final String line;

    /** Each costs a search of the whole line, so after many the rest are taken as plain words. */
    private int unclosedValues;

    private int at;
    private @Nullable String unclosed;

    /** Reads the current line. */
    HeaderKeys(TextLines lines) {
        this(lines, lines.text());
    }

    /** Reads text that came from the current line. */
    HeaderKeys(TextLines lines, String line) {
        this.lines = lines;
        this.line = line;
        while (skipSpaces()) {
            int start = at;
            while (at < line.length() && !TextLines.isSpace(line.charAt(at)) && line.charAt(at) != '=') {
                at++;
            }
            String key = line.substring(start, at).toLowerCase(Locale.ROOT).replace("#", "");
            if (skipSpaces() && line.charAt(at) == '=') {
                at++;
                values.put(key, skipSpaces() ? value(key) : "");
            }
        }
    }

    /** The complaint about a quote or bracket that is never closed, if the value that it opens matters. */
    @Nullable
    String unclosed() {
        return unclosed;
    }

    @Nullable
    String get(String key) {
        return values.get(key);
    }

    /** The parts of a list, which are separated by spaces or, failing that, by commas. None if the key is absent. */
    List<String> list(String key) {
        String bare = values.getOrDefault(key, "").replaceAll("[\\[\\]{}\"']|,[\\s\\h]|[\\h;]", " ");
        List<String> words = split(bare, "[\\s]+");
        boolean decimalCommas = words.size() > 1 && words.stream().allMatch(word -> word.matches("[^,]+(,[^,]+)?"));
        return decimalCommas ? words : split(bare, "[\\s,]+");
    }

    private static List<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private boolean skipSpaces() {
        while (at < line.length() && TextLines.isSpace(line.charAt(at))) {
            at++;
        }
        return at < line.length();
    }

    private String word() {
        int start = at;
        while (at < line.length() && !TextLines.isSpace(line.charAt(at))) {
            at++;
        }
        return line.substring(start, at);
    }

    private String value(String key) {
        int start = at;
        char first = line.charAt(at);
        if (OPENING.indexOf(first) < 0 || unclosedValues > ReadLimits.NESTING) {
            return word();
        }
        String closing = switch (first) {
            case '{' -> "}";
            case '[' -> "]";
            case '\'', '‘' -> "'’";
            default -> "\"”";
        };
        int depth = 1;
        while (++at < line.length()) {
            char c = line.charAt(at);
            if (c == '\\') {
                at++;
            } else if (closing.indexOf(c) >= 0 && --depth == 0) {
                return line.substring(start + 1, at++);
            } else if (c == first && ++depth > ReadLimits.NESTING) {
                throw lines.error("brackets are nested deeper than the limit of " + ReadLimits.NESTING);
            }
        }
        if (Comment.KEYS.contains(key)) {
            unclosed = "the value " + TextFiles.quote(line.substring(start)) + " is never closed. Add the "
                    + closing.charAt(0);
        }
        unclosedValues++;
        at = start;
        return word();
    }
}
