package dev.carom.run;

import static dev.carom.cli.Cli.carom;
import static dev.carom.cli.Cli.column;
import static dev.carom.cli.Cli.field;
import static dev.carom.cli.Cli.results;
import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final String RUN = "run -n 100 --phi 0.3 --set run.equilibrate=0.7 --set output.thermo_every=0.3"
            + " --set output.trajectory_every=0.5";

    /** Always used up, so that each process does one step. */
    private static final String ONE_STEP = "--set run.walltime=1ms";

    private Path whole;
    private Path pieces;

    @BeforeEach
    void nameTheFolders(@TempDir Path scratch) {
        whole = scratch.resolve("whole");
        pieces = scratch.resolve("pieces");
    }

    /** Leaves a run with two checkpoints, at times 2 and 4, and returns what it should hold at time 6. */
    private Map<String, Integer> prepareTwoCheckpoints() throws IOException {
        carom(RUN, "--time 6 -o", whole).finished();
        carom(RUN, "--time 2 -o", pieces).finished();
        carom("resume --time 4", pieces).finished();
        return results(whole);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--seed 2",
                "--set growth.packing_fraction=0.4 --set growth.rate=0.1 --set thermostat=rescale",
                "--set box.dimensions=3 --set box.y=open --set box.gravity=1 --set collisions.restitution=0.8"
                        + " --set box.bottom={amplitude=0.1,frequency=3}",
                "--set particles.species=[{},{}] --set reactions={reactants=[A,A],products=[A,B],activation_energy=2}"
                        + " --set thermostat=andersen"
            })
    void aRunStoppedAfterEveryStepEqualsAnUninterruptedOne(String physics) throws IOException {
        carom(RUN, physics, "--time 4 -o", whole).finished();

        Cli.Result result = carom(RUN, physics, ONE_STEP, "--time 4 -o", pieces);
        int stops = 0;
        while (result.status() == ExitStatus.STOPPED) {
            assertThat(result.err()).contains("Stopped by run.walltime", "carom resume");
            assertThat(pieces.resolve("progress.json")).exists();
            assertThat(pieces.resolve("summary.json")).doesNotExist();
            result = carom("resume --threads " + (1 + stops++ % 2), pieces);
        }

        result.finished();
        assertThat(stops).isGreaterThanOrEqualTo(8);
        assertThat(results(pieces)).isEqualTo(results(whole));
    }

    @Test
    void anExtendedRunKeepsNoTraceOfWhereItHadEnded() throws IOException {
        Map<String, Integer> expected = prepareTwoCheckpoints();
        assertThat(column(pieces, "time")).endsWith(3.9, 4);

        carom("resume --time 6", pieces).finished();
        assertThat(results(pieces)).isEqualTo(expected);
        assertThat(pieces.resolve("run.toml")).content().contains("\ntime = 6.0");

        carom("resume", pieces).finished();
        assertThat(results(pieces)).isEqualTo(expected);
    }

    @Test
    void aTruncatedCheckpointGivesWayToThePreviousWithAWarning() throws IOException {
        Map<String, Integer> expected = prepareTwoCheckpoints();
        Path latest = pieces.resolve("checkpoint.bin");
        Files.write(latest, Arrays.copyOf(Files.readAllBytes(latest), 3000));

        assertThat(carom("resume --time 6", pieces).finished().err())
                .contains("Warning: ", "checkpoint.bin is corrupt", "from time 2");
        assertThat(results(pieces)).isEqualTo(expected);
    }

    @Test
    void aRunWithNoCheckpointStartsAgain() throws IOException {
        Map<String, Integer> expected = prepareTwoCheckpoints();
        Files.delete(pieces.resolve("checkpoint.bin"));
        Files.delete(pieces.resolve("checkpoint.previous.bin"));

        carom("resume --time 6", pieces).finished();
        assertThat(results(pieces)).isEqualTo(expected);
    }

    @Test
    void aChangeThatWouldSpoilTheRunIsRefusedAndCostsNothing() throws IOException {
        prepareTwoCheckpoints();
        Map<String, Integer> before = results(pieces);
        Path settings = pieces.resolve("run.toml");

        carom("resume --time 3", pieces).refused("already reached 4", "new total");
        carom("resume --set thermostat=andersen", pieces).refused("thermostat.kind", "cannot change on resume");
        Files.writeString(settings, Files.readString(settings).replace("restitution = 1.0", "restitution = 0.5"));
        carom("resume", pieces).refused("run.toml, line ", "collisions.restitution is 0.5, but was 1.0");
        carom("resume", pieces.resolve("nowhere")).refused("does not exist");
        assertThat(results(pieces)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"thermo.csv", "trajectory.gsd"})
    void outputThatTheUserChangedIsNotCutAndOutputThatIsGoneStartsAfresh(String name) throws IOException {
        prepareTwoCheckpoints();
        Path file = Files.writeString(pieces.resolve(name), "saved by another program\n".repeat(1000));

        carom("resume --time 6", pieces).refused(name, "move it away");
        assertThat(file).hasSize(25_000);

        Files.delete(file);
        assertThat(carom("resume --time 6", pieces).finished().err()).contains(name + " is gone");
        assertThat(column(pieces, "time")).endsWith(5.7, 6);
        assertThat(field(pieces, "pressure")).isEqualTo(field(whole, "pressure"));
    }

    @Test
    void aRunNoLongerNeedsTheFileThatItStartedFrom() throws IOException {
        carom(RUN, "--time 1 -o", whole).finished();
        Path start = Files.move(whole.resolve("final.gsd"), whole.resolveSibling("start.gsd"));
        Path option = Path.of("--set=particles.file=" + start);
        carom(RUN, option, "--time 2 --force -o", whole).finished();
        assertThat(carom(RUN, option, ONE_STEP, "--time 2 -o", pieces).status()).isEqualTo(ExitStatus.STOPPED);

        Files.delete(start);
        carom("resume --set run.walltime=none", pieces).finished();
        assertThat(results(pieces)).isEqualTo(results(whole));
    }
}
