package dev.carom.grid;

import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;

/**
 * A coarse copy of the centres, sorted into rows as thick as the search range and along each row into narrow cells.
 *
 * <p>The candidates in a row are then one short stretch of memory, which is sifted as it is read. That makes it the
 * fastest grid, where the centres fill their bounds: memory goes with the volume. A rim of empty cells spares the
 * search for pairs all bounds tests. Not thread-safe.
 */
public final class RowGrid extends CellGrid {
    // A centre in the copy, as a packed point.
    private static final long FORWARD = 0;
    private static final long BACKWARD = 8;
    private static final int STRIDE_BITS = 4;
    private static final int STRIDE = 1 << STRIDE_BITS;

    /** The unit of the packed points is this many times less than a row is thick. */
    private static final double UNITS_PER_ROW = 256;

    /** Balls whose diameters are all above this share of the range count as equal. */
    private static final double ALIKE = 0.995;

    /** Rows are this much thicker than the range, to outweigh rounding. */
    private static final double SLACK = 1.000001;

    private final boolean spatial;
    private final OffHeap sorted = new OffHeap();

    /** The balls in the order of the copy. */
    private final IntColumn indices = new IntColumn();

    /** Where in the copy each cell starts, in bytes. */
    private final IntColumn starts = new IntColumn();

    private final IntColumn cells = new IntColumn();
    private final IntColumn places = new IntColumn();
    private double left;
    private double bottom;
    private double front;
    private double rowsPerLength;
    private double cellsPerLength;
    private int cellsPerRange;
    private int width;
    private int height;
    private int depth;

    /** No ball has more candidates for a pair than this. */
    private int mostAhead;

    private boolean alike;

    // The packed point round which the present search looks, and how far.
    private long forward;
    private long backward;
    private long limit;

    private int[] ends = new int[64];
    private int inStretches;

    @SuppressWarnings("UnusedVariable") // It keeps the JIT from dropping the reads.
    private int touched;

    public RowGrid(Balls balls) {
        super(balls);
        spatial = balls.dimensions() == 3;
    }

    /** How many cells {@link #build} would need with one cell to the range. */
    public double cellsNeeded(double range) {
        return rows(0, range) * rows(1, range) * (spatial ? rows(2, range) : 1);
    }

    private double rows(int axis, double range) {
        return Math.floor((balls.bounds().high(axis) - balls.bounds().low(axis)) / range) + 4;
    }

    /** Sorts the balls, with so many cells of a row to the range. */
    public void build(double range, int cellsToRange) {
        double thickness = SLACK * range;
        cellsPerRange = cellsToRange;
        rowsPerLength = 1 / thickness;
        cellsPerLength = cellsToRange / thickness;
        left = balls.bounds().low(0) - 1.5 * thickness;
        bottom = balls.bounds().low(1) - 1.5 * thickness;
        front = spatial ? balls.bounds().low(2) - 1.5 * thickness : 0;
        width = cellsToRange * (int) rows(0, range);
        height = (int) rows(1, range);
        depth = spatial ? (int) rows(2, range) : 1;
        int total = width * height * depth;
        sorted.reserve((balls.count() + 1L) * STRIDE);
        indices.makeRoom(balls.count());
        cells.makeRoom(balls.count());
        places.makeRoom(balls.count());
        starts.reset(total + 1L);
        count(0.5 * ALIKE * range);
        accumulate(total);
        scatter();
    }

    /** The balls are alike if all their extents pass the least. */
    private void count(double least) {
        alike = true;
        for (int index = 0; index < balls.count(); index++) {
            if (!balls.isOmitted(index)) {
                int plane = spatial ? (int) ((balls.centre(index, 2) - front) * rowsPerLength) : 0;
                int row = plane * height + (int) ((balls.centre(index, 1) - bottom) * rowsPerLength);
                int cell = row * width + (int) ((balls.centre(index, 0) - left) * cellsPerLength);
                int before = starts.get(cell);
                starts.set(cell, before + STRIDE);
                cells.set(index, cell);
                places.set(index, before);
                if (balls.extent(index) < least) {
                    alike = false;
                }
            }
        }
    }

    private void accumulate(int total) {
        int most = 0;
        for (int cell = 0, start = 0; cell <= total; cell++) {
            int size = starts.get(cell);
            most = Math.max(most, size);
            starts.set(cell, start);
            start += size;
        }
        mostAhead = (int) Math.min(balls.count(), (spatial ? 5L : 2L) * (2 * cellsPerRange + 1) * (most / STRIDE));
    }

    private void scatter() {
        for (int index = 0; index < balls.count(); index++) {
            if (!balls.isOmitted(index)) {
                int at = starts.get(cells.get(index)) + places.get(index);
                places.set(index, at);
                indices.set(at / STRIDE, index);
                long x = units(balls.centre(index, 0) - left);
                long y = units(balls.centre(index, 1) - bottom);
                long z = units(balls.centre(index, 2) - front);
                sorted.putLong(at + FORWARD, PackedPoints.forward(x, y, z));
                sorted.putLong(at + BACKWARD, PackedPoints.backward(x, y, z));
            }
        }
    }

