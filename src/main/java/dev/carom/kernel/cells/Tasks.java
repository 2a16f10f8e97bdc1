package dev.carom.kernel.cells;

import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.Search;
import dev.carom.store.OffHeap;
import java.util.stream.Stream;

/**
 * What the {@link CellScreen} reads and writes. A <i>task</i> is one {@link Scan} against one block of lanes.  Tasks are named by their places, which are
 * {@link #STEP} apart.
 */
final class Tasks extends OffHeap {
    static final int STEP = 32;

    /** A key can name so many tasks of a scan. */
    static final int MOST_PER_SCAN = (DelayKeys.SLOT_MASK + 1) / Lanes.WIDTH - 1;

    private static final long BLOCK = 0;

    private static final long IMAGE_STEP = 8;
    private static final long OWN_VX = 12;
    private static final long OFFSET = 16;

    private static final int KEY_SHIFT = Integer.numberOfTrailingZeros(STEP / Lanes.WIDTH);

    final Scan[] scans = Stream.generate(Scan::new).limit(Search.MOST_AT_ONCE).toArray(Scan[]::new);
    final Shells shells;

    /** For each scan, what the vector screen has found in each lane: the next three. */
    final int[] leaders = new int[3 * Lanes.WIDTH * Search.MOST_AT_ONCE];

    /** For each scan, its least two {@link DelayKeys}. */
    final int[] best = new int[Search.MOST_AT_ONCE];

    final int[] second = new int[Search.MOST_AT_ONCE];

    /** For each scan, how many of its lanes are clear. */
    final int[] cleared = new int[Search.MOST_AT_ONCE];

    /** For each task, a vector of keys. */
    int[] keys = {};

    /** The same of −1 where a lane is <i>clear</i>, and 0 where it has no bound: within the margin of contact, or unbounded. */
    int[] clear = {};

    /** Where the screen for steps keeps each task's pairs between its passes. */
    float[] pairs = {};

    int end;

    private final boolean stepped;

    Tasks(boolean stepped) {
        this.stepped = stepped;
        shells = new Shells();

        makeRoom(2 * Search.MOST_AT_ONCE);
    }

    /** For so many more. */
    private void makeRoom(long more) {
        if (end + more * STEP > capacity()) {
            reserve(end + more * STEP);
            int lanes = (int) (capacity() / STEP) * Lanes.WIDTH;
            keys = new int[lanes];
            clear = new int[lanes];
            pairs = new float[stepped ? Shells.COLUMNS * lanes : 0];
        }
    }

    /** Starts afresh with the cells in the stencils of the first so many scans. */
    void list(int count, Lanes lanes, Stencils stencils) {
        end = 0;
        for (int number = listWhileRoom(0, count, lanes, stencils);
                number < count;
                number = listWhileRoom(number, count, lanes, stencils)) {
            makeRoom(capacity() / STEP);
        }
    }

    /** Returns the first scan that did not fit. It calls nothing, so that what it reads stays in registers. */
    private int listWhileRoom(int from, int count, Lanes lanes, Stencils stencils) {
        Mesh mesh = lanes.mesh();
        boolean spatial = mesh.dimensions() == 3;
        long room = capacity() - (Stencils.MOST_CELLS + 1L) * STEP;
        long to = end;
        for (int number = from; number < count; number++) {
            Scan scan = scans[number];
            if (to > room) {
                return number;
            }
            for (long at = stencils.start(scan.sides), last = stencils.end(scan.sides);
                    at != last;
                    at += Stencils.STEP) {
                int neighbour = scan.cell + stencils.step(at);
                int home = mesh.home(neighbour);
                int tenants = mesh.count(home);
                set(to, mesh.firstBlock(home), mesh.imageStep(neighbour), scan.vx);
                setOffset(
                        to,
                        stencils.offset(at, 0) - scan.x,
                        stencils.offset(at, 1) - scan.y,
                        spatial ? stencils.offset(at, 2) - scan.z : 0);
                if (tenants > Lanes.WIDTH) {
                    if (to + (long) tenants * (STEP / Lanes.WIDTH) > room) {
                        return number;
                    }
                    to = addFurtherBlocks(to, tenants, lanes);
                }
                to += STEP & (-tenants >> 31);
            }
            end = (int) to;
            scan.end = (int) to;
        }
        return count;
    }

    /** Repeats a task for the other blocks of its cell, and returns the place of the last. */
    private long addFurtherBlocks(long first, int tenants, Lanes lanes) {
        long to = first;
        for (int left = tenants; left > Lanes.WIDTH; left -= Lanes.WIDTH, to += STEP) {
            set(to + STEP, lanes.nextBlock(block(to)), imageStep(to), ownVx(to));
            setOffset(to + STEP, offset(to, 0), offset(to, 1), offset(to, 2));
        }
        return to;
    }

    /**
     * Lists one more cell for a scan, which must be the last so far.
     *
     * @param ownVx the body's velocity as that cell sees it
     */
    void add(
            Scan scan, Lanes lanes, int home, int imageStep, float offsetX, float offsetY, float offsetZ, float ownVx) {
        int tenants = lanes.mesh().count(home);
        makeRoom(tenants / Lanes.WIDTH + 1);
        set(end, lanes.mesh().firstBlock(home), imageStep, ownVx);
        setOffset(end, offsetX, offsetY, offsetZ);
        end = (int) addFurtherBlocks(end, tenants, lanes) + (STEP & (-tenants >> 31));
        scan.end = end;
    }

    private void set(long at, int block, int imageStep, float ownVx) {
        putInt(at + BLOCK, block);

        putInt(at + IMAGE_STEP, imageStep);
        putFloat(at + OWN_VX, ownVx);
    }

    private void setOffset(long at, float x, float y, float z) {
        putFloat(at + OFFSET, x);
        putFloat(at + OFFSET + Float.BYTES, y);
        putFloat(at + OFFSET + 2 * Float.BYTES, z);
    }

    /** Where the tasks of a scan begin. */
    int start(int number) {
        return number == 0 ? 0 : scans[number - 1].end;
    }

    int block(long at) {
        return getInt(at + BLOCK);
    }

    int imageStep(long at) {
        return getInt(at + IMAGE_STEP);
    }

    float ownVx(long at) {
        return getFloat(at + OWN_VX);
    }

    /** From the body to the centre of the block's cell. */
    float offset(long at, int axis) {
        return getFloat(at + OFFSET + (long) axis * Float.BYTES);
    }

    /** Where a task's keys begin.  */
    static int firstKey(int at) {
        return at >> KEY_SHIFT;
    }

    /** The task that a key names, for a scan that begins there. */
    static int taskOf(int key, int start) {
        return start + ((key & DelayKeys.SLOT_MASK & -Lanes.WIDTH) << KEY_SHIFT);
    }
}
