package dev.carom.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import dev.carom.store.ParticleTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LammpsTest extends WithFiles {
    private static final String BOX = "pp pp pp\n-4 4\n-8 8\n2 6";

    private static String dump(String box, String columns, String... rows) {
        return "ITEM: TIMESTEP\n500\nITEM: NUMBER OF ATOMS\n" + rows.length + "\nITEM: BOX BOUNDS " + box
                + "\nITEM: ATOMS " + columns + "\n" + String.join("\n", rows) + "\n";
    }

    @ParameterizedTest
    @CsvSource({
        "x y z ix iy iz, -2 4 3 2 -1 0",
        "xs ys zs ix iy iz, 0.25 0.75 0.25 2 -1 0",
        "xu yu zu, 14 -12 3",
        "xu yu zu ix iy iz, 14 -12 3 2 -1 0",
        "xsu ysu zsu, 2.25 -0.25 0.25",
        "xu yu zu x y z, 14 -12 3 -2 4 3"
    })
    void everyKindOfCoordinateGivesOnePlace(String columns, String row) {
        ParticleFile file = read("a.dump", dump(BOX, columns, row));
        assertThat(Samples.position(file.particles(), 0)).containsExactly(2, 12, 1);
        assertThat(List.of(file.particles().image(0, 0), file.particles().image(0, 1)))
                .containsExactly(2, -1);
        assertThat(file.hasImages(0)).isTrue();
    }

    @Test
    void rowsAreSortedByIdAndKeepTheirLines() {
        List<String> rows = new ArrayList<>();
        for (int id = 0; id < 5000; id++) {
            rows.add((id * 400_009 + 1) + " " + (id % 3 + 1) + " 0 0 3 " + id + " 0");
        }
        Collections.shuffle(rows, new Random(1));
        ParticleFile file = read("a.dump", dump(BOX, "id type x y z vx vy", rows.toArray(String[]::new)));
        for (int id = 0; id < rows.size(); id++) {
            assertThat(file.particles().velocity(id, 0)).isEqualTo(id);
            assertThat(file.particles().species(id)).isEqualTo(id % 3);
        }
        assertThat(file.place(0, -1)).endsWith("line " + (10 + rows.indexOf("1 1 0 0 3 0 0")));
        assertThat(file.particles().speciesNames()).containsExactly("A", "B", "C");
    }

    @Test
    void aFlatDumpOfTheAtomStyleIsTwoDimensional() {
        String text = "ITEM: UNITS\nlj\nITEM: TIME\n2.5\n"
                + dump("ff fs pp\n0 8\n0 4\n-0.1 0.1", "id type xs ys zs", "1 1 0.5 0.5 0.5");
        ParticleFile file = read("dump.melt", text);
        assertThat(Samples.position(file.particles(), 0)).containsExactly(4, 2);
        assertThat(file.boundary(0)).hasValue(Boundary.WALLS);
        assertThat(file.boundary(1)).hasValue(Boundary.OPEN);
        assertThat(file.time()).hasValue(2.5);
        assertThat(file.step()).isEqualTo(500);
    }

    @Test
    void anElementNamesTheSpecies() {
        Particles particles = read("a.dump", dump(BOX, "type element x y z", "1 Si 0 0 3", "2 O 2 2 3"))
                .particles();
        assertThat(particles.speciesNames().get(particles.species(0))).isEqualTo("Si");
    }

    @Test
    void aTriclinicBoxIsRefusedOnlyIfTilted() {
        String box = "xy xz yz pp pp pp\n0 8 %s\n0 8 0\n0 8 0";
        assertThat(read("a.dump", dump(box.formatted("0"), "x y z", "1 1 1"))
                        .particles()
                        .size(0))
                .isEqualTo(8);
        assertThat(refusal("a.dump", dump(box.formatted("0.5"), "x y z", "1 1 1")))
                .contains("line 6", "tilted");
    }

    @Test
    void aDumpCutAnywhereInItsSecondFrameGivesTheFirst() {
        String first = dump(BOX, "id x y z", "1 1 1 3", "2 3 3 3");
        String second = dump(BOX, "id x y z", "1 2 1 3", "2 3 3 3");
        for (int length = 1; length < second.length() - 1; length++) {
            ParticleFile file = read("a.dump", first + second.substring(0, length));
            assertThat(file.particles().position(0, 0)).as("%d", length).isEqualTo(5);
            assertThat(file.notes()).anyMatch(note -> note.contains("last whole frame"));
        }
    }

    @Test
    void twoRowsWithOneIdAreNamed() {
        assertThat(refusal("a.dump", dump(BOX, "id x y z", "7 0 0 3", "2 1 1 3", "7 2 2 3")))
                .contains("lines 10 and 12", "id 7");
    }

    @Test
    void eachAxisHasItsOwnKindOfCoordinate() {
        ParticleFile file = read("a.dump", dump(BOX, "xu ys z ysu", "14 0.75 3 -0.25"));
        assertThat(Samples.position(file.particles(), 0)).containsExactly(2, 12, 1);
        assertThat(List.of(file.particles().image(0, 0), file.particles().image(0, 1)))
                .containsExactly(2, -1);
        assertThat(List.of(file.hasImages(0), file.hasImages(1), file.hasImages(2)))
                .containsExactly(true, true, false);
    }

    @Test
    void typesThatShareAnElementStayApart() {
        assertThat(read("a.dump", dump(BOX, "type element x y z", "2 C 0 0 3", "1 C 2 2 3"))
                        .particles()
                        .speciesNames())
                .containsExactly("A", "B");
        assertThat(read("a.dump", dump(BOX, "type element x y z", "1 O 0 0 3", "2 H 2 2 3", "3 O 2 0 3"))
                        .particles()
                        .speciesNames())
                .containsExactly("H", "O_1", "O_3");
    }

    @Test
    void oneStepWithAFractionMakesThemAllTimes() {
        options.frame(0);
        String frame = dump(BOX, "x y z", "0 0 3");
        assertThat(read("a.dump", frame + frame.replace("500", "500.5")).time()).hasValue(500);
        assertThat(read("a.dump", frame + frame.replace("500", "501")).time()).isEmpty();
    }

    @Test
    void aLastLineWithoutItsEndGetsANote() {
        assertThat(read("a.dump", dump(BOX, "x y z", "0 0 3.2").strip()).notes())
                .anyMatch(note -> note.contains("line 10") && note.contains("cut short"));
    }

    @Test
    void theCoarsestColumnSetsTheRounding() {
        ParticleFile file = read("a.dump", dump(BOX, "x y z", "2.123 2.0000000001 2.1234567891"));
        assertThat(file.rounding()).isCloseTo(Math.sqrt(3) * 1e-3, Offset.offset(1e-12));
        assertThat(file.finestRounding()).isLessThan(1e-9);
    }

    @Test
    void namesTooLongForALineOfLammpsGoIntoTheRows() throws IOException {
        try (ParticleTable state = Samples.random(1, 12)) {
            state.setSpeciesNames(IntStream.range(0, 12)
                    .mapToObj(kind -> "z y".repeat(30 - kind))
                    .toList());
            IntStream.range(0, 12).forEach(id -> state.setSpecies(id, 11 - id));
            Path path = save("a.dump", Samples.bytes(state, FileFormat.LAMMPS));
            assertThat(Files.readAllLines(path)).allMatch(line -> line.length() < 1000);
            Samples.assertSame(read(path).particles(), state);
        }
    }
}
