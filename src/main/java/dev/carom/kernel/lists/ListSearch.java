package dev.carom.kernel.lists;

import dev.carom.dynamics.World;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.region.Overlap;
import dev.carom.kernel.region.Window;
import dev.carom.kernel.search.Agenda;
import dev.carom.kernel.search.CloseEntries;
import dev.carom.kernel.search.DayLog;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.FirstEvent;
import dev.carom.kernel.search.ScreenChoice;
import dev.carom.kernel.search.ScreenKind;
import dev.carom.kernel.search.Search;
import dev.carom.kernel.search.SearchContext;
import dev.carom.kernel.search.Ticks;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;
import dev.carom.store.Branchless;

/**
 * Finds events from neighbour lists. It suits any region. Hard balls that neither grow nor are sheared go through the {@link
 * ListScreen}, and of any others every listed pair is solved.
 */
public final class ListSearch implements Search {
    /** Lists this much longer than planned mean that the density was misjudged. */
    private static final int MOST_LINKS_PER_BODY = 24;

    /** More touching neighbours than any partner explains. */
    private static final int DOUBTFUL = 2;

    /** With so many bodies that it cannot serve, the screen does not pay. */
    private static final double MOSTLY = 0.6;

    private final SearchContext context;
    private final World world;
    private final Bodies bodies;
    private final Agenda agenda;
    private final FirstEvent first;
    private final Neighbours neighbours;
    private final NeighbourLists lists;
    private final PerParticleCutoff cutoff;
    private final FloatMotions motions;
    private final ListedEntries listedEntries;
    private final ListRows rows;
    private final int rowLength;
    private final ScreenChoice<ListScreen> screens;

    private final LongLists longLists;
    private final boolean ranged;
    private boolean screened;
    private boolean falling;

    public ListSearch(SearchContext context) {
        this.context = context;
        world = context.world();
        bodies = context.region().bodies();
        agenda = context.agenda();
        first = context.first();
        neighbours = new Neighbours(context);
        lists = neighbours.lists();
        cutoff = world.traits().sheared()
                ? new ShearedCutoff(world, neighbours)
                : new PerParticleCutoff(world, neighbours);
        rows = new ListRows(world.dimensions() == 3);
        rowLength = NeighbourLists.rowLength(world.dimensions() == 3);
        motions = new FloatMotions(world, bodies, lists, rows, agenda.ticks());
        listedEntries = new ListedEntries(lists, context.log());
        screens = new ScreenChoice<>(
                ListScreens.of(
                        new ScreenKind(world.dimensions() == 3, world.traits().sized(), false)),
                context.options());
        longLists = new LongLists(context, lists, motions, rows, screens);
        ranged = world.pairs().anyOwnRange();
    }

    /** The stored states stay as they are. */
    public void build(Window window, Dynamics dynamics, double now) {
        Reaches reaches = new Reaches(world, context.region(), window);
        boolean leads = cutoff.allowsLead()
                && context.options().cutoff() != EngineOptions.Cutoff.GLOBAL
                && context.options().grid() != EngineOptions.Grid.DENSE;
        double reach = 2
                * Math.min(
                        reaches.bestReach(),
                        cutoff.longestReach() * context.region().frame().shortestPeriod());
        do {
            reach /= 2;
            cutoff.begin(dynamics, now, window.end(), reach);
            neighbours.anchor(
                    dynamics,
                    now,
                    window.end(),
                    reach,
                    leads ? reaches.bestLead(reach, window.end() - now) : 0,
                    cutoff.stretch());
        } while (!neighbours.link(
                reach > 0.2 * world.traits().meanRadius()
                        ? (long) (Math.max(MOST_LINKS_PER_BODY, 2 * reaches.listed(reach)) * bodies.count())
                        : Long.MAX_VALUE));
        listedEntries.reset();
        rows.align();
        falling = window.epoch().gravity() > 0;
        screened = ScreenKind.servesLists(world, window.epoch())
                && neighbours.anchors().classes().shareWithOwnRange() < MOSTLY
                && motions.begin(
                        window,
                        dynamics.flight(),
                        now,
                        reach,
                        neighbours.anchors().balls(),
                        neighbours.anchors().farthest());
    }

