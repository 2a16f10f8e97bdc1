package dev.carom.kernel.cells;

import dev.carom.store.OffHeap;

/**
 * Scratch for one prediction: a body's motion as floats, the cells to screen it against, and what the screen found. All is
 * in the units of {@link Gauge}, and under gravity in a frame that falls. The cells are listed before the screen
 * runs, since listing them inside its loop is slower.
 *
 * <p>The screen gives each lane a <i>key</i>: the leading bits of a bound on its delay, with its slot in the rest. The sign
 * is flipped, so that misses, which are negative or NaN, come last. Keys are ints, whose minimum takes no branch.
 */
final class Scan extends OffHeap {
    static final int SLOT_MASK = 1023;
    static final int FIRST_KEY = key(0, 0);
    /** Takes more off the square of a distance than rounding can add in the whole quadratic. */
    static final float SHRINK = 1 - 0x1p-19f;

    /** From one listed block to the next, in bytes. */
    static final long STEP = 32;
    /** Further blocks of a cell may come up to here. That leaves a slot for the first of each, and one for the horizon. */
    private static final long LAST_FURTHER = ((SLOT_MASK + 1) / Lanes.WIDTH - Stencils.MOST_CELLS - 2) * STEP;

    private static final long IMAGE_STEP = 4;
    private static final long OFFSET = 8;
    private static final long OWN_VX = 20;

    /** The last block's slots are the horizon's. */
    private static final long LAST = ((SLOT_MASK + 1) / Lanes.WIDTH - 2) * STEP;

    final Shells shells;

    /** Now, from the centre of the body's cell. */
    float x;

    float y;
    float z;
    float vx;
    float vy;
    float vz;
    float radius;
    /** The time since the reference time. */
    float age;
    /** The enlarged contact distance, without the other's radius at the start of the epoch if sizes differ. */
    float contact;

    /** By how much it is enlarged. */
    float margin;
    /** Whether the floats are as close to the exact motion as {@link #contact} allows for. */
    boolean bounded;

    int cell;
    int stencil;
    int stencilEnd;
    /** The key of the delay for which the body stays in its cell and can meet none but those in the stencil. */
    int horizon;

    /** The end of the listed blocks. */
    long end;

    /** The least two keys, or else the horizon. */
    int best;

    int second;

    Scan(Shells shells) {
        super((SLOT_MASK + 1) / Lanes.WIDTH * STEP);
        clear(0, capacity());
        this.shells = shells;
    }

    static int key(int delayBits, int slot) {
        return (delayBits & ~SLOT_MASK) + (Integer.MIN_VALUE + slot);
    }

    /** The bound in a key that is not after the horizon. */
    static float delay(int key) {
        return Float.intBitsToFloat((key & ~SLOT_MASK) - Integer.MIN_VALUE);
    }

    /** Lists the blocks of the stencil's cells. Returns false if they have more lanes than keys have slots. */
    boolean list(Lanes lanes, Stencils stencils) {
        Mesh mesh = lanes.mesh();
        boolean spatial = mesh.dimensions() == 3;
        int own = cell;
        float ownX = x;
        float ownY = y;
        long to = 0;
        for (long at = stencil, last = stencilEnd; at != last; at += Stencils.STEP) {
            int neighbour = own + stencils.step(at);
            int home = mesh.home(neighbour);
            int count = mesh.count(home);
            putInt(to, mesh.firstBlock(home));
            putInt(to + IMAGE_STEP, mesh.imageStep(neighbour));
            putFloat(to + OFFSET, stencils.offset(at, 0) - ownX);
            putFloat(to + OFFSET + Float.BYTES, stencils.offset(at, 1) - ownY);
            if (spatial) {
                putFloat(to + OFFSET + 2 * Float.BYTES, stencils.offset(at, 2) - z);
            }
            for (; count > Lanes.WIDTH; count -= Lanes.WIDTH, to += STEP) {
                if (to > LAST_FURTHER) {
                    return false;
                }
                putInt(to + STEP, lanes.nextBlock(block(to)));
                putLong(to + STEP + IMAGE_STEP, getLong(to + IMAGE_STEP));
                putLong(to + STEP + IMAGE_STEP + Long.BYTES, getLong(to + IMAGE_STEP + Long.BYTES));
            }
            to += STEP & (-count >> 31);
        }
        end = to;
        return true;
    }

    /**
     * Lists the blocks of one more cell, which slides along x. Returns false if they do not fit.
     *
     * @param ownVx the body's velocity as that cell sees it
     */
    boolean add(Lanes lanes, int home, int imageStep, float offsetX, float offsetY, float offsetZ, float ownVx) {
        int block = lanes.mesh().firstBlock(home);
        for (int left = lanes.mesh().count(home); end <= LAST; left -= Lanes.WIDTH, block = lanes.nextBlock(block)) {
            putInt(end, block);
            putInt(end + IMAGE_STEP, imageStep);
            putFloat(end + OFFSET, offsetX);
            putFloat(end + OFFSET + Float.BYTES, offsetY);
            putFloat(end + OFFSET + 2 * Float.BYTES, offsetZ);
            putFloat(end + OWN_VX, ownVx);
            end += STEP & (-left >> 31);
            if (left <= Lanes.WIDTH) {
                return true;
            }
        }
        return false;
    }

    /** For blocks that were {@linkplain #add added}. */
    float vxIn(long at) {
        return getFloat(at + OWN_VX);
    }

    int imageStep(long at) {
        return getInt(at + IMAGE_STEP);
    }

    int block(long at) {
        return getInt(at);
    }

    /** From the body to the centre of the block's cell. */
    float offset(long at, int axis) {
        return getFloat(at + OFFSET + (long) axis * Float.BYTES);
    }

    private static long placeOf(int key) {
        return (key & SLOT_MASK) / Lanes.WIDTH * STEP;
    }

    /** For the horizon, some lane. */
    int laneOf(int key) {
        return getInt(placeOf(key)) + (key & (Lanes.WIDTH - 1));
    }

    int imageStepOf(int key) {
        return imageStep(placeOf(key));
    }
}