    private long units(double length) {
        return PackedPoints.whole(length * (UNITS_PER_ROW * rowsPerLength));
    }

    @Override
    boolean siftsClosely() {
        return alike;
    }

    /** Searches the rest of a ball's own row, the next row, and three rows of the next plane. */
    @Override
    int ahead(int index, Found found, int before) {
        if (balls.isOmitted(index)) {
            return before;
        }
        int own = places.get(index);
        forward = sorted.getLong(own + FORWARD);
        backward = sorted.getLong(own + BACKWARD);
        limit = PackedPoints.limit(UNITS_PER_ROW);
        long[] pairs = found.withRoomFor(before + mostAhead);
        int first = cells.get(index) - cellsPerRange;
        int last = first + 2 * cellsPerRange + 1;
        int count = sift(index, own + STRIDE, starts.get(last), pairs, before);
        count = sift(index, starts.get(first + width), starts.get(last + width), pairs, count);
        for (int row = (height - 1) * width; spatial && row <= (height + 1) * width; row += width) {
            count = sift(index, starts.get(first + row), starts.get(last + row), pairs, count);
        }
        return count;
    }

    /** Pairs a first with the balls in a stretch of the copy whose centres may be within the limit. */
    private int sift(int first, int start, int end, long[] pairs, int before) {
        int count = before;
        for (int from = start, to; from != end; from = to) {
            to = Math.min(end, from + Long.SIZE * STRIDE);
            for (long bits = within(from, to); bits != 0; bits &= bits - 1) {
                pairs[count++] =
                        Found.pair(first, indices.get((to >> STRIDE_BITS) - 1L - Long.numberOfTrailingZeros(bits)));
            }
        }
        return count;
    }

    /** A bit for each centre, the lowest for the last. Storing candidates as they pass is slower. */
    private long within(int from, int to) {
        long bits = 0;
        for (int at = from; at < to; at += STRIDE) {
            bits = 2 * bits
                    + PackedPoints.oneIfWithin(
                            sorted.getLong(at + FORWARD) - forward, sorted.getLong(at + BACKWARD) - backward, limit);
        }
        return bits;
    }

    @Override
    public int near(double x, double y, double z, double range, Found found, int before) {
        int stretches = findStretches(x, y, z, range);
        long[] pairs = found.withRoomFor(before + inStretches);
        long unitsX = units(x - left);
        long unitsY = units(y - bottom);
        long unitsZ = units(z - front);
        forward = PackedPoints.forward(unitsX, unitsY, unitsZ);
        backward = PackedPoints.backward(unitsX, unitsY, unitsZ);
        limit = PackedPoints.limit(range * (UNITS_PER_ROW * rowsPerLength));
        int count = before;
        for (int k = 0; k < stretches; k += 2) {
            count = sift(0, ends[k], ends[k + 1], pairs, count);
        }
        return count;
    }

    /** Notes where each row's stretch within range starts and ends, and returns how many numbers that makes. */
    private int findStretches(double x, double y, double z, double range) {
        int first = clamped((x - range - left) * cellsPerLength, width);
        int last = clamped((x + range - left) * cellsPerLength, width);
        int lowest = clamped((y - range - bottom) * rowsPerLength, height);
        int highest = clamped((y + range - bottom) * rowsPerLength, height);
        int nearest = spatial ? clamped((z - range - front) * rowsPerLength, depth) : 0;
        int furthest = spatial ? clamped((z + range - front) * rowsPerLength, depth) : 0;
        int count = 2 * (furthest - nearest + 1) * (highest - lowest + 1);
        if (ends.length < count) {
            ends = new int[2 * count];
        }
        for (int plane = nearest, k = 0; plane <= furthest; plane++) {
            for (int row = plane * height + lowest; row <= plane * height + highest; row++) {
                ends[k++] = starts.get(row * width + first);
                ends[k++] = starts.get(row * width + last + 1);
            }
        }
        // Reading from every stretch at once lets the waits for memory overlap.
        int bytes = 0;
        for (int k = 0; k < count; k += 2) {
            bytes += ends[k + 1] - ends[k];
            touched += sorted.getInt(ends[k])
                    + sorted.getInt(Math.min(ends[k] + 64, ends[k + 1]))
                    + sorted.getInt(ends[k + 1]);
        }
        inStretches = bytes / STRIDE + 1;
        return count;
    }

    private static int clamped(double place, int size) {
        return Math.max(0, Math.min(size - 1, (int) place));
    }

    @Override
    public void close() {
        sorted.close();
        indices.close();
        starts.close();
        cells.close();
        places.close();
    }
}
