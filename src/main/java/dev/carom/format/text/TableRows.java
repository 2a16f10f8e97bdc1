package dev.carom.format.text;

import dev.carom.format.frame.Draft;
import dev.carom.format.lines.LineFields;
import dev.carom.format.lines.ReadLimits;
import dev.carom.format.lines.TextFiles;
import dev.carom.format.lines.TextLines;
import dev.carom.model.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over a table with named columns. The header is the first line that names x and y. */
final class TableRows implements Closeable {
    private static final String DELIMITERS = ";\t,| ";
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}");
    private static final Pattern FAILED_CELL = Pattern.compile("#([A-Z/0]+[!?]|N/A|#+[,;])");
    private static final Pattern UNIT = Pattern.compile("(?i)(?!nan?$|n/a$|inf$)([(\\[].*|\\p{L}.*|[-%])");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(total|sum|mean|average):?");

    final TextLines lines;
    final LineFields fields;
    final List<String> names;
    private char delimiter;
    private final int[] positions;
    private boolean begun;
    private boolean commentedOut;
    private boolean commaIsDecimal;
    private String doubt = "";
    private final Draft draft;

    /** What the lines above the header say goes into the draft, as do notes. */
    TableRows(Path path, Draft draft) throws IOException {
        this.draft = draft;
        lines = new TextLines(path);
        fields = new LineFields(lines);
        try {
            names = findHeader();
            positions = IntStream.range(0, names.size())
                    .filter(column -> isInPlane(Role.of(names.get(column))))
                    .toArray();
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    /** The first column that has one of these names, which are in order of preference; or −1. */
    int column(String... wanted) {
        List<String> bare = names.stream().map(Role::bare).toList();
        return Stream.of(wanted)
                .mapToInt(bare::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Moves to the next particle, and splits its row. */
    boolean next() throws IOException {
        while (lines.next()) {
            if (isPassedOver()) {
                continue;
            }
            if (fields.split(delimiter).count() > names.size()) {
                throw lines.error("the row has " + fields.count() + " columns, but the header names " + names.size()
                        + (delimiter == ',' ? ". With decimal commas, separate the columns by semicolons" : ""));
            }
            if (fields.count() > 0 && (begun || !isUnits())) {
                if (Character.isLetter(lines.firstCharacter()) || lines.firstCharacter() == '"') {
                    refuseSummary();
                }
                watchCommas();
                begun = true;
                return true;
            }
        }
        if (!doubt.isEmpty() && !commaIsDecimal) {
            throw new BadInputException(doubt);
        }
        return false;
    }

    private void refuseSummary() {
        if (SUMMARY.matcher(fields.text(0)).matches()) {
            throw lines.error("this looks like a summary of the rows, not a particle. Remove it");
        }
    }

    /** A cell that a spreadsheet could not compute starts like a comment, and so can a label, but their rows must not vanish. */
    private boolean isPassedOver() {
        if (lines.firstCharacter() != '#') {
            return lines.isBlank()
                    || (lines.firstCharacter() == '`' && lines.text().strip().startsWith("```"));
        }
        if (FAILED_CELL.matcher(lines.text()).lookingAt()) {
            return false;
        }
        boolean spaced = lines.text().strip().matches("(?s)#[\\s\\h].*");
        lines.blankCommentMark();
        if (fields.split(delimiter).count() <= names.size()
                && positionColumns().allMatch(column -> !Double.isNaN(fields.numberOrNaN(column)))) {
            Role.Slot first = Role.of(names.get(0));
            if (!spaced && (first == null || first.role().isName())) {
                throw lines.error(
                        "this is a comment, or a particle whose first cell starts with #. Put that cell in quotes, or a space after the #");
            }
            if (!commentedOut) {
                draft.notes.add(lines.path() + ", line " + lines.number()
                        + ": this row, and any other that starts with #, is left out as a comment.");
            }
            commentedOut = true;
        }
        return true;
    }

    /** Those of x and y. */
    IntStream positionColumns() {
        return IntStream.of(positions);
    }

    /** Whether the row is like "mm,mm,(m/s)": words for two columns or more, and no number. */
    private boolean isUnits() {
        List<String> cells =
                fields.texts().stream().filter(cell -> !cell.isEmpty()).toList();
        return cells.size() > 1
                && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches());
    }

    /** Between semicolons a comma is a decimal mark. Elsewhere "1,234" may be a thousand, until a number shows not. */
    private void watchCommas() {
        for (int field = 0; field < fields.count() && !commaIsDecimal && delimiter != ';'; field++) {
            if (!Double.isNaN(fields.numberOrNaN(field)) && fields.reader().mark() == ',') {
                commaIsDecimal = !GROUPED.matcher(fields.text(field)).matches();
                if (doubt.isEmpty()) {
                    doubt = lines.path() + ", line " + lines.number() + ": " + TextFiles.quote(fields.text(field))
                            + " is ambiguous. Write it with a decimal point, or without a thousands separator.";
                }
            }
        }
    }

    private List<String> findHeader() throws IOException {
        for (int title = 0; title < ReadLimits.TITLE_LINES && lines.next(); title++) {
            String text = lines.text();
            if (text.matches("(?is).*\\b(lattice|box|pbc|dimensions)\\s*=.*")) {
                Comment.read(new HeaderKeys(lines, firstCell(text)), lines, draft);
                continue;
            }
            for (int choice = 0; choice < DELIMITERS.length(); choice++) {
                char candidate = DELIMITERS.charAt(choice);
                List<String> names = namesIfHeader(candidate);
                if (!names.isEmpty()) {
                    delimiter = candidate;
                    return names;
                }
            }
        }
        throw draft.error(
                "this is no particle file that Carom knows. It reads GSD, XYZ, LAMMPS dumps and data files, .sph, .xyzd, and tables"
                        + " whose header names the columns x and y");
    }

    /** A spreadsheet saves a comment as a cell: in quotes if it has any, and with empty cells after it. */
    private static String firstCell(String line) {
        int end = line.length();
        while (end > 0 && DELIMITERS.indexOf(line.charAt(end - 1)) >= 0) {
            end--;
        }
        String cell = line.substring(0, end).strip();
        boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
    }

    private List<String> namesIfHeader(char candidate) {
        // NumPy and gnuplot write the header as a comment.
        lines.blankCommentMark();
        List<String> names = fields.split(candidate).texts();
        List<Role.Slot> slots =
                names.stream().map(Role::of).filter(Objects::nonNull).toList();
        boolean placed = slots.stream()
                        .filter(TableRows::isInPlane)
                        .map(Role.Slot::axis)
                        .distinct()
                        .count()
                == 2;
        // A title such as "x and y of the disks" is mostly words that name nothing.
        boolean prose = candidate == LineFields.SPACES && (2 * slots.size() < names.size() || names.contains("and"));
        return placed && !prose ? names : List.of();
    }

    private static boolean isInPlane(Role.@Nullable Slot slot) {
        return slot != null && slot.axis() < 2 && (slot.role() == Role.POSITION || slot.role() == Role.UNWRAPPED);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