    public Overlap deepestOverlap(Dynamics dynamics, double now) {
        return ListedOverlaps.deepest(context, neighbours, dynamics, now);
    }

    @Override
    public double expiry() {
        return cutoff.expiry;
    }

    @Override
    public boolean goesOn(double now) {
        if (cutoff.isWorn(bodies.count(), now)) {
            return false;
        }
        if (screened) {
            motions.renewIfOld(now);
        }
        return true;
    }

    @Override
    public void predict(EventList events, long from, long to) {
        boolean today = context.log().holds(events);
        if (!screened) {
            // After a build all are predicted in order, and the later of two answers for the pair.
            boolean inOrder = !today && !context.region().anyIdle();
            for (long at = from; at != to; at += EventList.STEP) {
                solve(events.body(at), inOrder ? events.body(at) : lists.vacant(), events.time(at));
                if (today) {
                    listedEntries.setDoubt(EventList.number(at), 1);
                }
            }
            return;
        }
        int count = EventList.number(to - from);
        if (context.region().outgrowsCache()) {
            touch(events, from, to);
        }
        int rowCount = listFurtherRows(count, listFirstRows(events, from, count, today ? FloatMotions.TOUCHED : 0));
        motions.allowForDay(context.log().length());
        motions.screen(screens.next(count), 0, rowCount);
        mergeRows(count, rowCount);
        // A body that nothing has touched gets the doubt of an entry that is yet to come.
        int firstEntry =
                today ? EventList.number(from) : context.log().entries().count();
        for (int row = hold(0, count, firstEntry); row < count; row = hold(row + 1, count, firstEntry)) {
            listedEntries.setDoubt((long) firstEntry + row, 1);
            solve(rows.get(ListRows.BODY, row), lists.vacant(), events.time(from + row * EventList.STEP));
        }
        if (falling) {
            offerExits(events, from, to);
        }
        context.work().screened += count;
    }

    private void offerExits(EventList events, long from, long to) {
        for (long at = from; at != to; at += EventList.STEP) {
            int body = events.body(at);
            if (agenda.oneIfExact(body) == 0) {
                agenda.offer(body, Events.REACH, events.time(at) + cutoff.exitDelay(body, events.time(at)));
            }
        }
    }

    private void touch(EventList events, long from, long to) {
        int sum = 0;
        for (long at = from; at != to; at += EventList.STEP) {
            sum += lists.touch(events.body(at)) + motions.touch(events.body(at));
        }
        context.region().sink(sum);
    }

    /** Writes the bodies' motions too. Notes which rows leave entries over, and returns how many rows there then are. */
    private int listFirstRows(EventList events, long from, int count, int touch) {
        Ticks ticks = agenda.ticks();
        int next = count;
        for (int row = 0; row < count; row++) {
            long at = from + row * EventList.STEP;
            int body = events.body(at);
            int event = events.event(at);
            boolean unscreened = ranged && lists.has(body, NeighbourLists.OWN_RANGE);
            int length = unscreened ? 0 : lists.length(body);
            rows.set(ListRows.BODY, row, body);
            rows.set(ListRows.PLACE, row, (int) lists.start(body));
            rows.set(ListRows.LEFT, row, length);
            rows.set(ListRows.REACH, row, motions.reachBits(body));
            rows.set(ListRows.TICK, row, ticks.within(events.time(at)));
            // One that has just collided is still next to its partner, and cannot meet it again.
            rows.set(
                    ListRows.UNBOUNDED,
                    row,
                    (~event >> 31) + (event == Events.EXACT_REVIEW || unscreened ? DOUBTFUL : 0));
            rows.set(ListRows.TOUCHED, row, motions.write(body, events.time(at), touch));
            rows.set(ListRows.BEFORE, next, row);
            next += (rowLength - length) >>> 31;
        }
        return next;
    }

