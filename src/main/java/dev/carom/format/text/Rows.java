package dev.carom.format.text;

import dev.carom.format.Draft;
import dev.carom.format.Elements;
import dev.carom.format.ReadLimits;
import dev.carom.format.Rounding;
import dev.carom.format.lines.LineFields;
import dev.carom.format.lines.TextFiles;
import dev.carom.format.lines.TextLines;
import dev.carom.store.LazyColumn;
import dev.carom.store.ParticleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the rows of a text frame into a draft, given the names of the columns. All text formats share it. */
final class Rows implements AutoCloseable {
    private static final int ABSENT = -1;
    /** Two columns that give one quantity must agree this well, which six digits do. */
    private static final double AGREEMENT = 2e-5;

    private final Draft draft;
    private final ParticleTable table;
    private final TextLines lines;
    private final List<String> names;
    private final Map<Role, int[]> columns = new EnumMap<>(Role.class);
    private final List<String> unused = new ArrayList<>();
    private final Rounding positionRounding = Rounding.ofPositions();
    private final Rounding radiusRounding = Rounding.ofSizes();
    private final LazyColumn ids = LazyColumn.ofInts();
    private final Role coordinates;
    private final boolean scaled;
    private char decimalMark;

    /** The current line is the one that names the columns. Columns in the ignored roles are passed over. */
    Rows(Draft draft, TextLines lines, List<String> names, Set<Role> ignored) {
        this.draft = draft;
        this.table = draft.table;
        this.lines = lines;
        this.names = names;
        for (Role role : Role.values()) {
            columns.put(role, new int[] {ABSENT, ABSENT, ABSENT});
        }
        for (int column = 0; column < names.size(); column++) {
            assign(column, ignored);
        }
        coordinates = Arrays.stream(new Role[] {Role.POSITION, Role.UNWRAPPED, Role.SCALED, Role.SCALED_UNWRAPPED})
                .filter(role -> has(role) && column(role, 1) != ABSENT)
                .findFirst()
                .orElseThrow(() -> lines.error("no columns hold positions. Name them x and y, or pos in an XYZ file"));
        scaled = coordinates == Role.SCALED || coordinates == Role.SCALED_UNWRAPPED;
        for (Role role : List.of(Role.VELOCITY, Role.MOMENTUM)) {
            if (has(role) != (column(role, 1) != ABSENT)) {
                throw lines.error("there is a column for only one of the x and y velocities. Add the other");
            }
        }
        draft.hasVelocities = has(Role.VELOCITY) || has(Role.MOMENTUM);
        draft.hasImages = has(Role.IMAGE) || has(Role.UNWRAPPED) || has(Role.SCALED_UNWRAPPED);
        draft.hasRadii = has(Role.RADIUS) || has(Role.DIAMETER);
        draft.hasMasses = has(Role.MASS) || has(Role.MASSES) || has(Role.MOMENTUM);
    }

    private void assign(int column, Set<Role> ignored) {
        Role.Slot slot = Role.of(names.get(column));
        if (slot == null) {
            unused.add(names.get(column));
        } else if (!ignored.contains(slot.role())) {
            int earlier = column(slot.role(), slot.axis());
            if (earlier == ABSENT) {
                columns.computeIfAbsent(slot.role(), role -> new int[3])[slot.axis()] = column;
            } else if (slot.role() != Role.SPECIES && slot.role() != Role.TYPE) {
                throw lines.error("the columns " + quoted(earlier) + " and " + quoted(column)
                        + " mean the same, so the file is ambiguous. Remove or rename one");
            }
        }
    }

    /** Reads a particle from the fields of the current line. */
    void add(LineFields fields) {
        int id = table.add();
        draft.lineOffsets.set(id, (double) (lines.number() - id));
        int kind = has(Role.SPECIES) ? column(Role.SPECIES, 0) : column(Role.TYPE, 0);
        String species = kind == ABSENT ? "" : fields.text(kind);
        if (kind != ABSENT) {
            table.setSpecies(id, draft.species.indexOf(species, lines));
        }
        if (has(Role.ID)) {
            ids.set(id, integer(fields, column(Role.ID, 0)));
        }
        readRadius(fields, id);
        double mass = readMass(fields, species);
        boolean fixed = mass == Double.POSITIVE_INFINITY || isHeld(fields);
        table.setMass(id, fixed ? Double.POSITIVE_INFINITY : mass);
        for (int axis = 0; axis < 3; axis++) {
            readBox(fields, id, axis);
            readPosition(fields, id, axis);
            double velocity = readVelocity(fields, axis, mass);
            table.setVelocity(id, axis, fixed && velocity != 0 ? 0 : velocity);
        }
    }

    private void readBox(LineFields fields, int id, int axis) {
        int column = column(Role.BOX, axis);
        if (column != ABSENT && !fields.isEmpty(column)) {
            double length = number(fields, column);
            if (id > 0 && length != draft.size[axis]) {
                throw lines.error(
                        quoted(column) + " differs from the first row's. A table holds one frame, in one box");
            }
            draft.size[axis] = length;
        }
    }

