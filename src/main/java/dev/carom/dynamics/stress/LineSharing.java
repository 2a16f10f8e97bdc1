package dev.carom.dynamics.stress;

import dev.carom.dynamics.ExactSums;
import java.util.Arrays;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Shares collisions out among the cells of a grid, along the line between the centres, as Irving and Kirkwood do. Like a {@code Tally} it adds
 * halves of whole numbers, so the order does not matter. It allocates nothing. For one thread.
 */
final class LineSharing {
    // The places in the record of a collision.
    static final int START = 0;
    static final int LINE = 3;
    static final int TENSOR = 6;
    static final int SLIDE = 12;
    static final int HALVES = 13;
    static final int RECORD = 14;

    /** In units, which is ten million times a typical one. */
    private static final double LARGEST_TERM = 0x1p48;

    private final CutWalk outer;
    private final @Nullable CutWalk inner;
    private final int width;
    private final double perUnit;
    private final long[] sums;

    /** For slices: what each has more than the one before, besides the sums. A line of any length then changes four. */
    private final long[] rises;

    LineSharing(StressGrid grid) {
        outer = new CutWalk(grid.cuts().get(0));
        inner = grid.cuts().size() > 1 ? new CutWalk(grid.cuts().get(1)) : null;
        width = grid.components();
        perUnit = 1 / grid.unit();
        sums = new long[grid.size()];
        rises = new long[inner == null ? sums.length + width : 0];
    }

    /** Those of the records up to an end. Most lie well inside the grid, and take a shorter way. */
    void add(double[] records, int end) {
        CutWalk columns = inner;
        for (int at = 0; at < end; at += RECORD) {
            double size = Math.abs(records[at + TENSOR])
                    + Math.abs(records[at + TENSOR + 1])
                    + Math.abs(records[at + TENSOR + 2])
                    + Math.abs(records[at + TENSOR + 3])
                    + Math.abs(records[at + TENSOR + 4])
                    + Math.abs(records[at + TENSOR + 5]);
            if (!(size * perUnit < LARGEST_TERM)) {
                throw StressSums.overflow();
            }
            if (!(columns == null ? addWithinSlices(records, at) : addWithinCells(columns, records, at))) {
                addAnywhere(records, at);
            }
        }
    }

    private boolean addWithinSlices(double[] records, int at) {
        double length = Math.abs(outer.inBins(records[at + LINE + outer.axis]));
        double low =
                outer.place(records[at + START + outer.axis] + 0.5 * records[at + LINE + outer.axis]) - 0.5 * length;
        if (!outer.holds(low) || !outer.holds(low + length)) {
            return false;
        }
        int first = (int) low;
        int last = (int) (low + length);
        // Without a branch: a line within one slice has all its share at its beginning.
        double crosses = Math.min(1, last - first);
        double perLength = crosses / (length + (1 - crosses));
        double firstShare = perUnit * ((first + 1 - low) * perLength + (1 - crosses));
        double lastShare = perUnit * (low + length - last) * perLength;
        double wholeShare = perUnit * perLength * Math.min(1, (last - first) >> 1);
        long halves = (long) records[at + HALVES];
        for (int part = 0; part < width; part++) {
            double term = records[at + TENSOR + part];
            long beginning = ExactSums.nearest(term * firstShare) * halves;
            long between = ExactSums.nearest(term * wholeShare) * halves;
            long ending = ExactSums.nearest(term * lastShare) * halves;
            rises[first * width + part] += beginning;
            rises[(first + 1) * width + part] += between - beginning;
            rises[last * width + part] += ending - between;
            rises[(last + 1) * width + part] -= ending;
        }
        return true;
    }

