package dev.carom.queue;

import dev.carom.store.IntColumn;

/**
 * Orders events at a constant cost each, as long as their times are spread about evenly.
 *
 * <p>A <i>page</i> of time ahead is cut into <i>days</i> of a dozen or two events. An event is noted under its day, or
 * nowhere if that is beyond the page, and a day is sorted only when it comes. When the page is used up, a new one is
 * filled from the times of all particles, with the length of a day adapted. A day that overflows ends the page early.
 * Unlike the root of a tree, the next event does not wait on the predictions of the last, so the processor can overlap
 * the two. Where times are too bunched for all this, the calendar gives up.
 */
final class Calendar implements AutoCloseable {
    static final int GAVE_UP = -1;

    private static final double ENTRIES_PER_DAY = 20;
    /** Looking ahead hides more waits in a longer day. */
    private static final double ENTRIES_PER_LONG_DAY = 36;

    private static final double ENTRIES_PER_PARTICLE = 1.5;
    /** An odd number of cache lines, so that days do not compete for the same cache sets. */
    private static final int DAY_CAPACITY = 112;

    private static final int LEAST_DAYS = 4;
    private static final int NARROWINGS = 5;
    private static final int MOST_POOR_PAGES = 8;

    private final EventTimes times;
    private final DueList due;
    private final IntColumn counts = new IntColumn();
    private final IntColumn entries = new IntColumn();
    private final TieBreak tieBreak;
    private double entriesPerDay;
    private double pageStart;
    private double daysPerTime;
    private int days;
    /** The first day beyond the page. What is noted under it is never read. */
    private int beyond;

    private int today;
    private long entriesRead;
    private int poorPages;

    Calendar(EventTimes times, TieBreak tieBreak) {
        this.times = times;
        this.tieBreak = tieBreak;
        due = new DueList(times, tieBreak, DAY_CAPACITY);
    }

    /** Starts from the present times. Returns false if it gives up. */
    boolean build() {
        poorPages = 0;
        entriesPerDay = tieBreak.looksAhead() ? ENTRIES_PER_LONG_DAY : ENTRIES_PER_DAY;
        adapt();
        days = LEAST_DAYS + (int) (times.count() * ENTRIES_PER_PARTICLE / entriesPerDay);
        entries.makeRoom((days + 1L) * DAY_CAPACITY);
        return fillPage();
    }

    /** The particle has a new time. Returns false if the calendar gives up. */
    boolean update(int particle, long bits) {
        int day = day(bits);
        if (day <= today) {
            return due.insert(particle, bits);
        }
        note(particle, day);
        return true;
    }

    void pass(int particle) {
        due.pass(particle);
    }

    private int day(long bits) {
        int day = (int) ((Double.longBitsToDouble(bits) - pageStart) * daysPerTime);
        int noEvent = (int) ((times.never() - 1 - bits) >> 63) >>> 1;
        return Math.min(day | noEvent, beyond);
    }

    private void note(int particle, int day) {
        int count = counts.increment(day);
        entries.set((long) day * DAY_CAPACITY + count, particle);
        if (count == DAY_CAPACITY - 1) {
            beyond = day;
            counts.set(day, 0);
        }
    }

    /** The particle with the earliest event, any particle if none has one, or {@link #GAVE_UP}. */
    int earliest() {
        int particle = due.earliest();
        return particle == DueList.NONE ? earliestOfLaterDay() : particle;
    }

    private int earliestOfLaterDay() {
        int particle = DueList.NONE;
        while (particle == DueList.NONE) {
            if (today + 1 < beyond) {
                open(++today);
                particle = due.earliest();
            } else if ((Double.longBitsToDouble(times.never()) - pageStart) * daysPerTime < beyond) {
                return 0;
            } else if (!turnPage()) {
                return GAVE_UP;
            }
        }
        return particle;
    }

    /** Sorts the day's entries into the due list, but for those whose particles have since got another day. */
    private void open(int day) {
        long first = (long) day * DAY_CAPACITY * IntColumn.STEP;
        long end = first + counts.get(day) * IntColumn.STEP;
        long taken = 0;
        long lost = 0;
        for (long at = first; at != end; at += IntColumn.STEP) {
            int particle = entries.at(at);
            long bits = times.bits(particle);
            double place = (Double.longBitsToDouble(bits) - pageStart) * daysPerTime - day;
            int slot = (int) (place * DueList.SLOTS);
            long dead = (Double.doubleToRawLongBits(place) | (DueList.SLOTS - 1L - slot) | (times.never() - 1 - bits))
                    >> 63;
            long free = ~taken & (-1L << slot & ~dead);
            due.spread(free, particle, bits);
            taken |= Long.lowestOneBit(free);
            lost |= ~(free | dead);
        }
        due.clear();
        if (lost >= 0) {
            due.gather(taken);
        } else {
            appendEach(day, first, end);
        }
        due.seal();
        entriesRead += counts.get(day);
    }

    /** For a day so full that its last slot is taken. */
    private void appendEach(int day, long first, long end) {
        for (long at = first; at != end; at += IntColumn.STEP) {
            long bits = times.bits(entries.at(at));
            if (day(bits) == day) {
                due.append(entries.at(at), bits);
            }
        }
    }

    private boolean turnPage() {
        poorPages = entriesRead < times.count() / 16 ? poorPages + 1 : 0;
        adapt();
        return poorPages < MOST_POOR_PAGES && fillPage();
    }

    /** Sets the length of a day by how full the last ones were. */
    private void adapt() {
        if (beyond < days) {
            daysPerTime *= 3;
        } else if (today >= 0) {
            double fullness = (double) entriesRead / (today + 1) / entriesPerDay;
            daysPerTime *= Math.max(0.125, Math.sqrt(fullness));
        }
    }

    private boolean fillPage() {
        long earliest = times.never();
        for (int particle = 0; particle < times.count(); particle++) {
            if (times.bits(particle) < earliest) {
                earliest = times.bits(particle);
            }
        }
        pageStart = Double.longBitsToDouble(earliest);
        double left = Double.longBitsToDouble(times.never()) - pageStart;
        double before = daysPerTime == 0 || daysPerTime * left > 1e12 ? days / left : Math.max(daysPerTime, 1 / left);
        due.clear();
        today = -1;
        entriesRead = 0;
        daysPerTime = left == 0 ? daysPerTime : before;
        for (int tries = 0; tries < NARROWINGS; tries++, daysPerTime *= 8) {
            beyond = days;
            counts.reset(days + 1L);
            for (int particle = 0; particle < times.count(); particle++) {
                note(particle, day(times.bits(particle)));
            }
            if (beyond > 0) {
                return true;
            }
        }
        daysPerTime = before;
        beyond = days;
        return false;
    }

    @Override
    public void close() {
        due.close();
        counts.close();
        entries.close();
    }
}
