package dev.carom.sweep;

import static dev.carom.cli.Cli.carom;
import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.cli.Cli;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps on a real Slurm of one node, which src/test/slurm/with-slurm starts and stops. It needs root. */
@Tag("interop")
class SlurmTest {
    @TempDir
    Path folder;

    @Test
    void aJobThatIsCancelledResubmittedAndRequeuedGivesTheLocalDigest() throws Exception {
        String output = sweepOnSlurm("warn", "run.time = 500\n[sweep]\nreplicas = 2", "it's a \"$(sweep)\" `of` #2");
        assertThat(output)
                .contains(
                        "2 runs: 1 stopped, 1 waiting",
                        "account o'brien \"#1\" \\, limit 10:00",
                        "still in Slurm's queue")
                .containsPattern("replica=2 +waiting +job 3_0 is pending")
                .contains("Restarts=1");
    }

    /** Takes several minutes, since Slurm's shortest limit is one. */
    @Test
    @EnabledIfSystemProperty(named = "slurm.limit", matches = "true")
    void aJobThatMeetsItsTimeLimitIsRequeuedAndGivesTheLocalDigest() throws Exception {
        String output = sweepOnSlurm("limit", "run.time = 12000\n[sweep]\nreplicas = 2", "100%j \\ sure");
        assertThat(output).containsPattern("Restarts=[1-9]").doesNotContain("TIMEOUT");
    }

    private String sweepOnSlurm(String how, String text, String name) throws Exception {
        Path file =
                Files.writeString(folder.resolve("s.toml"), "particles.count = 1000\noutput.report = false\n" + text);
        Path cluster = folder.resolve(name);
        List<String> command = new ArrayList<>(List.of(
                "src/test/slurm/with-slurm", "src/test/slurm/interrupt", how, file.toString(), cluster.toString()));
        command.addAll(Cli.process());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();

        Path local = folder.resolve("local");
        carom("sweep -q", file, "-o", local).finished();
        for (String run : List.of("runs/replica=1", "runs/replica=2")) {
            assertThat(Cli.field(cluster.resolve(run), "digest")).isEqualTo(Cli.field(local.resolve(run), "digest"));
            assertThat(Cli.results(cluster.resolve(run))).isEqualTo(Cli.results(local.resolve(run)));
        }
        // The job that collects has waited for the requeued one.
        assertThat(Files.readAllLines(cluster.resolve("results.csv")).get(1))
                .startsWith("2,"
                        + Files.readAllLines(local.resolve("results.csv"))
                                .get(1)
                                .split(",", -1)[1]);
        return output;
    }
}
