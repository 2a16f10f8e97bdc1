package dev.carom.format.text;

import dev.carom.format.frame.Draft;
import dev.carom.format.lines.ReadLimits;
import dev.carom.format.lines.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reads the snapshots of Smallenburg's programs: a count, the box, and rows of a letter, x, y, z and the radius. */
public final class SphSource extends TextSource {
    private static final List<String> COLUMNS = List.of("type", "x", "y", "z", "radius");

    public SphSource(Path path) throws IOException {
        super(path);
    }

    @Override
    public int skip() throws IOException {
        if (!lines.nextData()) {
            return END;
        }
        int count = readCount();
        require("the box");
        return skipRows(count);
    }

    @Override
    public void read(Draft draft) throws IOException {
        require("the frame");
        int count = readCount();
        require("the box");
        if (fields.split().count() != 2 && fields.count() != 3) {
            throw lines.error("expected the three lengths of the box, but found "
                    + TextFiles.quote(lines.text().strip()));
        }
        for (int axis = 0; axis < fields.count(); axis++) {
            draft.size[axis] = fields.number(axis, "a length of the box");
            draft.boxRounding.add(fields.reader(), draft.size[axis]);
        }
        try (Rows rows = new Rows(draft, lines, COLUMNS, Set.of())) {
            readRows(rows, count, COLUMNS.size(), ReadLimits.COLUMNS);
            rows.finish(frames > 1);
        }
        if (count > 0 && fields.count() > COLUMNS.size()) {
            draft.note("the columns after the radius are not used");
        }
    }
}
