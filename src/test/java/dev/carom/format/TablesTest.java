package dev.carom.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.model.Particles;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV tables and .sph snapshots. */
class TablesTest extends WithFiles {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,radius\n1.5,2.25,0.5\n",
                "Diameter, Y, X\n1, 2.25, 1.5\n",
                "x;y;r\n1,5;2,250;0,5\n",
                "```csv\nx,y,r\nmm,(mm),[mm]\n1.5,2.25,0.5\n#1,1,1\n```\n",
                "sep=;\nMy disks;;\n;;\nX [mm];Y [mm];Radius (mm);\n1,5;2,25;0,5;\n;;\n",
                "The x and y of some disks\npos_x\tpos_y\tradius\n1.5\t2.25\t0.5",
                "\"x\",\"y\",\"note\",\"radius\"\n\"1,5\",\"2,250\",\"a \"\"b\"\", c\",\"0,5\"\n",
                ",Position.X,Position.Y,Position.Z,Radius\n0,1.5,2.25,0,0.5\n",
                "# x y radius\n1.5e+00 2.25e+00 5e-01\n"
            })
    void aTableReadsTheSameHoweverItWasSaved(String text) {
        options.size(List.of(9.0, 9.0));
        Particles particles = read("a.csv", text).particles();
        assertThat(particles.count()).isOne();
        assertThat(Samples.position(particles, 0)).containsExactly(1.5, 2.25);
        assertThat(particles.radius(0)).isEqualTo(0.5);
    }

    @Test
    void theBoxSurvivesASpreadsheet() {
        Particles particles = read("a.csv", "\"# Lattice=\"\"9 0 0 0 7 0 0 0 1\"\"\";;\nx;y;fixed\n1;2;TRUE\n")
                .particles();
        assertThat(particles.size(1)).isEqualTo(7);
        assertThat(particles.isFixed(0)).isTrue();
    }

    @Test
    void aDoubtfulTableIsRefusedWithTheReason() {
        options.size(List.of(9.0, 9.0));
        assertThat(refusal("a.csv", "x,y\n\"1,234\",2\n")).contains("line 2", "\"1,234\" is ambiguous");
        assertThat(refusal("a.csv", "x;y\n1,5;2\n1.234;2\n")).contains("line 3", "ambiguous");
        assertThat(refusal("a.csv", "x,y\n1,5,2,5\n")).contains("line 2", "semicolons");
        assertThat(refusal("a.csv", "x,y,X\n1,2,3\n")).contains("line 1", "mean the same");
        assertThat(refusal("a.csv", "x,y,radius\n1,,0.5\n")).contains("line 2: y is missing");
        assertThat(refusal("a.csv", "x,y\n1,1\n#DIV/0!,2\n")).contains("line 3", "#DIV/0!");
        assertThat(refusal("a.csv", "x,y\nNaN,NaN\n1,1\n")).contains("line 2", "NaN");
        assertThat(refusal("a.csv", "kind,x,y\nA,1,1\nTotal,1,1\n")).contains("line 3", "summary");
        assertThat(refusal("a.csv", "x;y\n1.204,5;1\n")).contains("thousands");
        assertThat(refusal("a.csv", "x,y,vx\n1,2,3\n")).contains("only one of");
        assertThat(refusal("a.csv", "1,2\n3,4\n")).contains("header names the columns x and y");
        assertThat(refusal("a.csv", "x,y\n")).contains("no particles");
    }

    @Test
    void sphMoviesHaveUnwrappedPositionsAndLettersForKinds() {
        String frame =
                "&2\n10.000000000000 10.000000000000 10.000000000000\nb %s  2.0  3.0  0.500000\na 5.0  5.0  5.0  0.700000\n";
        ParticleFile file = read("mov.sph", frame.formatted("1.0") + frame.formatted("-21.0"));
        assertThat(file.frames()).isEqualTo(2);
        assertThat(Samples.position(file.particles(), 0)).containsExactly(9, 2, 3);
        assertThat(file.particles().image(0, 0)).isEqualTo(-3);
        assertThat(file.particles().speciesNames()).containsExactly("a", "b");
        assertThat(file.particles().species(0)).isOne();
        assertThat(file.hasVelocities()).isFalse();
    }

    @Test
    void aTrackersRowsComeInAnyOrderAndWithGaps() {
        options.size(List.of(9.0, 9.0)).frame(1);
        String text =
                "y,x,mass,ecc,frame,particle\n1,1,900,0,3,7.0\n1,2,910,0,5,7.0\n4,4,300,0,3,2.0\n4,5,310,0,5,2.0\n,,,,5,4.0\n8,8,1,0,9,4.0\n";
        ParticleFile file = read("a.csv", text);
        assertThat(List.of(file.frames(), (int) file.step(), file.particles().count(), file.label(0), file.label(1)))
                .containsExactly(3, 5, 2, 2, 7);
        assertThat(Samples.position(file.particles(), 0)).containsExactly(5, 4);
        assertThat(file.particles().mass(0)).isOne();
        assertThat(file.place(0, 1)).endsWith("lines 3 and 5");
        assertThat(refusal("a.csv", text + "6,6,1,0,5,7\n")).contains("lines 3 and 8", "id 7");
        assertThat(refusal("a.csv", text + "6,6,1,0,next,7\n")).contains("line 8", "frame is \"next\"");
    }

    @Test
    void aColumnOfTimesMakesFramesOnlyIfRowsShareThem() {
        options.size(List.of(9.0, 9.0));
        assertThat(read("a.csv", "t,x,y\n0.1,1,1\n0.2,3,3\n0.3,5,5\n")
                        .particles()
                        .count())
                .isEqualTo(3);
        ParticleFile last = read("a.csv", "t,id,x,y\n0.1,a,1,1\n0.1,b,3,3\n0.2,b,3,4\n0.2,a,1,2\n");
        assertThat(last.time()).hasValue(0.2);
        assertThat(Samples.position(last.particles(), 0)).containsExactly(1, 2);
    }

    @Test
    void aRowThatStartsLikeACommentNeverVanishesInSilence() {
        options.size(List.of(9.0, 9.0));
        assertThat(refusal("a.csv", "label,x,y\na,2,2\n#2,5,5\n")).contains("line 3", "in quotes");
        assertThat(read("a.csv", "label,x,y\n`a,2,2\n\"#2\",5,5\n# the end\n")
                        .particles()
                        .count())
                .isEqualTo(2);
        assertThat(read("a.csv", "x,y\n2,2\n#5,5\n").notes()).anyMatch(note -> note.contains("line 3"));
    }
}
