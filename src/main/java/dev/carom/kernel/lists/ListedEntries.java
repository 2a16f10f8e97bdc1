package dev.carom.kernel.lists;

import dev.carom.kernel.search.CloseEntries;
import dev.carom.kernel.search.DayLog;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.Search;
import dev.carom.store.Bodies;
import dev.carom.store.IntColumn;
import dev.carom.store.OffHeap;

/**
 * Finds the entries of a day's log whose bodies are neighbours. No others can have met. The screen has mostly seen that
 * an entry has no such neighbour, and so only the rest are looked at.
 */
final class ListedEntries extends OffHeap {
    private final NeighbourLists lists;
    private final DayLog log;
    private final EventList entries;

    /** For each entry, the number of the body's entry before it, plus 1, or else 0. This buffer has each body's last. */
    private final IntColumn before = new IntColumn();

    /** For each entry, 0 if it is known to be alone. */
    private final IntColumn doubts = new IntColumn();

    ListedEntries(NeighbourLists lists, DayLog log) {
        this.lists = lists;
        this.log = log;
        entries = log.entries();
        before.makeRoom(Bodies.SPARES);
        doubts.makeRoom(Bodies.SPARES + Search.MOST_AT_ONCE);
    }

    /** After a build of the lists. */
    void reset() {
        reserve(place(lists.vacant()));
        clear(0, place(lists.vacant()));
    }

    /** 0 says that neither the entry's body nor a neighbour had been touched today, other than by this event. */
    void setDoubt(long number, int doubt) {
        doubts.set(number, doubt);
    }

    private static long place(int body) {
        return Bodies.longIndex(body) * Short.BYTES;
    }

    void findClose(CloseEntries close) {
        int count = entries.count();
        for (int number = enterWhileAlone(0, count);
                number < count && close.isWhole();
                number = enterWhileAlone(number + 1, count)) {
            int body = entries.body(number * EventList.STEP);
            addEach(body, number, close);
            for (long place = lists.start(body), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
                if (getShort(place(lists.entry(place))) != 0) {
                    addEach(lists.entry(place), number, close);
                }
            }
            enter(number);
        }
        for (long at = 0, end = entries.end(); at != end; at += EventList.STEP) {
            putShort(place(entries.body(at)), (short) 0);
        }
    }

    private int enterWhileAlone(int from, int count) {
        int number = from;
        for (; number < count && (doubts.get(number) == 0 || isAlone(number)); number++) {
            enter(number);
        }
        return number;
    }

    /** Whether neither the body nor a neighbour has an entry so far, other than the first of its own collision. */
    private boolean isAlone(int number) {
        int body = entries.body(number * EventList.STEP);
        int second = log.oneIfSecond(number);
        int others = getShort(place(body)) | (-second & before.get((long) number - second));
        int entered = 0;
        for (long place = lists.start(body), end = lists.end(body); place != end; place += NeighbourLists.STEP) {
            entered += -getShort(place(lists.entry(place))) >>> 31;
        }
        return (others | (entered - second)) == 0;
    }

    private void enter(int number) {
        long place = place(entries.body(number * EventList.STEP));
        before.set(number, getShort(place));
        putShort(place, (short) (number + 1));
    }

    private void addEach(int body, int later, CloseEntries close) {
        for (int earlier = getShort(place(body)); earlier != 0; earlier = before.get(earlier - 1L)) {
            if (earlier != later || log.oneIfSecond(later) == 0) {
                close.add(earlier - 1, later);
            }
        }
    }

    @Override
    public void close() {
        super.close();
        before.close();
        doubts.close();
    }
}
