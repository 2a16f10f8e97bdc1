package dev.carom.dynamics;

import dev.carom.model.StalledException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Sums that do not depend on the order of their terms, and so not on tiles, threads or stops.
 *
 * <p>Each term is rounded to a fixed point and added as an integer. A sum has a high limb for whole units, a low one that resolves
 * 2^-32 of them, and a top limb for the rare sum of more than 2^55. Terms count in halves: a tile adds one half of a collision for
 * each of the two particles that it owns. The first sums are the <i>common</i> ones. There may be very many <i>further</i>
 * ones, which take no room until one is used, and nor do the top limbs.
 *
 * <p>No term adds more than 2^32 to a limb without a carry, so whoever adds terms must {@link #carry()} after 2^29 of them.
 * Adding other sums or a log does so. Not thread-safe.
 */
public class ExactSums {
    public static final long END_OF_ENTRY = -1;

    static final int LOW_BITS = 32;
    static final double LOW_UNITS = 0x1p32;
    private static final int HIGH_BITS = 56;
    private static final double HIGH_UNITS = 0x1p56;

    /** A top limb holds 2^28 terms of this size. */
    private static final double LARGEST_TERM = 0x1p89;

    private static final double ROUNDER = 0x1.8p52;
    private static final double LOW_ROUNDER = ROUNDER / LOW_UNITS;

    final int common;
    private final int size;

    /** The high and the low limb of each sum in turn. The <i>places</i> of the top limbs follow theirs. */
    private long[] limbs;

    private long[] tops;
    private @Nullable Mark mark;

    /** The sums at one moment. Further sums and top limbs seldom change, so what is added to them since is noted instead. */
    public static final class Mark {
        private final LongArrayList added = new LongArrayList();
        private long[] limbs = {};
    }

    ExactSums(int common, int further) {
        this.common = common;
        size = common + further;
        limbs = new long[2 * common];
        tops = new long[common];
    }

    ExactSums(ExactSums other) {
        common = other.common;
        size = other.size;
        limbs = other.limbs.clone();
        tops = other.tops.clone();
    }

    public final int size() {
        return size;
    }

    /** For one who adds to a limb in haste. */
    final long[] limbs() {
        return limbs;
    }

    /** The nearest whole number, for fewer than 2^51 units. Adding the constant leaves it in the low bits. */
    public static long nearest(double units) {
        return Double.doubleToRawLongBits(units + ROUNDER) - Double.doubleToRawLongBits(ROUNDER);
    }

    /** What {@link #nearest} leaves over, in the units of a low limb. */
    private static long nearestLow(double units) {
        return Double.doubleToRawLongBits(units - ((units + ROUNDER) - ROUNDER) + LOW_ROUNDER)
                - Double.doubleToRawLongBits(LOW_ROUNDER);
    }

    public final void count(int sum, int halves) {
        limbs[2 * sum] += halves;
    }

    final void addUnits(int sum, double units, int halves) {
        if (Math.abs(units) < LOW_UNITS) {
            addModerate(sum, units, halves);
        } else {
            addLarge(sum, units, halves);
        }
    }

    private void addModerate(int sum, double units, int halves) {
        limbs[2 * sum] += nearest(units) * halves;
        limbs[2 * sum + 1] += nearestLow(units) * halves;
    }

    private void addLarge(int sum, double units, int halves) {
        if (!(Math.abs(units) < LARGEST_TERM)) {
            throw new StalledException(String.format(
                    Locale.ROOT,
                    "An energy, impulse or height is %.0e times the typical one, which is more than Carom can sum."
                            + " Bring the masses, steps and distances closer together.",
                    Math.abs(units) / 0x1p16));
        }
        long top = top(sum);
        if (Math.abs(units) < 0x1p51) {
            addModerate(sum, units, halves);
        } else {
            addAt(topPlace(sum), ((long) (units / HIGH_UNITS)) * halves);
            limbs[2 * sum] += ((long) (units % HIGH_UNITS)) * halves;
        }
        carry(sum);
        note(topPlace(sum), top(sum) - top);
    }

    final void addToFurther(int sum, double units, int halves) {
        makeRoomFor(2 * sum);
        long high = limbs[2 * sum];
        long low = limbs[2 * sum + 1];
        addUnits(sum, units, halves);
        note(2 * sum, limbs[2 * sum] - high);
        note(2 * sum + 1, limbs[2 * sum + 1] - low);
    }

    private int topPlace(int sum) {
        return 2 * size + sum;
    }

    private long top(int sum) {
        return sum < tops.length ? tops[sum] : 0;
    }

    /** For an event loop, which is not to allocate. */
    public final void makeRoomForAll() {
        makeRoomFor(2 * size - 1);
    }

    private void makeRoomFor(int place) {
        if (place >= limbs.length) {
            limbs = Arrays.copyOf(limbs, 2 * size);
        }
    }

    private void addAt(int place, long amount) {
        if (amount == 0) {
            return;
        }
        int topped = place - topPlace(0);
        if (topped < 0) {
            makeRoomFor(place);
            limbs[place] += amount;
        } else {
            makeRoomFor(2 * topped);
            tops = topped < tops.length ? tops : Arrays.copyOf(tops, size);
            tops[topped] += amount;
        }
    }

    private void note(int place, long added) {
        if (mark != null) {
            mark.added.addLong(added);
            mark.added.addLong(place);
        }
    }

    /** Remembers the sums, until they are {@linkplain #keep kept} or {@linkplain #rollBack rolled back}. */
    public final void mark(Mark into) {
        if (into.limbs.length != 2 * common) {
            into.limbs = new long[2 * common];
        }
        System.arraycopy(limbs, 0, into.limbs, 0, into.limbs.length);
        into.added.clear();
        mark = into;
    }

    public final void keep() {
        mark = null;
    }

    public final void rollBack() {
        Mark back = Objects.requireNonNull(mark);
        System.arraycopy(back.limbs, 0, limbs, 0, back.limbs.length);
        while (!back.added.isEmpty()) {
            addAt((int) back.added.popLong(), -back.added.popLong());
        }
        mark = null;
    }

    final double units(int sum) {
        if (2 * sum >= limbs.length) {
            return 0;
        }
        carry(sum);
        double high = (double) top(sum) * HIGH_UNITS + (double) limbs[2 * sum];
        return 0.5 * (high + (double) limbs[2 * sum + 1] / LOW_UNITS);
    }

    public final void carry() {
        for (int sum = 0; 2 * sum < limbs.length; sum++) {
            carry(sum);
        }
    }

    /** The same, for one who adds to none of the further sums. */
    public final void carryCommon() {
        for (int sum = 0; sum < common; sum++) {
            carry(sum);
        }
    }

    /** Gives a sum its one canonical form, with small low and high limbs. */
    public final void carry(int sum) {
        long carried = (limbs[2 * sum + 1] + (1L << (LOW_BITS - 1))) >> LOW_BITS;
        limbs[2 * sum] += carried;
        limbs[2 * sum + 1] -= carried << LOW_BITS;
        long toTop = (limbs[2 * sum] + (1L << (HIGH_BITS - 1))) >> HIGH_BITS;
        addAt(topPlace(sum), toTop);
        limbs[2 * sum] -= toTop << HIGH_BITS;
    }

    public final void clear() {
        Arrays.fill(limbs, 0);
        Arrays.fill(tops, 0);
    }

    /** A stretch of the common sums. */
    final void clear(int from, int to) {
        Arrays.fill(limbs, 2 * from, 2 * to, 0);
        Arrays.fill(tops, from, to, 0);
    }

    /** Writes a sum's three limbs in canonical form. */
    public final void store(int sum, ByteBuffer out) {
        makeRoomFor(2 * sum);
        carry(sum);
        out.putLong(top(sum)).putLong(limbs[2 * sum]).putLong(limbs[2 * sum + 1]);
    }

    public final void restore(int sum, ByteBuffer in) {
        set(sum, in.getLong(), in.getLong(), in.getLong());
    }

    final void set(int sum, long top, long high, long low) {
        makeRoomFor(2 * sum);
        addAt(topPlace(sum), top - top(sum));
        limbs[2 * sum] = high;
        limbs[2 * sum + 1] = low;
    }

    /** Adds others with the same units. */
    public final void add(ExactSums other) {
        for (int place = 0; place < other.limbs.length; place++) {
            addAt(place, other.limbs[place]);
        }
        for (int sum = 0; sum < other.tops.length; sum++) {
            addAt(topPlace(sum), other.tops[sum]);
        }
        carry();
    }

    /** Appends the limbs that are not 0, each after its place, and then {@link #END_OF_ENTRY}. */
    public final void writeTo(LongArrayList log) {
        write(limbs, 0, log);
        write(tops, topPlace(0), log);
        log.addLong(END_OF_ENTRY);
    }

    private static void write(long[] values, long firstPlace, LongArrayList log) {
        for (int at = 0; at < values.length; at++) {
            if (values[at] != 0) {
                log.addLong(firstPlace + at);
                log.addLong(values[at]);
            }
        }
    }

    /** Adds what {@link #writeTo} appended at a position, or with a sign of −1 takes it off. Returns the position after it. */
    public final int addFrom(LongArrayList log, int position, int sign) {
        int next = position;
        for (; log.getLong(next) != END_OF_ENTRY; next += 2) {
            int place = (int) log.getLong(next);
            addAt(place, sign * log.getLong(next + 1));
            if (place < topPlace(0)) {
                carry(place / 2);
            }
        }
        return next + 1;
    }
}
