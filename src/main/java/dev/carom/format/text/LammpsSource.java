package dev.carom.format.text;

import dev.carom.format.frame.Draft;
import dev.carom.format.lines.TextFiles;
import dev.carom.model.Boundary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads LAMMPS text dumps of the atom and custom styles: sections that each start with an ITEM line. */
public final class LammpsSource extends TextSource {
    private static final String ITEM = "ITEM:";
    private static final String OWN_SECTION = "ITEM: CAROM";

    public LammpsSource(Path path) throws IOException {
        super(path);
    }

    public static boolean isItem(String line) {
        return line.strip().regionMatches(true, 0, ITEM, 0, ITEM.length());
    }

    @Override
    public int skip() throws IOException {
        if (!lines.nextData()) {
            return END;
        }
        lines.putBack();
        try (Draft unused = new Draft(lines.path())) {
            int count = skipRows(readHeader(unused));
            readOwnSection(unused);
            return count;
        }
    }

    @Override
    public void read(Draft draft) throws IOException {
        int count = readHeader(draft);
        List<String> names = afterItem();
        names = names.subList(1, names.size());
        draft.species.countFromOne();
        if (draft.ifNotSheared != null && draft.tilt != 0 && !names.contains("x")) {
            throw lines.error("the box is tilted, so the positions must be x, y and z, neither scaled nor unwrapped");
        }
        try (Rows rows = new Rows(draft, lines, names, Set.of(Role.BOX))) {
            readRows(rows, count, names.size(), names.size());
            readOwnSection(draft);
            rows.finish(true);
        }
    }

    /** Reads up to the line that names the columns, and returns the number of particles. */
    private int readHeader(Draft draft) throws IOException {
        int count = END;
        String remark = "";
        while (true) {
            require("ITEM: ATOMS");
            if (!isItem(lines.text())) {
                String found = lines.text().strip();
                if (ITEM.startsWith(found) && !lines.nextData()) {
                    throw cutBefore("ITEM: ATOMS");
                }
                throw lines.error(
                        "expected an ITEM line, but found " + TextFiles.quote(found) + ". Check the NUMBER OF ATOMS");
            }
            List<String> words = afterItem().stream()
                    .map(word -> word.toLowerCase(Locale.ROOT))
                    .toList();
            switch (words.isEmpty() ? "" : words.get(0)) {
                case "atoms" -> {
                    if (count == END) {
                        throw lines.error("ITEM: NUMBER OF ATOMS is missing before this line. Add it");
                    }
                    readRemark(remark, draft);
                    return count;
                }
                case "number" -> {
                    remark = lines.text();
                    require("the number of atoms");
                    count = readCount();
                }
                case "timestep" -> draft.step = noteStep(value("the timestep"));
                case "time" -> draft.time = value("the time");
                case "box" -> readBox(draft, words);
                default -> skipSection();
            }
        }
    }

    private List<String> afterItem() {
        List<String> words = fields.split().texts();
        String glued = words.get(0).substring(Math.min(words.get(0).length(), ITEM.length()));
        if (glued.isEmpty()) {
            words.remove(0);
        } else {
            words.set(0, glued);
        }
        return words;
    }

    private double value(String what) throws IOException {
        require(what);
        return fields.split().number(0, what);
    }

    private void skipSection() throws IOException {
        do {
            require("ITEM: ATOMS");
        } while (!isItem(lines.text()));
        lines.putBack();
    }

    private void readBox(Draft draft, List<String> words) throws IOException {
        List<String> flags =
                words.stream().filter(word -> word.matches("[pfsm]{2}")).toList();
        boolean vectors = words.contains("abc");
        draft.hasOrigin = true;
        for (int axis = 0; axis < 3; axis++) {
            require("the end of the box");
            if (fields.split().count() < 2) {
                require("the end of the box");
                throw lines.error("the line above needs the box's lower and upper bound");
            }
            double[] numbers = new double[4];
            for (int field = 0; field < Math.min(numbers.length, fields.count()); field++) {
                numbers[field] = fields.number(field, "a bound of the box");
                draft.boxRounding.add(fields.reader(), numbers[field]);
            }
            if (!vectors && axis == 0) {
                // The bounds are those of the whole tilted box.
                draft.tilt = numbers[2];
                draft.ifNotSheared = numbers[2] == 0 ? null : lines.error(Draft.TILTED);
                numbers[0] -= Math.min(0, draft.tilt);
                numbers[1] -= Math.max(0, draft.tilt);
            } else if (vectors ? numbers[(axis + 1) % 3] != 0 || numbers[(axis + 2) % 3] != 0 : numbers[2] != 0) {
                throw lines.error(Draft.TILTED);
            }
            draft.origin[axis] = numbers[vectors ? 3 : 0];
            draft.size[axis] = vectors ? numbers[axis] : numbers[1] - numbers[0];
            draft.boundaries[axis] = axis < flags.size() ? boundary(flags.get(axis)) : null;
        }
    }

    /** A shrink-wrapped face, s or m, follows the particles and so holds none back. */
    private static Boundary boundary(String flag) {
        return switch (flag) {
            case "pp" -> Boundary.PERIODIC;
            case "ff" -> Boundary.WALLS;
            case "fs", "fm" -> Boundary.OPEN;
            default -> Boundary.UNBOUNDED;
        };
    }

    private void readRemark(String line, Draft draft) {
        if (line.toLowerCase(Locale.ROOT).contains(LammpsWriter.REMARK)) {
            HeaderKeys keys = new HeaderKeys(lines, line);
            Comment.read(keys, lines, draft);
            if (keys.list("species_names").isEmpty()) {
                draft.species.declareInRows();
            }
        }
    }

    /** Release 0.1 wrote the remark's keys after the rows. */
    private void readOwnSection(Draft draft) throws IOException {
        if (lines.nextData()) {
            if (lines.text().strip().equalsIgnoreCase(OWN_SECTION)) {
                require("the end of " + OWN_SECTION);
                Comment.read(new HeaderKeys(lines), lines, draft);
            } else {
                lines.putBack();
            }
        }
    }
}