    /** From one edge of a cell to the next, by the share of the line at which each comes. */
    private boolean addWithinCells(CutWalk columns, double[] records, int at) {
        double x = columns.place(records[at + START + columns.axis]);
        double y = outer.place(records[at + START + outer.axis]);
        double dx = columns.inBins(records[at + LINE + columns.axis]);
        double dy = outer.inBins(records[at + LINE + outer.axis]);
        if (!(columns.holds(x) && columns.holds(x + dx) && outer.holds(y) && outer.holds(y + dy))) {
            return false;
        }
        int column = (int) x;
        int row = (int) y;
        int cell = row * columns.bins + column;
        if (((column ^ (int) (x + dx)) | (row ^ (int) (y + dy))) == 0) {
            addShare(cell, 1, records, at);
            return true;
        }
        int stepX = direction(dx);
        int stepY = direction(dy);
        double perColumn = 1 / (Math.abs(dx) + Double.MIN_NORMAL);
        double perRow = 1 / (Math.abs(dy) + Double.MIN_NORMAL);
        double nextColumn = (0.5 + stepX * (column + 0.5 - x) + Double.MIN_NORMAL) * perColumn;
        double nextRow = (0.5 + stepY * (row + 0.5 - y) + Double.MIN_NORMAL) * perRow;
        double done = 0;
        while (nextColumn < 1 || nextRow < 1) {
            int sideways = (1 - direction(nextColumn - nextRow)) >> 1;
            double edge = Math.min(nextColumn, nextRow);
            addShare(cell, edge - done, records, at);
            done = edge;
            cell += sideways * stepX + (1 - sideways) * stepY * columns.bins;
            nextColumn += sideways * perColumn;
            nextRow += (1 - sideways) * perRow;
        }
        addShare(cell, 1 - done, records, at);
        return true;
    }

    /** 1 or −1, without a branch. Either zero counts as positive. */
    private static int direction(double value) {
        return (int) (Double.doubleToRawLongBits(value + 0.0) >> (Long.SIZE - 1)) | 1;
    }

    /** Also across periodic faces, sliding ones too, and out of the grid. */
    private void addAnywhere(double[] records, int at) {
        double along = records[at + LINE + outer.axis];
        boolean backwards = along < 0;
        outer.begin(records[at + START + outer.axis] + (backwards ? along : 0), Math.abs(along));
        if (inner != null) {
            addInRows(inner, backwards, records, at);
            return;
        }
        while (outer.next()) {
            if (outer.bin != CutWalk.OUTSIDE) {
                addShare(outer.bin, outer.share, records, at);
            }
        }
    }

    private void addInRows(CutWalk columns, boolean backwards, double[] records, int at) {
        double across = records[at + LINE + columns.axis];
        double from = records[at + START + columns.axis] + (backwards ? across : 0);
        while (outer.next()) {
            double piece = (backwards ? -across : across) * outer.share;
            columns.begin(from + (piece < 0 ? piece : 0) - outer.laps * records[at + SLIDE], Math.abs(piece));
            while (outer.bin != CutWalk.OUTSIDE && columns.next()) {
                if (columns.bin != CutWalk.OUTSIDE) {
                    addShare(outer.bin * columns.bins + columns.bin, outer.share * columns.share, records, at);
                }
            }
            from += piece;
        }
    }

    private void addShare(int cell, double share, double[] records, int at) {
        double scale = share * perUnit;
        long halves = (long) records[at + HALVES];
        int first = cell * width;
        sums[first] += ExactSums.nearest(scale * records[at + TENSOR]) * halves;
        sums[first + 1] += ExactSums.nearest(scale * records[at + TENSOR + 1]) * halves;
        sums[first + 2] += ExactSums.nearest(scale * records[at + TENSOR + 2]) * halves;
        if (width > 3) {
            sums[first + 3] += ExactSums.nearest(scale * records[at + TENSOR + 3]) * halves;
            sums[first + 4] += ExactSums.nearest(scale * records[at + TENSOR + 4]) * halves;
            sums[first + 5] += ExactSums.nearest(scale * records[at + TENSOR + 5]) * halves;
        }
    }

    /** Appends how many sums are not 0, and then each after its place, for {@link StressSums#addFrom}. All are 0 afterwards. */
    void moveTo(LongArrayList log) {
        for (int place = 0; place + width < rises.length; place++) {
            sums[place] += rises[place];
            rises[place + width] += rises[place];
        }
        Arrays.fill(rises, 0);
        int count = log.size();
        log.addLong(0);
        for (int place = 0; place < sums.length; place++) {
            if (sums[place] != 0) {
                log.addLong(place);
                log.addLong(sums[place]);
                sums[place] = 0;
            }
        }
        log.setLong(count, (log.size() - count - 1) / 2);
    }
}