    private void readPosition(LineFields fields, int id, int axis) {
        int column = column(coordinates, axis);
        if (column == ABSENT) {
            return;
        }
        double value = number(fields, column);
        positionRounding.add(fields.reader(), value);
        double position = scaled ? draft.origin[axis] + value * draft.size[axis] : value;
        // The middle of a flat box's thickness must come out as z = 0, whatever the rounding.
        table.setPosition(id, axis, scaled && axis == 2 && Math.abs(position) < 1e-9 * draft.size[2] ? 0 : position);
        if (coordinates == Role.UNWRAPPED || coordinates == Role.SCALED_UNWRAPPED) {
            return;
        }
        if (column(Role.IMAGE, axis) != ABSENT) {
            table.setImage(id, axis, integer(fields, column(Role.IMAGE, axis)));
        } else if (column(Role.UNWRAPPED, axis) != ABSENT && draft.size[axis] > 0) {
            double beyond = number(fields, column(Role.UNWRAPPED, axis)) - position;
            table.setImage(id, axis, (int) Math.rint(beyond / draft.size[axis]));
        }
    }

    private double readVelocity(LineFields fields, int axis, double mass) {
        int direct = column(Role.VELOCITY, axis);
        int momentum = column(Role.MOMENTUM, axis);
        double velocity = direct == ABSENT ? 0 : number(fields, direct);
        if (momentum == ABSENT) {
            return velocity;
        }
        double derived = number(fields, momentum) / mass;
        if (direct != ABSENT && Math.abs(derived - velocity) > AGREEMENT * Math.abs(velocity) + 1e-7 * (1 + 1 / mass)) {
            throw disagreement(direct, momentum);
        }
        return direct == ABSENT ? derived : velocity;
    }

    private void readRadius(LineFields fields, int id) {
        if (draft.hasRadii) {
            boolean direct = has(Role.RADIUS);
            double size = positive(fields, column(direct ? Role.RADIUS : Role.DIAMETER, 0));
            radiusRounding.add(fields.reader(), size);
            table.setRadius(id, direct ? size : size / 2);
            if (direct && has(Role.DIAMETER) && differ(2 * size, positive(fields, column(Role.DIAMETER, 0)))) {
                throw disagreement(column(Role.RADIUS, 0), column(Role.DIAMETER, 0));
            }
        }
    }

    private double readMass(LineFields fields, String species) {
        if (!has(Role.MASS) && !has(Role.MASSES)) {
            return has(Role.MOMENTUM) && has(Role.SPECIES) ? Elements.mass(species) : 1;
        }
        double mass = mass(fields, column(has(Role.MASS) ? Role.MASS : Role.MASSES, 0));
        if (has(Role.MASS) && has(Role.MASSES) && differ(mass, mass(fields, column(Role.MASSES, 0)))) {
            throw disagreement(column(Role.MASS, 0), column(Role.MASSES, 0));
        }
        return mass;
    }

    private double mass(LineFields fields, int column) {
        return fields.numberOrNaN(column) == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : positive(fields, column);
    }

    private boolean isHeld(LineFields fields) {
        return (has(Role.MOVES) && !flag(fields, column(Role.MOVES, 0)))
                || (has(Role.FIXED) && flag(fields, column(Role.FIXED, 0)));
    }

    private boolean flag(LineFields fields, int column) {
        return Comment.isTrue(fields.text(column), names.get(column), lines);
    }

    private double positive(LineFields fields, int column) {
        double value = number(fields, column);
        if (value < 1 / ReadLimits.MAGNITUDE) {
            throw lines.error(
                    names.get(column) + " is " + TextFiles.quote(fields.text(column)) + ". It must be above 0");
        }
        return value;
    }

    private int integer(LineFields fields, int column) {
        return fields.integer(column, names.get(column));
    }

    private double number(LineFields fields, int column) {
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

    private static boolean differ(double one, double other) {
        return one != other && !(Math.abs(one - other) <= AGREEMENT * Math.min(one, other));
    }

    private RuntimeException disagreement(int one, int other) {
        return lines.error("the columns " + quoted(one) + " and " + quoted(other)
                + " disagree, so the file is ambiguous. Remove the one that is out of date");
    }

    private String quoted(int column) {
        return TextFiles.quote(names.get(column));
    }

    boolean has(Role role) {
        return column(role, 0) != ABSENT;
    }

    private int column(Role role, int axis) {
        int[] axes = columns.get(role);
        return axes == null ? ABSENT : axes[axis];
    }

    /** Completes the draft, after the last row. */
    void finish() {
        draft.species.apply(table);
        double unit = scaled ? Arrays.stream(draft.size).max().orElseThrow() : 1;
        draft.positionError = positionRounding.error() * unit;
        draft.radiusError = radiusRounding.error();
        if (has(Role.ID)) {
            IdOrder.sort(draft, ids);
        }
        if (has(Role.MOMENTUM) && !has(Role.MASS) && !has(Role.MASSES)) {
            draft.note(
                    "the file has momenta but no masses. As in ASE, an element has its atomic mass and anything else 1");
        }
        unused.removeIf(name -> name.isEmpty() || name.equals(XyzWriter.STAND_INS));
        if (!unused.isEmpty()) {
            String list =
                    unused.stream().distinct().limit(8).map(TextFiles::quote).collect(Collectors.joining(", "));
            draft.note("these columns are not used: " + list + (unused.size() > 8 ? " and more" : ""));
        }
    }

    @Override
    public void close() {
        ids.close();
    }
}
