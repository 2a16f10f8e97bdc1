package dev.carom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.run.Supervisor.Phase;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    /** One unit of time and two million collisions a second. */
    private static String shown(boolean interactive, int seconds, double goal) {
        StringWriter text = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(text), interactive)) {
            for (int second = 0; second <= seconds; second++) {
                bar.update(second, Phase.MEASURING, second, goal, 2_000_000L * second);
            }
        }
        return text.toString();
    }

    @Test
    void aTerminalGetsOneLineWithRateAndTimeLeft() {
        assertThat(shown(true, 100, 200))
                .containsOnlyOnce("\n")
                .containsPattern("\rmeasuring  50% \\[=+ +\\] .* t 100  2M collisions/s  1m40s left");
    }

    @Test
    void aLogGetsPlainLinesThatThinOut() {
        String week = shown(false, 604_800, 604_800);
        assertThat(week).doesNotContain("\033", "#").contains("2M collisions/s  6d23h left", "100%");
        assertThat(week.lines().count()).isBetween(1000L, 1100L);
    }
}
