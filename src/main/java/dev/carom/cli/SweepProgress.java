package dev.carom.cli;

import dev.carom.runfile.text.Durations;
import dev.carom.sweep.LocalSweep;
import dev.carom.sweep.SweepFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One display for all the runs of a sweep: a line that is redrawn on a terminal, and elsewhere a few plain lines. */
public final class SweepProgress implements LocalSweep.SweepWatcher, AutoCloseable {
    private static final double REDRAW_SECONDS = 0.5;
    private static final double FIRST_LINE_SECONDS = 2;
    private static final double LONGEST_SILENCE_SECONDS = 600;
    /** As {@link ProgressBar} writes it into a run's log. */
    private static final Pattern MEASURED = Pattern.compile("measuring +(\\d{1,3})%");

    private final PrintWriter err;
    private final ProgressBar bar;
    private final boolean quiet;
    private final boolean interactive = Terminal.isInteractive();
    private final long started = System.nanoTime();
    private final Set<String> awaited = new HashSet<>();
    private final int total;
    private final int toRun;
    private int finished;
    private int failed;
    private int ended;
    private double lastShown;

    /** Of the total, some had finished or failed before, and the rest are to run. */
    SweepProgress(PrintWriter err, boolean quiet, int finished, int failed, int toRun) {
        this.err = err;
        bar = new ProgressBar(err, interactive);
        this.quiet = quiet;
        this.finished = finished;
        this.failed = failed;
        this.toRun = toRun;
        total = finished + failed + toRun;
    }

    @Override
    public void ended(boolean well) {
        ended++;
        finished += well ? 1 : 0;
    }

    @Override
    public void failed(String name, String cause) {
        failed++;
        close();
        err.println(name + " failed. " + cause);
    }

    @Override
    public void waitsFor(String name) {
        if (awaited.add(name)) {
            close();
            err.println("Note: another process is running " + name + ", and the sweep will wait for it.");
        }
    }

    @Override
    public void show(List<Path> logs) throws IOException {
        double seconds = (double) (System.nanoTime() - started) / 1e9;
        double pause = Math.min(LONGEST_SILENCE_SECONDS, Math.max(FIRST_LINE_SECONDS, seconds / 4));
        if (quiet || seconds - lastShown < (interactive ? REDRAW_SECONDS : pause)) {
            return;
        }
        lastShown = seconds;
        double done = ended;
        for (Path log : logs) {
            Matcher measured = MEASURED.matcher(SweepFolder.lastLine(log));
            done += measured.lookingAt() ? Integer.parseInt(measured.group(1)) / 100.0 : 0;
        }
        String line = finished + " of " + total + " finished, " + logs.size() + " running"
                + (failed == 0 ? "" : ", " + failed + " failed")
                + (done > 0 ? ", " + Durations.text(seconds * (toRun - done) / done) + " left" : "");
        bar.show(Math.min(1, (total - toRun + done) / total), line);
    }

    @Override
    public void close() {
        bar.close();
    }
}
