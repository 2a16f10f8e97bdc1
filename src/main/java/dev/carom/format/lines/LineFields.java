package dev.carom.format.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The fields of the current line, found in place. */
public final class LineFields {
    /** The delimiter that stands for any run of spaces and tabs. */
    public static final char SPACES = ' ';

    private static final String GROUPED = "-?[0-9]{1,3}[.,'\\h][0-9]{3}.*";

    private final TextLines lines;
    private final NumberReader reader = new NumberReader();
    private int[] bounds = new int[64];
    private int count;

    public LineFields(TextLines lines) {
        this.lines = lines;
    }

    /** Splits at spaces. A field that starts with # begins a comment. */
    public LineFields split() {
        return split(SPACES);
    }

    /** Fields are trimmed and may be in double quotes. Empty fields at the end do not count. */
    public LineFields split(char delimiter) {
        char[] line = lines.characters();
        int length = lines.length();
        count = 0;
        int at = 0;
        while (true) {
            while (at < length && TextLines.isSpace(line[at]) && (delimiter == SPACES || line[at] != delimiter)) {
                at++;
            }
            if (at >= length || (line[at] == '#' && delimiter == SPACES)) {
                break;
            }
            int start = at;
            at = line[at] == '"' ? closingQuote(line, at, length) : at;
            while (at < length && !(delimiter == SPACES ? TextLines.isSpace(line[at]) : line[at] == delimiter)) {
                at++;
            }
            add(line, start, at++);
        }
        while (count > 0 && isEmpty(count - 1)) {
            count--;
        }
        return this;
    }

    private static int closingQuote(char[] line, int opening, int length) {
        for (int at = opening + 1; at < length; at++) {
            if (line[at] == '"' && (++at == length || line[at] != '"')) {
                return at;
            }
        }
        return opening;
    }

    private void add(char[] line, int from, int to) {
        if (count == ReadLimits.COLUMNS) {
            throw lines.error("the line has more than the limit of " + ReadLimits.COLUMNS + " columns");
        }
        int start = from;
        int end = to;
        while (end > start && TextLines.isSpace(line[end - 1])) {
            end--;
        }
        if (end - start >= 2 && line[start] == '"' && line[end - 1] == '"') {
            do {
                start++;
            } while (start < end - 1 && TextLines.isSpace(line[start]));
            do {
                end--;
            } while (end > start && TextLines.isSpace(line[end - 1]));
        }
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = start;
        bounds[2 * count++ + 1] = end;
    }

    public int count() {
        return count;
    }

    public boolean isEmpty(int field) {
        return field >= count || bounds[2 * field] == bounds[2 * field + 1];
    }

    public String text(int field) {
        if (isEmpty(field)) {
            return "";
        }
        int start = bounds[2 * field];
        return new String(lines.characters(), start, bounds[2 * field + 1] - start).replace("\"\"", "\"");
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int field = 0; field < count; field++) {
            texts.add(text(field));
        }
        return texts;
    }

    /** NaN if the field is missing or no number. */
    public double numberOrNaN(int field) {
        return field < count ? reader.read(lines.characters(), bounds[2 * field], bounds[2 * field + 1]) : Double.NaN;
    }

    /** A finite number. The name is what an error calls the field. */
    public double number(int field, String name) {
        double value = numberOrNaN(field);
        if (!(Math.abs(value) <= ReadLimits.MAGNITUDE)) {
            throw lines.error(name + " is " + (isEmpty(field) ? "missing" : TextFiles.quote(text(field)))
                    + ". It must be a " + (Double.isNaN(value) ? "number" : "finite number, below 1e100 in size")
                    + (text(field).matches(GROUPED) ? ", with no separator between thousands" : ""));
        }
        return value;
    }

    public int integer(int field, String name) {
        double value = number(field, name);
        if (value != (int) value) {
            throw lines.error(name + " is " + TextFiles.quote(text(field))
                    + ". It must be a whole number, below 2147483648 in size");
        }
        return (int) value;
    }

    /** Tells how the last number was written. */
    public NumberReader reader() {
        return reader;
    }
}
