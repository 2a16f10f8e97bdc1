package dev.carom.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.carom.format.lines.TextFiles;
import dev.carom.model.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as editors, Windows and spreadsheets save them. */
class SavedTextTest extends WithFiles {
    private static final String MARK = Character.toString(0xfeff);
    private static final Map<String, String> CLEAN = Map.of(
            "xyz",
            """
            2
            Lattice="9.5 0.0 0.0 0.0 8.5 0.0 0.0 0.0 1.0" Properties=species:S:1:pos:R:3:velo:R:3:radius:R:1 pbc="T F F"
            A 1.5 2.5 0.0 -1.5e-1 0.25 0.0 0.5
            B 4.5 5.5 0.0 1.5e-1 -0.25 0.0 0.7
            """,
            "lammps",
            """
            ITEM: TIMESTEP
            0
            ITEM: NUMBER OF ATOMS
            2
            ITEM: BOX BOUNDS pp ff pp
            0.0 9.5
            0.0 8.5
            -0.5 0.5
            ITEM: ATOMS id type x y z vx vy radius
            1 1 1.5 2.5 0.0 -1.5e-1 0.25 0.5
            2 2 4.5 5.5 0.0 1.5e-1 -0.25 0.7
            """,
            "data",
            """
                    A title

                    2 atoms
                    2 atom types
                    0.0 9.5 xlo xhi
                    0.0 8.5 ylo yhi

                    Atoms # sphere

                    1 1 1.0 2.5 1.5 2.5 0.0
                    2 2 1.4 2.5 4.5 5.5 0.0

                    Velocities

                    2 1.5e-1 -0.25 0.0 0 0 0
                    1 -1.5e-1 0.25 0.0 0 0 0
                    """,
            "tracks.csv",
            "frame particle x y Lx Ly\n0 1 1.5 2.5 9.5 8.5\n1 1 2.5e-1 2.5 9.5 8.5\n1 0 4.5 5.5 9.5 8.5\n",
            "sph",
            "2\n9.5 8.5 7.5\nA 1.5 2.5 3.5e-1 0.5\nB 4.5 5.5 6.5 0.7\n",
            "csv",
            "species x y vx vy radius Lx Ly\nA 1.5 2.5 -1.5e-1 0.25 0.5 9.5 8.5\nB 4.5 5.5 1.5e-1 -0.25 0.7 9.5 8.5\n");
    private static final List<UnaryOperator<String>> HABITS = List.of(
            text -> text.replace("\n", "\r\n"),
            text -> text.replace("\n", "\r"),
            text -> text.replace("\n", "\r\r\n"),
            text -> "\n \n" + text.replace("\n", "\n\n"),
            text -> text.replace("\n", "  \n  "),
            text -> text.replace(' ', '\t'),
            text -> text.replace(' ', (char) 0xa0),
            text -> text.toUpperCase(Locale.ROOT),
            text -> text.replace("e-1", "D-01"),
            text -> text.replace('.', ','),
            text -> "# a remark\n" + text + "# another\n",
            text -> text + (char) 0x1a,
            String::strip);

    @ParameterizedTest
    @ValueSource(strings = {"xyz", "lammps", "sph", "csv", "data", "tracks.csv"})
    void habitsOfWritingChangeNothing(String format) {
        String clean = CLEAN.get(format);
        List<String> expected = Samples.bits(read("clean." + format, clean).particles());
        for (UnaryOperator<String> habit : HABITS) {
            String text = habit.apply(clean);
            assertThat(Samples.bits(read("saved." + format, text).particles()))
                    .as(text)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingAndCompressionChangeNothing(String charset) throws IOException {
        for (String clean : CLEAN.values()) {
            List<String> expected = Samples.bits(read("clean", clean).particles());
            for (String mark : List.of("", MARK)) {
                byte[] bytes = (mark + clean).getBytes(Charset.forName(charset));
                assertThat(Samples.bits(read(save("plain", bytes)).particles())).isEqualTo(expected);
                assertThat(Samples.bits(read(save("zipped", gzip(bytes))).particles()))
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void charactersSurviveTheEdgesOfBuffers() {
        String text = ("é€😀".repeat(1000) + "x\n").repeat(40);
        List<String> notes = new ArrayList<>();
        Path file = save("long", text.replace("\n", "\r\n").getBytes(UTF_8));
        assertThat(TextFiles.read(file, 1_000_000, notes::add)).isEqualTo(text);
        assertThat(notes).isEmpty();
    }

    @Test
    void aLegacyCodePageIsReadWithANote() {
        List<String> notes = new ArrayList<>();
        Path file = save("run.toml", "name = \"größe €\"".getBytes(Charset.forName("windows-1252")));
        assertThat(TextFiles.read(file, 100, notes::add)).isEqualTo("name = \"größe €\"\n");
        assertThat(notes).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void whatIsNotTextIsRefusedByItsKind() throws IOException {
        assertThat(refusal("book.csv", "PK\3\4....")).contains("spreadsheet", "save it as CSV");
        assertThat(refusal("a.xyz", "12\nab\0")).contains("line 2", "binary");
        assertThat(refusal("a.xyz", " \n")).contains("empty");
        assertThat(refusal("a.gsd", "hello".repeat(100))).contains("no GSD file");
        assertThat(refusal(folder.resolve("absent.xyz"))).startsWith("absent.xyz: there is no such file");
        assertThat(refusal(folder)).contains("a folder");
        byte[] zipped = gzip(CLEAN.get("xyz").getBytes(UTF_8));
        assertThat(refusal(save("cut.xyz.gz", Arrays.copyOf(zipped, zipped.length / 2))))
                .contains("cut short");
    }

    @Test
    void limitsAreNamed() {
        assertThat(refusal("a.xyz", "1\n" + "x".repeat(1_000_001))).contains("line 2", "1000000 characters");
        assertThat(refusal("a.xyz", "1\na=" + "[".repeat(5000) + "\nA 1 1 1")).contains("nested deeper");
        assertThat(refusal("a.csv", "x,y" + ",q".repeat(10_000))).contains("10000 columns");
        assertThatThrownBy(() -> TextFiles.read(save("big", "abc\n".repeat(50).getBytes(UTF_8)), 100, note -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 100 characters");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }
}
