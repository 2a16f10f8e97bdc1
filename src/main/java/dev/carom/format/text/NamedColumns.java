package dev.carom.format.text;

import dev.carom.format.frame.Draft;
import dev.carom.format.lines.LineFields;
import dev.carom.format.lines.ReadLimits;
import dev.carom.format.lines.TextFiles;
import dev.carom.format.lines.TextLines;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a text frame by their roles, and the numbers in them. */
final class NamedColumns {
    static final int ABSENT = -1;

    private final TextLines lines;
    private final List<String> names;
    private final Map<Role, int[]> columns = new EnumMap<>(Role.class);
    private final List<String> unused = new ArrayList<>();
    private char decimalMark;

    /** The current line is the one that names them. Columns in the ignored roles, or with an empty name, are passed over. */
    NamedColumns(TextLines lines, List<String> names, Set<Role> ignored) {
        this.lines = lines;
        this.names = names;
        for (int column = 0; column < names.size(); column++) {
            Role.Slot slot = Role.of(names.get(column));
            if (slot != null && !ignored.contains(slot.role())) {
                assign(column, slot);
            } else if (slot == null || slot.role() != Role.ID) {
                unused.add(names.get(column));
            }
        }
        unused.removeIf(name -> name.isEmpty() || name.equals(XyzWriter.STAND_INS));
    }

    private void assign(int column, Role.Slot slot) {
        int earlier = of(slot.role(), slot.axis());
        if (earlier == ABSENT) {
            columns.computeIfAbsent(slot.role(), role -> new int[] {ABSENT, ABSENT, ABSENT})[slot.axis()] = column;
        } else if (!slot.role().isName() || slot.role() == Role.ID) {
            throw lines.error("the columns " + quoted(earlier) + " and " + quoted(column)
                    + " mean the same, so the file is ambiguous. Remove or rename one");
        }
    }

    int of(Role role, int axis) {
        int[] axes = columns.get(role);
        return axes == null ? ABSENT : axes[axis];
    }

    boolean has(Role role, int axis) {
        return of(role, axis) != ABSENT;
    }

    boolean has(Role role) {
        return has(role, 0);
    }

    /** The first of some roles that has a column along the axis. */
    @Nullable
    Role first(int axis, Role... roles) {
        return Stream.of(roles).filter(role -> has(role, axis)).findFirst().orElse(null);
    }

    double number(LineFields fields, int column) {
        double value = fields.number(column, names.get(column));
        char mark = fields.reader().mark();
        if (mark != decimalMark && mark != 0) {
            if (decimalMark != 0) {
                throw lines.error(
                        TextFiles.quote(fields.text(column)) + " is ambiguous, because the file has both points"
                                + " and commas in its numbers. Use one decimal mark, and no thousands separator");
            }
            decimalMark = mark;
        }
        return value;
    }

    double positive(LineFields fields, int column) {
        double value = number(fields, column);
        if (value < 1 / ReadLimits.MAGNITUDE) {
            throw lines.error(
                    names.get(column) + " is " + TextFiles.quote(fields.text(column)) + ". It must be above 0");
        }
        return value;
    }

    int integer(LineFields fields, int column) {
        return fields.integer(column, names.get(column));
    }

    boolean flag(LineFields fields, int column) {
        return Comment.isTrue(fields.text(column), names.get(column), lines);
    }

    /** A cause for an error. */
    String disagreement(int one, int other) {
        return "the columns " + quoted(one) + " and " + quoted(other)
                + " disagree, so the file is ambiguous. Remove the one that is out of date";
    }

    String quoted(int column) {
        return TextFiles.quote(names.get(column));
    }

    void noteUnused(Draft draft) {
        if (!unused.isEmpty()) {
            String list =
                    unused.stream().distinct().limit(8).map(TextFiles::quote).collect(Collectors.joining(", "));
            draft.note("these columns are not used: " + list + (unused.size() > 8 ? " and more" : ""));
        }
    }
}