    /** Fills the rows that were noted, and notes more. Returns how many there then are. */
    private int listFurtherRows(int count, int noted) {
        int next = noted;
        for (int row = count; row < next; row++) {
            int before = rows.get(ListRows.BEFORE, row);
            int left = rows.get(ListRows.LEFT, before) - rowLength;
            boolean tooLong = left > (ListRows.MOST_PER_LIST - 1) * rowLength;
            rows.set(ListRows.BODY, row, rows.get(ListRows.BODY, before));
            rows.set(ListRows.PLACE, row, rows.get(ListRows.PLACE, before) + rowLength * Integer.BYTES);
            rows.set(ListRows.LEFT, row, left);
            rows.set(ListRows.REACH, row, rows.get(ListRows.REACH, before));
            rows.set(ListRows.TICK, row, rows.get(ListRows.TICK, before));
            rows.set(ListRows.UNBOUNDED, row, tooLong ? DOUBTFUL : 0);
            rows.set(ListRows.TOUCHED, row, 0);
            rows.set(ListRows.BEFORE, next, row);
            next += tooLong ? 0 : (rowLength - left) >>> 31;
        }
        return next;
    }

    /** Takes each further row's result into the row before it. */
    private void mergeRows(int count, int rowCount) {
        for (int row = rowCount - 1; row >= count; row--) {
            int before = rows.get(ListRows.BEFORE, row);
            int due = rows.get(ListRows.TICK, row);
            int held = rows.get(ListRows.TICK, before);
            rows.set(
                    ListRows.PLACE,
                    before,
                    Branchless.ifNegative(due - held, rows.get(ListRows.PLACE, row), rows.get(ListRows.PLACE, before)));
            rows.set(ListRows.TICK, before, Math.min(due, held));
            rows.set(ListRows.TOUCHED, before, rows.get(ListRows.TOUCHED, before) + rows.get(ListRows.TOUCHED, row));
            rows.set(
                    ListRows.RUNNER_UP,
                    before,
                    Math.min(
                            Math.min(rows.get(ListRows.RUNNER_UP, before), rows.get(ListRows.RUNNER_UP, row)),
                            Math.max(due, held)));
            rows.set(
                    ListRows.UNBOUNDED,
                    before,
                    rows.get(ListRows.UNBOUNDED, before) + rows.get(ListRows.UNBOUNDED, row));
        }
    }

    /** Enters the rows' events from one on, and returns the first row whose bounds do not serve. */
    private int hold(int from, int count, long firstEntry) {
        DayLog log = context.log();
        for (int row = from; row < count; row++) {
            if (rows.get(ListRows.UNBOUNDED, row) != 0) {
                return row;
            }
            // A partner counts as touched once its motion is written, which for the last row may be yet to come.
            int partners = log.oneIfSecond(firstEntry + row)
                    | (log.oneIfSecond(firstEntry + row + 1) & (row + 1 - count) >> 31);
            listedEntries.setDoubt(firstEntry + row, rows.get(ListRows.TOUCHED, row) - partners);
            agenda.hold(
                    rows.get(ListRows.BODY, row),
                    lists.entry(rows.get(ListRows.PLACE, row)),
                    rows.get(ListRows.TICK, row),
                    rows.get(ListRows.RUNNER_UP, row));
        }
        return count;
    }

    @Override
    public void predictExactly(int body, double now) {
        if (screened) {
            motions.write(body, now, 0);
        }
        solve(body, lists.vacant(), now);
    }

    /** Predicts by exact times, against the neighbours below a handle. */
    private void solve(int body, int limit, double now) {
        first.begin(body, now + cutoff.exitDelay(body, now));
        if (screened && longLists.serves(body)) {
            longLists.offerPairs(body, now);
        } else {
            neighbours.offerPairs(body, limit, first);
        }
        first.hold();
    }

    @Override
    public void findClose(CloseEntries close) {
        listedEntries.findClose(close);
        EventList entries = context.log().entries();
        for (long at = 0, last = screened ? entries.end() : 0; at != last; at += EventList.STEP) {
            motions.forgetTouch(entries.body(at));
        }
    }

    @Override
    public void extend(int body, double now) {
        cutoff.atExit(body, now);
    }

    /** It stays in the lists, where its velocity of NaN keeps anything from meeting it. */
    @Override
    public void remove(int body) {
        if (screened) {
            motions.vacate(body);
        }
    }

    @Override
    public String path() {
        return screened && screens.usesVectors() ? "vector" : "lists";
    }

    @Override
    public void close() {
        neighbours.close();
        motions.close();
        listedEntries.close();
    }
}
