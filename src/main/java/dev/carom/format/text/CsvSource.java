package dev.carom.format.text;

import dev.carom.format.Draft;
import dev.carom.format.ReadLimits;
import dev.carom.format.lines.LineFields;
import dev.carom.format.lines.TextFiles;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a table with named columns as one frame. The header is the first line that names x and y. */
public final class CsvSource extends TextSource {
    private static final String DELIMITERS = ";\t,| ";
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}");
    private static final Pattern FAILED_CELL = Pattern.compile("#([A-Z/0]+[!?]|N/A|#+[,;])");
    private static final Pattern UNIT = Pattern.compile("(?i)(?!nan?$|n/a$|inf$)([(\\[].*|\\p{L}.*|[-%])");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(total|sum|mean|average):?");

    /** Tables number their rows in all sorts of ways, so they keep their order. */
    private static final Set<Role> IGNORED = Set.of(Role.ID, Role.SCALED, Role.SCALED_UNWRAPPED);

    private char delimiter;
    private boolean done;
    private boolean commaIsDecimal;
    private String doubt = "";

    public CsvSource(Path path) throws IOException {
        super(path);
    }

    @Override
    public int skip() throws IOException {
        if (done) {
            return END;
        }
        done = true;
        try (Draft unused = new Draft(lines.path())) {
            findHeader(unused);
        }
        int count = 0;
        while (lines.nextData()) {
            if (++count > ReadLimits.PARTICLES) {
                throw lines.error("the table has more than the limit of " + ReadLimits.PARTICLES + " rows");
            }
        }
        return count;
    }

    @Override
    public void read(Draft draft) throws IOException {
        List<String> names = findHeader(draft);
        try (Rows rows = new Rows(draft, lines, names, IGNORED)) {
            while (nextRow()) {
                if (fields.split(delimiter).count() > names.size()) {
                    throw lines.error("the row has " + fields.count() + " columns, but the header names " + names.size()
                            + (delimiter == ',' ? ". With decimal commas, separate the columns by semicolons" : ""));
                }
                if (fields.count() > 0 && !(draft.table.count() == 0 && isUnits())) {
                    if (SUMMARY.matcher(fields.text(0)).matches()) {
                        throw lines.error("this looks like a summary of the rows, not a particle. Remove it");
                    }
                    watchCommas();
                    rows.add(fields);
                }
            }
            if (!doubt.isEmpty() && !commaIsDecimal) {
                throw new BadInputException(doubt);
            }
            rows.finish();
        }
        noteEncoding(draft);
    }

    /** A cell that a spreadsheet could not compute starts like a comment, but its row must not vanish. */
    private boolean nextRow() throws IOException {
        while (lines.next()) {
            char first = lines.firstCharacter();
            boolean passed = lines.isBlank()
                    || first == '`'
                    || (first == '#' && !FAILED_CELL.matcher(lines.text()).lookingAt());
            if (!passed) {
                return true;
            }
        }
        return false;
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

    private List<String> findHeader(Draft draft) throws IOException {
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
        throw draft.error("this is no particle file that Carom knows. It reads GSD, XYZ, LAMMPS dumps, .sph, and tables"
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
        boolean positions = List.of(Role.POSITION, Role.UNWRAPPED).stream()
                .anyMatch(role -> slots.contains(new Role.Slot(role, 0)) && slots.contains(new Role.Slot(role, 1)));
        // A title such as "x and y of the disks" is mostly words that name nothing.
        boolean prose = candidate == LineFields.SPACES && (2 * slots.size() < names.size() || names.contains("and"));
        return positions && !prose ? names : List.of();
    }
}
