package dev.carom.kernel.cells;

import dev.carom.kernel.search.DelayKeys;
import dev.carom.kernel.search.Search;
import dev.carom.store.OffHeap;
import java.util.stream.Stream;

/**
 * What the {@link CellScreen} reads and writes. A <i>task</i> is one {@link Scan} against one block of lanes. Tasks are
 * named by their places, which are {@link #STEP} apart. Those of all scans form one list, so the screen has no inner loop
 * whose end the processor must guess.
 */
final class Tasks extends OffHeap {
    static final int STEP = 32;

    /** A key can name so many tasks of a scan. */
    static final int MOST_PER_SCAN = (DelayKeys.SLOT_MASK + 1) / Lanes.WIDTH - 1;

    // The columns of a task's pairs that are left when the screen is done.
    static final int KEY = 0;

    /** Negative where a lane is <i>clear</i>. Any other has no bound: it is within the margin of contact, or unbounded. */
    static final int CLEAR = Lanes.WIDTH;

    /** From one scan's {@link #leaders} to the next. */
    static final int LEADERS = 4 * Lanes.WIDTH;

    /** Hardly any batch has more. */
    private static final int USUAL = 16 * Search.MOST_AT_ONCE;

    private static final long BLOCK = 0;
    private static final long SCAN = 4;
    private static final long IMAGE_STEP = 8;
    private static final long OWN_VX = 12;
    private static final long WAY = 16;
    private static final long FLOOR = 20;

    private static final int SLOT_SHIFT = Integer.numberOfTrailingZeros(STEP / Lanes.WIDTH);

    final Scan[] scans = Stream.generate(Scan::new).limit(Search.MOST_AT_ONCE).toArray(Scan[]::new);
    final Shells shells = new Shells();
    final Stencils stencils;
    private final int columns;

    /** For each scan, three vectors: the least two keys in each lane, and how many lanes have been clear so far. */
    final int[] leaders = new int[LEADERS * Search.MOST_AT_ONCE];

    /** For each task, some columns with a value for each lane. */
    int[] pairs;

    int end;

    Tasks(Stencils stencils, boolean stepped) {
        this.stencils = stencils;
        columns = columns(stepped);
        makeRoom(USUAL);
        pairs = new int[firstPair(USUAL * STEP)];
    }

    static int columns(boolean stepped) {
        return stepped ? 6 : 2;
    }

    /** For so many more. */
    private void makeRoom(long more) {
        reserve(end + more * STEP);
    }

    /** Starts afresh with the cells in the stencils of the first so many scans. */
    void list(int count, Lanes lanes) {
        end = 0;
        makeRoom((long) count * Stencils.MOST_CELLS);
        for (int number = 0; number < count; number++) {
            Scan scan = scans[number];
            int start = end;
            long last = stencils.end(scan.sides);
            for (long way = listWhileSingle(number, stencils.start(scan.sides), last, lanes.mesh());
                    way != last;
                    way = listWhileSingle(number, way + Stencils.STEP, last, lanes.mesh())) {
                int tenants = lanes.mesh().count(lanes.mesh().home(scan.cell + stencils.step(way)));
                makeRoom((long) (count - number) * Stencils.MOST_CELLS + tenants / Lanes.WIDTH);
                addFurtherBlocks(tenants, lanes);
            }
            finish(scan, start);
        }
    }

    /** Stops at the first cell that has more blocks than one, with the task for that one written. */
    private long listWhileSingle(int number, long from, long last, Mesh mesh) {
        Scan scan = scans[number];
        long to = end;
        long way = from;
        for (; way != last; way += Stencils.STEP) {
            int neighbour = scan.cell + stencils.step(way);
            int home = mesh.home(neighbour);
            int tenants = mesh.count(home);
            set(to, number, mesh.firstBlock(home), mesh.imageStep(neighbour), (int) way, scan.vx);
            if (tenants > Lanes.WIDTH) {
                break;
            }
            to += STEP & (-tenants >> 31);
        }
        end = (int) to;
        return way;
    }

    private void finish(Scan scan, int start) {
        putInt(start + FLOOR, DelayKeys.MISS);
        scan.end = end;
        if (firstPair(end) > pairs.length) {
            pairs = new int[2 * firstPair(end)];
        }
    }

    private void set(long at, int scan, int block, int imageStep, int way, float ownVx) {
        putInt(at + BLOCK, block);
        putInt(at + SCAN, scan);
        putInt(at + IMAGE_STEP, imageStep);
        putFloat(at + OWN_VX, ownVx);
        putInt(at + WAY, way);
        putInt(at + FLOOR, Integer.MIN_VALUE);
    }

    /** Keeps the task that has been written at the end, and repeats it for the other blocks of its cell. */
    private void addFurtherBlocks(int tenants, Lanes lanes) {
        for (int left = tenants; left > Lanes.WIDTH; left -= Lanes.WIDTH, end += STEP) {
            set(end + (long) STEP, scan(end), lanes.nextBlock(block(end)), imageStep(end), way(end), ownVx(end));
        }
        end += STEP & (-tenants >> 31);
    }

    /**
     * Lists one more cell for a scan, which must be the last so far.
     *
     * @param ownVx the body's velocity as that cell sees it
     */
    void add(int scan, Lanes lanes, int home, int imageStep, float offsetX, float offsetY, float offsetZ, float ownVx) {
        int tenants = lanes.mesh().count(home);
        makeRoom(tenants / Lanes.WIDTH + 1);
        set(
                end,
                scan,
                lanes.mesh().firstBlock(home),
                imageStep,
                stencils.oddWay(end / STEP, offsetX, offsetY, offsetZ),
                ownVx);
        addFurtherBlocks(tenants, lanes);
        finish(scans[scan], start(scan));
    }

    /** Where the tasks of a scan begin. */
    int start(int scan) {
        return scan == 0 ? 0 : scans[scan - 1].end;
    }

    int block(long at) {
        return getInt(at + BLOCK);
    }

    /** Its number. */
    int scan(long at) {
        return getInt(at + SCAN);
    }

    int imageStep(long at) {
        return getInt(at + IMAGE_STEP);
    }

    /** From the body's cell to the block's. */
    int way(long at) {
        return getInt(at + WAY);
    }

    /** A miss for the first task of a scan, and otherwise the least int. The screen raises the keys so far to this. */
    int floor(long at) {
        return getInt(at + FLOOR);
    }

    float ownVx(long at) {
        return getFloat(at + OWN_VX);
    }

    /** The lanes of the tasks before this one. A key holds the low bits of its lane's slot. */
    static int firstSlot(int at) {
        return at >> SLOT_SHIFT;
    }

    /** Where a task's pairs begin. */
    int firstPair(int at) {
        return columns * firstSlot(at);
    }

    /** The task that a key names, for a scan that begins there. */
    static int taskOf(int key, int start) {
        return start + (((key - firstSlot(start)) & DelayKeys.SLOT_MASK & -Lanes.WIDTH) << SLOT_SHIFT);
    }
}
