package dev.carom.grid;

import dev.carom.store.IntColumn;

/**
 * Isobe's grid for open and dilute space, which stores only the occupied cells.
 *
 * <p>The paper's arrays are here by name: A holds the particles, bucket by bucket; BX, BY and BZ their cells; C and D
 * the start and length of each bucket, a run of L cells in one row. Where all buckets fit in the table they lie in
 * serial order, as in the paper. Where they do not, as when one particle is very high, each row starts at a hash of its
 * 64-bit serial. Memory is thus O(N) whatever the extent, and a look-up reads O(1) entries. A cell may hold several
 * centres, so it can be as large as the search range. Not thread-safe.
 */
public final class HashedGrid extends CellGrid {
    /** Cells further out than this are merged into the outermost, which costs time but loses nothing. */
    private static final int FURTHEST = 1 << 29;

    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private final IntColumn a = new IntColumn();
    private final IntColumn bx = new IntColumn();
    private final IntColumn by = new IntColumn();
    private final IntColumn bz = new IntColumn();
    private final IntColumn c = new IntColumn();
    private final IntColumn d = new IntColumn();
    private final double[] origin = new double[3];
    private final int[] first = new int[3];
    private final int[] last = new int[3];
    private double cellsPerLength;
    private double builtRange;
    private int bucketBits;
    private int tableBits;
    private long bucketsPerRow;
    private boolean serialOrder;
    private int packed;

    public HashedGrid(Balls balls) {
        super(balls);
    }

    /** Sorts the balls into cells of the given side, with L = 2^bucketBits cells to a bucket. */
    public void build(double side, int bucketBits, double range) {
        int count = balls.count();
        cellsPerLength = 1 / side;
        builtRange = range;
        this.bucketBits = bucketBits;
        // Cells are counted from a particle in the middle of the list, since a corner of the bounds may be far away.
        int middle = count / 2;
        for (int tried = 0; tried < count && balls.isOmitted(middle); tried++) {
            middle = (middle + 1) % count;
        }
        for (int axis = 0; axis < 3; axis++) {
            origin[axis] = balls.centre(middle, axis);
            first[axis] = along(balls.bounds().low(axis), axis);
            last[axis] = along(balls.bounds().high(axis), axis);
        }
        bucketsPerRow = ((last[0] - first[0]) >> bucketBits) + 1L;
        tableBits = Integer.SIZE - Integer.numberOfLeadingZeros(count) + 1;
        double buckets = (double) bucketsPerRow * (last[1] - first[1] + 1.0) * (last[2] - first[2] + 1.0);
        serialOrder = buckets <= 1 << tableBits;
        pack(serialOrder ? (int) buckets : 1 << tableBits);
    }

