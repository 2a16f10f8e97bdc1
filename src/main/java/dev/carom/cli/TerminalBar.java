package dev.carom.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import me.tongfei.progressbar.DefaultProgressBarRenderer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;

/** A bar on one line of a terminal, whose clock keeps ticking through a long step. */
final class TerminalBar implements AutoCloseable {
    /** Fixed, since asking the terminal takes longer than a small run. */
    private static final int WIDTH = 79;

    /** Shorter details are padded, so that the bar keeps its length. */
    private static final int DETAILS_WIDTH = 40;

    private static final int STEPS = 1000;
    private static final int REDRAW_MILLISECONDS = 250;

    /** Leaves out the count of steps, which mean nothing to a user. */
    private static final class Renderer extends DefaultProgressBarRenderer {
        Renderer() {
            super(ProgressBarStyle.ASCII, "", 1, false, null, ChronoUnit.SECONDS, false, null);
        }

        @Override
        protected String ratio(ProgressState progress) {
            return "";
        }
    }

    private final PrintWriter err;
    private final ProgressBar bar;

    TerminalBar(PrintWriter err, String task, double elapsedSeconds) {
        this.err = err;
        bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(STEPS)
                .startsFrom(0, Duration.ofMillis((long) (1000 * elapsedSeconds)))
                .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
                .continuousUpdate()
                .setRenderer(new Renderer())
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
    }

    private void draw(String line) {
        err.print("\r" + line + "\033[K");
        err.flush();
    }

    /** The share is NaN if the end is not known. */
    void show(double share, String details) {
        bar.maxHint(Double.isNaN(share) ? -1 : STEPS);
        bar.setExtraMessage(details + " ".repeat(Math.max(0, DETAILS_WIDTH - details.length())));
        bar.stepTo((long) (share * STEPS)).refresh();
    }

    @Override
    public void close() {
        bar.close();
        err.println();
    }
}
