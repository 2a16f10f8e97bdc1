package dev.carom.cli;

import dev.carom.run.Supervisor.Phase;
import dev.carom.runfile.text.Durations;
import dev.carom.runfile.text.Words;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Shows how a run goes: one line that is redrawn on a terminal, and elsewhere plain lines at growing intervals, so
 * that a week's log stays short.
 */
final class ProgressBar implements AutoCloseable {
    private static final double REDRAW_SECONDS = 0.2;
    private static final double FIRST_LINE_SECONDS = 2;
    private static final double LONGEST_SILENCE_SECONDS = 600;

    /** The rate is taken over this share of the phase so far, which forgets a slow start. */
    private static final double RECENT_SHARE = 0.25;

    private record Reading(double seconds, double reached, long collisions) {}

    private final PrintWriter err;
    private final boolean interactive;
    private @Nullable Phase phase;
    private Reading start = new Reading(0, 0, 0);
    private Reading older = start;
    private Reading newer = start;
    private double lastShown;
    private @Nullable TerminalBar bar;

    ProgressBar(PrintWriter err, boolean interactive) {
        this.err = err;
        this.interactive = interactive;
    }

    /** The seconds are wall-clock time from any fixed moment. */
    void update(double seconds, Phase current, double reached, double goal, long collisions) {
        Reading now = new Reading(seconds, reached, collisions);
        if (current != phase) {
            close();
            phase = current;
            start = older = newer = now;
            lastShown = seconds;
            return;
        }
        double age = seconds - start.seconds();
        if (seconds - newer.seconds() > Math.max(FIRST_LINE_SECONDS, RECENT_SHARE * age)) {
            older = newer;
            newer = now;
        }
        double pause = interactive
                ? REDRAW_SECONDS
                : Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_LINE_SECONDS, RECENT_SHARE * age));
        boolean done = reached >= goal && reached > start.reached();
        if (seconds - lastShown >= pause || done) {
            lastShown = seconds;
            show(current, now, goal);
        }
    }

    private void show(Phase current, Reading now, double goal) {
        boolean growing = current == Phase.GROWING;
        double from = growing ? start.reached() : 0;
        double share = Math.max(0, Math.min(1, (now.reached() - from) / (goal - from)));
        double span = now.seconds() - older.seconds();
        double left = (goal - now.reached()) * span / (now.reached() - older.reached());
        StringBuilder line = new StringBuilder();
        line.append(growing ? "phi " + Words.rounded(now.reached(), 6) : "t " + Words.rounded(now.reached(), 4));
        if (now.collisions() > older.collisions() && span > 0) {
            double rate = (double) (now.collisions() - older.collisions()) / span;
            line.append("  ").append(Words.rounded(rate / 1e6, 3)).append("M collisions/s");
        }
        if (left > 0 && Double.isFinite(left)) {
            line.append("  ").append(Durations.text(left)).append(" left");
        }
        String task = current.name().toLowerCase(Locale.ROOT);
        if (interactive) {
            draw(task, now.seconds() - start.seconds(), share, " " + line);
        } else {
            err.println(task + (Double.isNaN(share) ? "" : String.format(Locale.ROOT, " %3d%%", (int) (100 * share)))
                    + "  " + line);
        }
    }

    /** For other work than a run. A log gets the line alone. */
    void show(double share, String line) {
        if (interactive) {
            draw("", 0, share, line);
        } else {
            err.println(line);
        }
    }

    private void draw(String task, double elapsedSeconds, double share, String details) {
        if (bar == null) {
            bar = new TerminalBar(err, task, elapsedSeconds);
        }
        bar.show(share, details);
    }

    /** Ends the line, so that other text can follow. */
    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
