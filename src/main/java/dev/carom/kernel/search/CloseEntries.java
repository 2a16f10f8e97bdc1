package dev.carom.kernel.search;

import org.agrona.collections.IntArrayList;

/** Pairs of entries in a {@link DayLog} whose bodies may have met during the day. */
public final class CloseEntries {
    /** With more pairs than this for each entry, checking would cost more than one event at a time does. */
    private static final int MOST_PER_ENTRY = 12;

    private static final int ALWAYS_FEW = 256;

    private final IntArrayList pairs = new IntArrayList();
    private int falseAlarms;
    private boolean whole;

    public void clear() {
        pairs.clear();
        falseAlarms = 0;
        whole = true;
    }

    /** By their numbers. */
    public void add(int earlier, int later) {
        pairs.addInt(earlier);
        pairs.addInt(later);
        whole &= count() <= MOST_PER_ENTRY * later + ALWAYS_FEW;
    }

    /** Says that not all pairs can be found. */
    public void giveUp() {
        whole = false;
    }

    /** A pair had to be looked at, and was not close after all. */
    public void countFalseAlarm() {
        falseAlarms++;
    }

    /** The pairs that were looked at. */
    public int examined() {
        return count() + falseAlarms;
    }

    public boolean isWhole() {
        return whole;
    }

    public int count() {
        return pairs.size() / 2;
    }

    public long earlier(int pair) {
        return pairs.getInt(2 * pair) * EventList.STEP;
    }

    public long later(int pair) {
        return pairs.getInt(2 * pair + 1) * EventList.STEP;
    }
}
