package dev.carom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.format.FrameReader;
import dev.carom.format.ParticleFile;
import dev.carom.format.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertTest {
    private static final String FRAME = "1\nLattice=\"9 0 0 0 9 0 0 0 9\" Time=%d\nA %s 2 3\n";

    @TempDir
    Path folder;

    private String output = "";

    private int convert(String in, String out, String... options) {
        StringWriter text = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of(
                                "convert",
                                folder.resolve(in).toString(),
                                folder.resolve(out).toString()),
                        Stream.of(options))
                .toArray(String[]::new);
        int status = Main.execute(new PrintWriter(text), new PrintWriter(text), arguments);
        output = text.toString();
        return status;
    }

    private void saveMovie(String lastX) throws IOException {
        Files.writeString(
                folder.resolve("movie.xyz"),
                FRAME.formatted(0, "0.1") + FRAME.formatted(1, "0.2") + FRAME.formatted(2, lastX));
    }

    @Test
    void aStateGoesThroughEveryExactFormatUnchanged() throws IOException {
        Files.copy(Path.of("src/test/resources/formats/0.1/state.csv"), folder.resolve("0.csv"));
        assertThat(convert("0.csv", "1.gsd")
                        + convert("1.gsd", "2.xyz.gz")
                        + convert("2.xyz.gz", "3.lammps")
                        + convert("3.lammps", "4.csv"))
                .isZero();
        assertThat(folder.resolve("4.csv")).hasSameTextualContentAs(folder.resolve("0.csv"));
    }

    @Test
    void oneFrameOrAllAreTaken() throws IOException {
        saveMovie("0.3");
        assertThat(convert("movie.xyz", "all.gsd", "--all-frames")).isZero();
        assertThat(output).contains("1 sphere, 3 frames").containsOnlyOnce("diameter of 1");
        assertThat(convert("all.gsd", "one.sph", "--frame", "-2")).isZero();
        assertThat(folder.resolve("one.sph")).hasContent("1\n9.0 9.0 9.0\na 0.2 2.0 3.0 0.5");
        assertThat(convert("all.gsd", "all.xyz.gz", "--all-frames")).isZero();
        try (FrameReader frames = FrameReader.open(folder.resolve("all.xyz.gz"), new ReadOptions());
                ParticleFile last = frames.read(2);
                ParticleFile first = frames.read(0)) {
            assertThat(last.time()).hasValue(2);
            assertThat(first.particles().position(0, 0)).isEqualTo(0.1);
        }
    }

    @Test
    void aTableWithoutABoxNeedsOne() throws IOException {
        Files.writeString(folder.resolve("disks.csv"), "x;y\n1,5;2\n");
        assertThat(convert("disks.csv", "disks.xyz")).isEqualTo(2);
        assertThat(output).contains("--box 100,50");
        assertThat(convert("disks.csv", "disks.xyz", "--box", "4,5")).isZero();
        assertThat(folder.resolve("disks.xyz")).content().contains("Lattice=\"4.0 0.0 0.0 0.0 5.0", "A 1.5 2.0 0.0");
    }

    @Test
    void nothingIsLostWhenItRefuses() throws IOException {
        saveMovie("bad");
        Files.writeString(folder.resolve("old.gsd"), "precious");
        assertThat(convert("movie.xyz", "old.gsd")).isEqualTo(2);
        assertThat(output).contains("--force");
        assertThat(convert("movie.xyz", "old.gsd", "--force", "--all-frames")).isEqualTo(2);
        assertThat(output).contains("line 9");
        assertThat(convert("movie.xyz", "movie.xyz", "--force", "--frame", "0")).isEqualTo(2);
        assertThat(convert("movie.xyz", "new.pdb")).isEqualTo(2);
        assertThat(folder.resolve("old.gsd")).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("movie.xyz", "old.gsd");
    }
}
