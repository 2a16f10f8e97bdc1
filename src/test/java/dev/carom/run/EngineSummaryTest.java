package dev.carom.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.model.EngineReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineSummaryTest {
    private record Report(
            String path,
            int threads,
            int tiles,
            double repeatedShare,
            double redoSeconds,
            double redoShare,
            long redos,
            long abandonedWindows,
            long fallbacks,
            long replays)
            implements EngineReport {}

    @ParameterizedTest
    @CsvSource({"60, 0.7, 1", "60, 0.3, 0", "0.5, 0.9, 0"})
    void warnsWhenMostOfALongRunIsRedone(double seconds, double share, int expected) {
        List<String> warnings = new ArrayList<>();
        EngineSummary.add(new Report("lists", 2, 8, 0.8, seconds, share, 40, 3, 1, 0), new HashMap<>(), warnings);
        assertThat(warnings).hasSize(expected).allMatch(warning -> warning.contains("70%"));
    }
}