    private void pack(int buckets) {
        int count = balls.count();
        a.makeRoom(count);
        bx.makeRoom(count);
        by.makeRoom(count);
        bz.makeRoom(count);
        c.makeRoom(buckets);
        d.reset(buckets);
        for (int index = 0; index < count; index++) {
            if (!balls.isOmitted(index)) {
                d.increment(bucket(cell(index, 0), cell(index, 1), cell(index, 2)));
            }
        }
        packed = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            c.set(bucket, packed);
            packed += d.get(bucket);
        }
        d.reset(buckets);
        for (int index = 0; index < count; index++) {
            if (balls.isOmitted(index)) {
                continue;
            }
            int x = cell(index, 0);
            int y = cell(index, 1);
            int z = cell(index, 2);
            int bucket = bucket(x, y, z);
            int entry = c.get(bucket) + d.increment(bucket);
            a.set(entry, index);
            bx.set(entry, x);
            by.set(entry, y);
            bz.set(entry, z);
        }
    }

    @Override
    int ahead(int number, Found found, int before) {
        if (number >= packed) {
            return before;
        }
        int index = a.get(number);
        double x = balls.centre(index, 0);
        double y = balls.centre(index, 1);
        int left = clamped(x - builtRange, 0);
        int right = clamped(x + builtRange, 0);
        int top = clamped(y + builtRange, 1);
        int ownRow = cell(index, 1);
        int ownPlane = cell(index, 2);
        int count = scanRow(left, right, ownRow, ownPlane, index, found, before);
        for (int row = ownRow + 1; row <= top; row++) {
            count = scanRow(left, right, row, ownPlane, -1, found, count);
        }
        if (balls.dimensions() == 3) {
            int bottom = clamped(y - builtRange, 1);
            int back = clamped(balls.centre(index, 2) + builtRange, 2);
            count = scanBlock(left, right, bottom, top, ownPlane + 1, back, found, count);
        }
        long[] pairs = found.pairs();
        for (int k = before; k < count; k++) {
            pairs[k] |= Found.pair(index, 0);
        }
        return count;
    }

    @Override
    public int near(double x, double y, double z, double range, Found found, int before) {
        int left = clamped(x - range, 0);
        int right = clamped(x + range, 0);
        int bottom = clamped(y - range, 1);
        int top = clamped(y + range, 1);
        return scanBlock(left, right, bottom, top, clamped(z - range, 2), clamped(z + range, 2), found, before);
    }

    private int scanBlock(int left, int right, int bottom, int top, int front, int back, Found found, int before) {
        int count = before;
        for (int plane = front; plane <= back; plane++) {
            for (int row = bottom; row <= top; row++) {
                count = scanRow(left, right, row, plane, -1, found, count);
            }
        }
        return count;
    }

    /** Adds the occupants of a stretch of one row whose index is above the given one. */
    private int scanRow(int left, int right, int row, int plane, int above, Found found, int before) {
        int from = bucket(left, row, plane);
        int to = from + ((right - first[0]) >> bucketBits) - ((left - first[0]) >> bucketBits);
        int tableSize = 1 << tableBits;
        int count = before;
        if (to >= tableSize) {
            int wrapped = Math.min(from - 1, to - tableSize);
            if (wrapped >= 0) {
                count = scanBuckets(0, wrapped, left, right, row, plane, above, found, count);
            }
            to = tableSize - 1;
        }
        return scanBuckets(from, to, left, right, row, plane, above, found, count);
    }

    private int scanBuckets(
            int from, int to, int left, int right, int row, int plane, int above, Found found, int before) {
        int start = c.get(from);
        int end = c.get(to) + d.get(to);
        long[] pairs = found.withRoomFor(before + end - start + 1);
        int count = before;
        for (long at = IntColumn.STEP * start; at != IntColumn.STEP * end; at += IntColumn.STEP) {
            int index = a.at(at);
            int x = bx.at(at);
            int otherRow = (by.at(at) ^ row) | (bz.at(at) ^ plane);
            // Each term is negative exactly when the entry is not wanted.
            int unwanted = (x - left) | (right - x) | (index - above - 1) | otherRow | -otherRow;
            pairs[count] = index;
            count += ~unwanted >>> 31;
        }
        return count;
    }

    /** The most entries that a look-up of one cell reads. */
    int longestBucket() {
        int longest = 0;
        for (int entry = 0; entry < packed; entry++) {
            longest = Math.max(longest, d.get(bucket(bx.get(entry), by.get(entry), bz.get(entry))));
        }
        return longest;
    }

    private int bucket(int x, int y, int z) {
        long rowSerial = (z - (long) first[2]) * (last[1] - first[1] + 1L) + (y - first[1]);
        long rowStart = serialOrder ? rowSerial * bucketsPerRow : (rowSerial * GOLDEN) >>> (Long.SIZE - tableBits);
        return (int) (rowStart + ((x - first[0]) >> bucketBits)) & ((1 << tableBits) - 1);
    }

    private int cell(int index, int axis) {
        return axis < balls.dimensions() ? along(balls.centre(index, axis), axis) : 0;
    }

    private int along(double coordinate, int axis) {
        int cell = (int) Math.floor((coordinate - origin[axis]) * cellsPerLength);
        return Math.max(-FURTHEST, Math.min(FURTHEST, cell));
    }

    private int clamped(double coordinate, int axis) {
        return Math.max(first[axis], Math.min(last[axis], along(coordinate, axis)));
    }

    @Override
    public void close() {
        a.close();
        bx.close();
        by.close();
        bz.close();
        c.close();
        d.close();
    }
}
