package dev.carom.kernel.cells;

import dev.carom.kernel.region.Events;
import dev.carom.kernel.search.JitWarmUp;
import dev.carom.store.Bodies;
import dev.carom.store.IntColumn;
import java.util.Arrays;

/**
 * The floats that the screen reads: for each body its position at a reference time, counted from its cell's centre, and
 * its velocity. They are a cache of the exact state, on the heap because only there can every JDK load vectors. They are
 * packed because gathering a list's neighbours costs what the vector arithmetic saves.
 *
 * <p>A <i>block</i> holds one vector of each column, and a cell a chain of as many blocks as it needs. A block and a lane
 * are named by their places in the first column. Not thread-safe.
 */
final class Lanes implements AutoCloseable {
    static final int WIDTH = JitWarmUp.LANES;

    static final int X = 0;
    static final int VX = WIDTH;
    static final int Y = 2 * WIDTH;
    static final int VY = 3 * WIDTH;
    /** The bits of an int: the {@linkplain Events entry} for the body, and the flag below. */
    static final int TENANT = 4 * WIDTH;

    static final int Z = 5 * WIDTH;
    static final int VZ = 6 * WIDTH;

    /** The floats bound this tenant's contact times. Any other is always to be solved. */
    static final int BOUNDED = Integer.MIN_VALUE;
    /** No image has this code. */
    static final int VACANT = BOUNDED | (1 << Bodies.HANDLE_BITS) - 1;

    /** A lane at this position is clear of every body, and never a hit. */
    private static final float NOWHERE = Float.POSITIVE_INFINITY;

    private static final int MOST_FLOATS = 1 << 30;
    private static final int NO_BLOCK = -1;

    private final Mesh mesh;
    private final boolean spatial;
    private final boolean sized;
    private final int radiusColumn;
    private final float[] vacantBlock;
    /** For each block, the next in its cell or among the spare ones. */
    private final IntColumn links = new IntColumn();

    private float[] floats = new float[0];
    private int used;
    private int spare;
    private int mostBlocks;

    Lanes(Mesh mesh, boolean sized) {
        this.mesh = mesh;
        this.sized = sized;
        spatial = mesh.dimensions() == 3;
        radiusColumn = radiusColumn(spatial);
        vacantBlock = vacantBlock(spatial, sized);
    }

    /** It is there only if sizes differ. */
    static int radiusColumn(boolean spatial) {
        return (spatial ? VZ : TENANT) + WIDTH;
    }

    static float[] vacantBlock(boolean spatial, boolean sized) {
        float[] block = new float[radiusColumn(spatial) + (sized ? WIDTH : 0)];
        Arrays.fill(block, X, X + WIDTH, NOWHERE);
        Arrays.fill(block, TENANT, TENANT + WIDTH, Float.intBitsToFloat(VACANT));
        return block;
    }

    /** Starts anew for an empty mesh, with room for so many blocks and some more. */
    void reset(int blocks) {
        used = 0;
        mostBlocks = 1;
        spare = NO_BLOCK;
        if (floats.length < (blocks + blocks / 8L) * vacantBlock.length) {
            floats = new float[0];
            grow((blocks + blocks / 4L) * vacantBlock.length);
        }
    }

    private void grow(long length) {
        if (length > MOST_FLOATS) {
            throw new OutOfMemoryError("the cells of one tile would need " + length * Float.BYTES + " bytes");
        }
        floats = Arrays.copyOf(floats, (int) length);
        links.makeRoom(length / WIDTH);
    }

    Mesh mesh() {
        return mesh;
    }

    /** Valid until the next {@link #add}. */
    float[] floats() {
        return floats;
    }

    /** The same lane, in a way that shows the JIT that adding a column cannot overflow. It then needs no instruction. */
    static int inRange(int lane) {
        return lane & (MOST_FLOATS - 1);
    }

    /** No cell has more. */
    int mostBlocks() {
        return mostBlocks;
    }

