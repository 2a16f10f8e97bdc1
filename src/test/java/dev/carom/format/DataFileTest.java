package dev.carom.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.carom.cli.Cli;
import dev.carom.model.Particles;
import dev.carom.store.ParticleTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DataFileTest extends WithFiles {
    private static final String HEADER =
            "LAMMPS data file via write_data, timestep = 70\n\n2 atoms\n2 atom types\n\n-5 5 xlo xhi\n-5 5 ylo yhi\n-5 5 zlo zhi\n\n";
    private static final String SPHERES = "Atoms # sphere\n\n9 2 2 3 1 1 1 0 -1 0\n4 1 1 1 -3 -3 -3 0 0 0\n";

    @Test
    void spheresHaveADiameterAndADensity() {
        ParticleFile file = read("data.in", HEADER + SPHERES + "\nVelocities\n\n4 0 0 0 0 0 0\n9 0.5 0 0 0 0 7\n");
        Particles particles = file.particles();
        assertThat(Samples.position(particles, 1)).containsExactly(6, 6, 6);
        assertThat(particles.mass(1)).isCloseTo(4 * Math.PI, within(1e-14));
        assertThat(List.of(particles.radius(1), particles.velocity(1, 0))).containsExactly(1.0, 0.5);
        assertThat(List.of(particles.image(1, 1), particles.species(1), (int) file.step()))
                .containsExactly(-1, 1, 70);
        assertThat(particles.angularVelocity(1, 2)).isEqualTo(7);
    }

    @Test
    void atomsTakeTheMassAndLabelOfTheirType() {
        String sections =
                "Atom Type Labels\n\n1 small\n2 large\n\nPair Coeffs # lj/cut\n\n1 1 1\n2 1 1\n\nAtoms\n\n1 large 1 1 1\n2 small 3 3 3\n\nMasses\n\nsmall 2\n2 5 # heavy\n";
        Particles particles = read("a.lmp", HEADER + sections).particles();
        assertThat(particles.speciesNames()).containsExactly("small", "large");
        assertThat(List.of(particles.mass(0), particles.mass(1))).containsExactly(5.0, 2.0);
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertThat(refusal("a.data", HEADER + SPHERES.replace("sphere", "full")))
                .contains("\"full\"", "atomic and sphere");
        assertThat(refusal("a.data", HEADER + "Masses\n\n1 1\n2 1\n\n" + SPHERES.replace("# sphere", "")))
                .contains("Name the style");
        assertThat(refusal("a.data", HEADER + "1 0 0 xy xz yz\n" + SPHERES)).contains("tilted");
        assertThat(refusal("a.data", HEADER + SPHERES + "5 1 1 1 0 0 0 0 0 0\n"))
                .contains("line 14", "number of atoms on line 3");
        assertThat(refusal("a.data", HEADER + SPHERES + "Velocities\n4 0 0 0\n"))
                .contains("ends after 1");
        assertThat(refusal("a.data", HEADER + SPHERES + "Velocities\n4 0 0 0\n4 0 0 0\n"))
                .contains("already");
        assertThat(refusal("a.data", HEADER.replace("2 atoms", "2000000000 atoms") + SPHERES))
                .contains("limit");
        assertThat(refusal("a.data", HEADER)).contains("before the section Atoms");
    }

    @Test
    void aStateComesBackButForTheLastBitOfAMass() throws IOException {
        for (int seed = 0; seed < 90; seed++) {
            try (ParticleTable state = Samples.random(seed, 1 + seed % 30)) {
                ParticleTable back = read(save("state", Samples.bytes(state, FileFormat.DATA)))
                        .particles();
                for (int id = 0; id < state.count(); id++) {
                    if (!state.isFixed(id)) {
                        assertThat(back.mass(id)).isCloseTo(state.mass(id), within(2 * Math.ulp(state.mass(id))));
                        back.setMass(id, state.mass(id));
                    }
                }
                Samples.assertSame(back, state);
            }
        }
    }

    @Test
    void theStyleAtomicNeedsOneMassForEachType() {
        Path spheres = save("in.data", (HEADER + SPHERES).getBytes(StandardCharsets.UTF_8));
        Cli.carom("convert", spheres, folder.resolve("out.data"), "--atom-style atomic")
                .finished();
        assertThat(read(folder.resolve("out.data")).particles().mass(1)).isCloseTo(4 * Math.PI, within(1e-14));
        Path mixed = save("mixed.data", (HEADER + SPHERES.replace("9 2", "9 1")).getBytes(StandardCharsets.UTF_8));
        Cli.carom("convert", mixed, folder.resolve("no.data"), "--atom-style atomic")
                .refused("one mass for each type");
        assertThat(folder.resolve("no.data")).doesNotExist();
    }
}
