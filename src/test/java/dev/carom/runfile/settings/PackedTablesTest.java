package dev.carom.runfile.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PackedTablesTest {
    private static Settings row(SplittableRandom random) {
        List<Object> values = List.of(
                "circle",
                true,
                random.nextLong(),
                -0.0,
                random.nextDouble(),
                List.of(),
                List.of(random.nextDouble()),
                List.of(1.0, Double.NEGATIVE_INFINITY, random.nextDouble()),
                List.of("A", "B"));
        int line = random.nextInt(4);
        Map<String, Settings.Given> entries = new LinkedHashMap<>();
        for (int left = random.nextInt(5); left > 0; left--) {
            entries.put(
                    "key" + random.nextInt(6),
                    new Settings.Given(
                            values.get(random.nextInt(values.size())),
                            random.nextBoolean() ? "run.toml" : "",
                            random.nextInt(6),
                            random.nextBoolean()));
        }
        return new Settings(List.of(), entries, new Place("run.toml", line));
    }

    @Property(tries = 30, seed = "5")
    void packedRowsComeBackWithTheirValuesAndPlacesInOrder(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Settings> given = Stream.generate(() -> row(random)).limit(50).toList();
        PackedTables packed = PackedTables.of(given.stream());
        assertThat(packed).hasSameSizeAs(given);
        for (int row = 0; row < given.size(); row++) {
            assertThat(packed.get(row).entries())
                    .containsExactlyEntriesOf(given.get(row).entries());
            assertThat(packed.get(row).place()).isEqualTo(given.get(row).place());
        }
    }
}
