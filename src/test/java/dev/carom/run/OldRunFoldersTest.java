package dev.carom.run;

import static dev.carom.cli.Cli.carom;
import static dev.carom.cli.Cli.column;
import static dev.carom.cli.Cli.field;
import static dev.carom.cli.Cli.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Run folders as the first release wrote them. Users have such folders, so these are never written again. */
class OldRunFoldersTest {
    private static final Path KEPT = Path.of("src/test/resources/dev/carom/run/version-1");

    @TempDir
    Path scratch;

    private Path copyOf(String name) throws IOException {
        try (Stream<Path> files = Files.walk(KEPT.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, scratch.resolve(KEPT.relativize(file)));
            }
        }
        return scratch.resolve(name);
    }

    @Test
    void aFinishedRunGivesItsResultsAgainAndCanBeExtended() throws IOException {
        Path kept = KEPT.resolve("finished");
        Path copy = copyOf("finished");
        Files.delete(copy.resolve("pair_correlation.csv"));

        assertThat(carom("resume", copy).finished().err())
                .contains("from time 2")
                .doesNotContain("corrupt");
        for (String name : List.of("digest", "collisions", "temperature", "pressure", "pressure_error", "force")) {
            assertThat(field(copy, name)).isEqualTo(field(kept, name));
        }
        assertThat(copy.resolve("pair_correlation.csv")).hasSameTextualContentAs(kept.resolve("pair_correlation.csv"));

        carom("resume --time 4", copy).finished();
        assertThat(column(copy, "pressure")).hasSize(16).startsWith(column(kept, "pressure"));
        assertThat(number(copy, "energy_drift")).isCloseTo(0, within(1e-12));
    }

    @Test
    void aRunStoppedWhileGrowingFinishes() throws IOException {
        Path copy = copyOf("growing");

        assertThat(carom("resume --set run.walltime=none", copy).finished().err())
                .contains("from packing fraction 0.2");
        assertThat(number(copy, "packing_fraction")).isCloseTo(0.4, within(1e-12));
        assertThat(number(copy, "max_overlap")).isLessThan(1e-9);
    }

    @Test
    void aFolderFromANewerReleaseIsRefusedByName() throws IOException {
        Path list = copyOf("growing").resolve("carom.files");
        Files.writeString(list, Files.readString(list).replace("format 1", "format 2"));

        carom("resume", list.getParent()).refused("format 2", "newer Carom");
        carom("run --force -o", list.getParent()).refused("format 2", "newer Carom");
    }
}
