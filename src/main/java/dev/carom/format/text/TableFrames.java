package dev.carom.format.text;

import dev.carom.format.lines.ReadLimits;
import dev.carom.format.lines.TextFiles;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The frames of a table, as a particle tracker writes it: a column tells each row's frame, and the rows come in any order. */
final class TableFrames {
    /** The columns that tell frames apart, give their times, and name the particles; or −1. */
    final int keyColumn;

    final int timeColumn;
    final int labelColumn;

    /** The rows of each frame, by its key. */
    private final NavigableMap<Double, Integer> counts = new TreeMap<>();

    private final double[] keys;

    /** Goes through all the rows if the table may have several frames, or if they are to be counted anyway. */
    TableFrames(TableRows table, boolean counting) throws IOException {
        int step = table.column("frame", "framenumber", "frameid", "slice", "step", "timestep");
        timeColumn = table.column("time", "positiont", "t");
        int track = table.column("particle", "trackid", "track", "trajectory", "particleid");
        labelColumn = track >= 0 ? track : table.column("id", "particleidentifier");
        int key = step >= 0 ? step : timeColumn;
        int rows = 0;
        BadInputException keyless = null;
        while ((counting || key >= 0) && table.next()) {
            if (++rows > ReadLimits.PARTICLES) {
                throw table.lines.error("the table has more than the limit of " + ReadLimits.PARTICLES + " rows");
            }
            double value = key < 0 ? 0 : table.fields.numberOrNaN(key);
            if (!Double.isFinite(value)) {
                keyless = keyless != null
                        ? keyless
                        : table.lines.error(table.names.get(key) + " is " + TextFiles.quote(table.fields.text(key))
                                + ". It must be a number");
            } else if (counts.size() <= ReadLimits.FRAMES) {
                counts.merge(value + 0.0, key >= 0 && isGap(table) ? 0 : 1, Integer::sum);
            }
        }
        // Each particle of one frame may have a time of its own, or a temperature T.
        boolean several = counts.size() > 1
                && (step >= 0 || track >= 0 || 2 * counts.size() <= rows)
                && (step >= 0 || !table.names.get(key).equals("T") || labelColumn >= 0);
        if (several && (keyless != null || counts.size() > ReadLimits.FRAMES)) {
            throw keyless != null
                    ? keyless
                    : table.lines.error("the table has more than the limit of " + ReadLimits.FRAMES + " frames");
        }
        keyColumn = several ? key : -1;
        if (!several) {
            counts.clear();
            counts.put(0.0, rows);
        }
        keys = counts.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Whether the current row only holds the place of a particle that was not found in its frame. */
    static boolean isGap(TableRows table) {
        return table.positionColumns()
                .allMatch(column -> Double.isNaN(table.fields.numberOrNaN(column))
                        && table.fields.text(column).matches("(?i)|nan?|n/a|none|null"));
    }

    int size() {
        return keys.length;
    }

    double key(int frame) {
        return keys[frame];
    }

    int count(int frame) {
        return counts.getOrDefault(keys[frame], 0);
    }

    /** Of the current row. */
    int frameOf(TableRows table) {
        int frame = Arrays.binarySearch(keys, table.fields.numberOrNaN(keyColumn) + 0.0);
        if (frame < 0) {
            throw table.lines.error("the file has changed while it was read. Try again");
        }
        return frame;
    }

    boolean hasFractionalKeys() {
        return keyColumn >= 0 && Arrays.stream(keys).anyMatch(key -> key != Math.rint(key) || key < 0);
    }
}
