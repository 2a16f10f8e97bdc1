package dev.carom.kernel;

import dev.carom.kernel.search.Agenda;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.Ticks;
import dev.carom.queue.Calendar;
import dev.carom.store.Bodies;
import dev.carom.store.IntColumn;
import java.util.Arrays;

/**
 * Files bodies under the days on which their events are due. An entry is never removed: it counts only if the body is
 * still due when the day comes.
 *
 * <p>The calendar holds one <i>page</i> of equal days, and what is due later is not filed. When the page is used up,
 * all bodies are filed in a new one, whose days are as long as the {@link Pace} then asks.
 */
final class Days implements AutoCloseable {
    private static final int LEAST_DAYS = 64;

    /** A page is meant to last for so many predictions of each body, and to have no more days than this share of them. */
    private static final double PREDICTIONS_PER_PAGE = 4;

    private static final double DAYS_PER_BODY = 1.0 / 16;

    /** The first page's days are fitted to the events of about so many. */
    private static final int DAYS_SURVEYED = 8;

    private static final int AT_ONCE = 128;

    private final Bodies bodies;
    private final Agenda agenda;
    private final Pace pace;
    private final Calendar calendar = new Calendar();
    private final int[] byOctave = new int[Integer.SIZE];

    /** In ticks. */
    private int pageStart;

    private int limit;

    /** Days for each tick, times 2^32. */
    private long perTick;

    private int days;
    private int today;
    private long predictions;
    private double planned;

    Days(Bodies bodies, Agenda agenda, Pace pace) {
        this.bodies = bodies;
        this.agenda = agenda;
        this.pace = pace;
    }

    /** Starts the first day, once all bodies have been predicted. */
    void open() {
        limit = 0;
        fillPage(surveyedRate());
    }

    /** Predictions for each tick, as far as the events that are due next tell. */
    private double surveyedRate() {
        Arrays.fill(byOctave, 0);
        for (int index = 0; index < bodies.count(); index++) {
            byOctave[Integer.numberOfLeadingZeros(Math.max(1, agenda.due(Bodies.handle(index)) - limit))]++;
        }
        double enough = Math.min(DAYS_SURVEYED * pace.predictionsPerDay(), 0.25 * bodies.count());
        int octave = Integer.SIZE - 1;
        int due = byOctave[octave];
        while (octave > 2 && due < enough) {
            due += byOctave[--octave];
        }
        // Most events are collisions, which make two predictions.
        return Math.scalb(1.6 * due, octave - Integer.SIZE);
    }

    private void fillPage(double rate) {
        double perDay = pace.predictionsPerDay();
        perTick = (long) Math.max(2, 0x1p32 * Math.min(1, rate / perDay));
        days = LEAST_DAYS + (int) (bodies.count() * Math.min(DAYS_PER_BODY, PREDICTIONS_PER_PAGE / perDay));
        planned = days * perDay;
        pageStart = limit;
        predictions = 0;
        calendar.reset(days, (int) perDay);
        enter(0);
        for (int from = 0; from < bodies.count(); from += AT_ONCE) {
            fileAll(from, Math.min(bodies.count(), from + AT_ONCE));
        }
    }

    private void fileAll(int from, int to) {
        calendar.makeRoom(to - from);
        for (int index = from; index < to; index++) {
            file(Bodies.handle(index), agenda.due(Bodies.handle(index)));
        }
    }

    private void enter(int day) {
        today = day;
        limit = (int) Math.min(Ticks.FAR, pageStart + ((((day + 1L) << Integer.SIZE) - 1) / perTick + 1));
    }

    /** Goes on to tomorrow. No event may be in hand. */
    void advance() {
        if (today + 1 < days && predictions < 2 * planned && !pace.isTooFast(bodies.count())) {
            enter(today + 1);
            return;
        }
        pace.adapt();
        fillPage(
                predictions < planned / 16 && today + 1 == days ? Math.min(surveyedRate(), rateSeen(16)) : rateSeen(1));
    }

    private double rateSeen(int times) {
        return (double) times * (predictions + 1) / (limit - pageStart);
    }

    void count(int predicted) {
        predictions += predicted;
    }

    /** The first tick of tomorrow. */
    int limit() {
        return limit;
    }

    /** When today ends. */
    double end() {
        return agenda.ticks().time(limit);
    }

    void file(int body) {
        calendar.makeRoom(1);
        file(body, agenda.due(body));
    }

    /** Files the bodies of a stretch of events. */
    void file(EventList events, long from, long to) {
        calendar.makeRoom(EventList.number(to - from));
        for (long at = from; at != to; at += EventList.STEP) {
            file(events.body(at), agenda.due(events.body(at)));
        }
    }

    private void file(int body, int due) {
        calendar.file(Math.max(today, (int) ((((long) due - pageStart) * perTick) >> Integer.SIZE)), body);
    }

    /** Files a body again whose event was taken in hand, unless it has been predicted since. */
    void putBack(int body) {
        if (agenda.putBack(body)) {
            file(body);
        }
    }

    boolean isDone() {
        return calendar.isEmpty(today);
    }

    /** Empties today's list into a column, and returns its length. Some of those bodies are no longer due. */
    int take(IntColumn filed) {
        return calendar.take(today, filed);
    }

    @Override
    public void close() {
        calendar.close();
    }
}