    int nextBlock(int block) {
        return links.get(inRange(block) / WIDTH);
    }

    /** Reads from the cache lines that follow a lane in its block. */
    int touch(int lane) {
        int at = inRange(lane);
        return Float.floatToRawIntBits(
                floats[at + X] + floats[at + Y] + floats[at + TENANT] + (spatial ? floats[at + VZ] : 0));
    }

    int tenant(int lane) {
        return tenant(floats, lane);
    }

    static int tenant(float[] floats, int lane) {
        return Float.floatToRawIntBits(floats[lane + TENANT]);
    }

    /** Takes a lane in a cell, which is then to be written. */
    int add(int cell) {
        int count = mesh.count(cell);
        if ((count & (WIDTH - 1)) == 0) {
            int block = freshBlock();
            mostBlocks = Math.max(mostBlocks, count / WIDTH + 1);
            links.set(block / WIDTH, mesh.firstBlock(cell));
            mesh.setFirstBlock(cell, block);
        }
        mesh.setCount(cell, count + 1);
        return mesh.firstBlock(cell) + (count & (WIDTH - 1));
    }

    private int freshBlock() {
        int block = spare;
        if (block != NO_BLOCK) {
            spare = nextBlock(block);
            return block;
        }
        if (used + vacantBlock.length > floats.length) {
            grow(used + used / 2L + vacantBlock.length);
        }
        System.arraycopy(vacantBlock, 0, floats, used, vacantBlock.length);
        used += vacantBlock.length;
        return used - vacantBlock.length;
    }

    /** The cell's last tenant takes the lane over. Returns that body. */
    int remove(int cell, int lane) {
        float[] all = floats;
        int count = mesh.count(cell) - 1;
        int block = mesh.firstBlock(cell);
        int last = block + (count & (WIDTH - 1));
        int moved = Events.partner(tenant(last) & ~BOUNDED);
        all[lane + TENANT] = all[last + TENANT];
        all[lane + X] = all[last + X];
        all[lane + VX] = all[last + VX];
        all[lane + Y] = all[last + Y];
        all[lane + VY] = all[last + VY];
        if (spatial) {
            all[lane + VZ] = all[last + VZ];
            all[lane + Z] = all[last + Z];
        }
        if (sized) {
            all[lane + radiusColumn] = all[last + radiusColumn];
        }
        all[last + TENANT] = Float.intBitsToFloat(VACANT);
        all[last + X] = NOWHERE;
        mesh.setCount(cell, count);
        if (last == block) {
            mesh.setFirstBlock(cell, nextBlock(block));
            links.set(block / WIDTH, spare);
            spare = block;
        }
        return moved;
    }

    /** The lane of a tenant that is in the cell. */
    int find(int cell, int tenant) {
        for (int block = mesh.firstBlock(cell); ; block = nextBlock(block)) {
            for (int lane = block; lane < block + WIDTH; lane++) {
                if (tenant(lane) == tenant) {
                    return lane;
                }
            }
        }
    }

    /** Enters the body that the scan is aimed for. */
    void write(int lane, Scan scan) {
        float[] all = floats;
        all[lane + TENANT] = Float.intBitsToFloat(scan.tenant);
        all[lane + X] = scan.x - scan.vx * scan.age;
        all[lane + VX] = scan.vx;
        all[lane + Y] = scan.y - scan.vy * scan.age;
        all[lane + VY] = scan.vy;
        if (spatial) {
            all[lane + VZ] = scan.vz;
            all[lane + Z] = scan.z - scan.vz * scan.age;
        }
        if (sized) {
            all[lane + radiusColumn] = scan.radius;
        }
    }

    /** Enters a tenant that nothing meets until it is written, or if it is not bounded one that is always to be solved. */
    void writeNowhere(int lane, int tenant) {
        floats[lane + TENANT] = Float.intBitsToFloat(tenant);
        floats[lane + X] = NOWHERE;
    }

    @Override
    public void close() {
        links.close();
    }
}
