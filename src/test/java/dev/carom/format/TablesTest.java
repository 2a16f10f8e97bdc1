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
}
