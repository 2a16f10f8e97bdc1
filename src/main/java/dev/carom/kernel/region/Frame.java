package dev.carom.kernel.region;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Shift;
import dev.carom.dynamics.Space;
import dev.carom.model.StalledException;
import dev.carom.store.Bodies;
import dev.carom.store.Branchless;
import dev.carom.store.OffHeap;

/**
 * How a region sees periodic space. Each body has an offset, the whole periods that take its stored position into the
 * region. Along an axis where the region spans the whole period it <i>wraps</i>, and a pair may also meet across up to
 * {@value #FURTHEST_IMAGE} periods; an image code says how many. Code 0 marks the common pair whose stored positions
 * need no shift at all.
 */
public final class Frame implements AutoCloseable {
    public static final int FURTHEST_IMAGE = 2;

    private static final int IMAGES = 2 * FURTHEST_IMAGE + 1;
    private static final int OFFSET_BITS = 21;
    private static final int MOST_PERIODS = 500_000;

    private static final long[] IMAGE_OF_CODE = new long[1 << Bodies.HANDLE_BITS];

    static {
        for (int code = 1; code <= IMAGES * IMAGES * IMAGES; code++) {
            for (int axis = 0, digits = code - 1; axis < 3; axis++, digits /= IMAGES) {
                IMAGE_OF_CODE[code] += packed(axis, digits % IMAGES - FURTHEST_IMAGE);
            }
        }
    }

    private final Space space;
    private final Shift shift;
    private final Shift noShift;
    private final boolean[] wraps = new boolean[3];
    private final OffHeap offsets = new OffHeap();

    /** The periods that each code stands for. */
    private long[] periodsOfCode = IMAGE_OF_CODE;

    /** How far along x the image above was when the bodies were last located, and that less the nearest whole periods. */
    private double slide;

    private double shortSlide;
    private boolean flat;
    private double shortestPeriod = Double.POSITIVE_INFINITY;

    Frame(Space space) {
        this.space = space;
        shift = new Shift(space);
        noShift = new Shift(space);
    }

    /** Fixes the sliding images where they are at a time. The bodies are then to be located anew. */
    public void slideTo(Epoch epoch, double time) {
        shift.enter(epoch);
        slide = epoch.shear().slide(time);
        int periods = (int) Math.rint(slide / space.size(0));
        shortSlide = slide - periods * space.size(0);
        if (periods != 0 && periodsOfCode == IMAGE_OF_CODE) {
            periodsOfCode = IMAGE_OF_CODE.clone();
        }
        for (int code = 1; periodsOfCode != IMAGE_OF_CODE && code < periodsOfCode.length; code++) {
            periodsOfCode[code] = IMAGE_OF_CODE[code] - packed(0, imageAlong(code, 1) * periods);
        }
    }

    /** What an image along y adds to x in the region. */
    public double shortSlide() {
        return shortSlide;
    }

    public boolean wraps(int axis) {
        return wraps[axis];
    }

    public void setWraps(int axis, boolean value) {
        wraps[axis] = value;
        shortestPeriod = Double.POSITIVE_INFINITY;
        for (int each = 0; each < space.dimensions(); each++) {
            shortestPeriod = wraps[each] ? Math.min(shortestPeriod, space.size(each)) : shortestPeriod;
        }
    }

    public boolean wrapsAtAll() {
        return shortestPeriod < Double.POSITIVE_INFINITY;
    }

    /** Makes room for the bodies, once it is settled where the region wraps. A flat one needs no offsets set. */
    public void resize(int bodies, boolean anyOffset) {
        flat = !anyOffset && !wrapsAtAll();
        offsets.reserve(flat ? 0 : (long) bodies * Long.BYTES);
    }

    /** Whether every body is where it is stored, with no images, as in most tiles. */
    public boolean isFlat() {
        return flat;
    }

    /** One axis's part of the packed offsets of a body, which are the sum of their parts. */
    private static long packed(int axis, int periods) {
        return (long) periods << (axis * OFFSET_BITS);
    }

    /** As {@link #packed}, for a count that nothing else bounds. The difference of any two must still fit. */
    public static long packedOffset(int axis, int periods) {
        if (Math.abs((long) periods) >= MOST_PERIODS) {
            throw new StalledException(
                    "A particle is so much faster than the rest that it has crossed the periodic box " + MOST_PERIODS
                            + " times in one epoch, and cannot be followed. Make it heavier, or the box larger.");
        }
        return packed(axis, periods);
    }

    private static int unpacked(long packed, int axis) {
        // The bias stops a negative part from borrowing from the one above.
        int bias = 1 << (OFFSET_BITS - 1);
        long biased = packed + packed(0, bias) + packed(1, bias) + packed(2, bias);
        return ((int) (biased >>> (axis * OFFSET_BITS)) & ((1 << OFFSET_BITS) - 1)) - bias;
    }

    public long offsets(int index) {
        return offsets.getLong((long) index * Long.BYTES);
    }

    public long offsetsUnlessFlat(int index) {
        return flat ? 0 : offsets(index);
    }

    public void setOffsets(int index, long packed) {
        offsets.putLong((long) index * Long.BYTES, packed);
    }

    /** A stored coordinate of a body in the region's frame. */
    public double local(int index, int axis, double coordinate) {
        long packed = offsetsUnlessFlat(index);
        return packed == 0
                ? coordinate
                : coordinate
                        - unpacked(packed, axis) * space.size(axis)
                        - (slide != 0 && axis == 0 ? unpacked(packed, 1) * slide : 0);
    }

    /** As {@link #local}, but first renews the offset if the region wraps and the body has left it. Under shear, y comes before x. */
    public double settle(int index, int axis, double coordinate) {
        double local = local(index, axis, coordinate);
        int periods = wraps[axis] ? space.periods(axis, local) : 0;
        if (periods == 0) {
            return local;
        }
        int before = unpacked(offsets(index), axis);
        setOffsets(index, offsets(index) - packed(axis, before) + packedOffset(axis, before + periods));
        return local(index, axis, coordinate);
    }

    /** The code of a pair whose separation in the region, plus so many periods, is short. */
    public int code(int index, int other, int imageX, int imageY, int imageZ) {
        int code = code(imageX, imageY, imageZ);
        long apart = offsets(other) - offsets(index) + periodsOfCode[code];
        return Branchless.ifNegative(apart | -apart, code, 0);
    }

    /** A code for so many periods in the region. It suits any pair of a region that is not flat. */
    public static int code(int imageX, int imageY, int imageZ) {
        return 1 + imageX + FURTHEST_IMAGE + IMAGES * (imageY + FURTHEST_IMAGE + IMAGES * (imageZ + FURTHEST_IMAGE));
    }

    /** The periods along an axis that a code other than 0 stands for. */
    public static int imageAlong(int code, int axis) {
        return unpacked(IMAGE_OF_CODE[code], axis);
    }

    /** The body has gone out through faces of a region that wraps, into the image with that code. */
    public void carry(int index, int code) {
        long moved = 0;
        for (int axis = 0; axis < space.dimensions(); axis++) {
            moved += packedOffset(axis, unpacked(offsets(index), axis) - imageAlong(code, axis));
        }
        setOffsets(index, moved);
    }

    static int opposite(int code) {
        return code == 0 ? 0 : IMAGES * IMAGES * IMAGES + 1 - code;
    }

    /** The periods to add to the separation of the stored centres of a body and its partner. */
    public int periods(int body, int event, int axis) {
        return Events.image(event) == 0 ? 0 : unpacked(periods(body, event), axis);
    }

    /** The periods of all axes, packed, for a pair whose code is not 0. */
    private long periods(int body, int event) {
        return offsets(Bodies.index(event)) - offsets(Bodies.index(body)) + periodsOfCode[Events.image(event)];
    }

    /** The result holds until the next call. */
    public Shift shift(int body, int event) {
        long periods = Events.image(event) == 0 ? 0 : periods(body, event);
        return periods == 0 ? noShift : shift.set(unpacked(periods, 0), unpacked(periods, 1), unpacked(periods, 2));
    }

    /** The shortest period that the region wraps round. No ball's radius may exceed it. */
    public double shortestPeriod() {
        return shortestPeriod;
    }

    @Override
    public void close() {
        offsets.close();
    }
}
