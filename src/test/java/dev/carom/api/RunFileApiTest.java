package dev.carom.api;

import static dev.carom.cli.Cli.carom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.carom.Simulation;
import dev.carom.cli.Cli;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFileApiTest {
    @TempDir
    Path scratch;

    private Path file() throws IOException {
        return Files.writeString(
                scratch.resolve("gas.toml"), "particles.count = 200\nrun.time = 4\noutput.report = false\n");
    }

    @Test
    void runLeavesTheFolderThatTheCommandDoes() throws IOException {
        carom("run", file(), "--set box.size=[30,30] -o", scratch.resolve("command"))
                .finished();
        RunFile settings = RunFile.read(file()).with("box.size", List.of(30, 30));
        RunResult result = settings.run(scratch.resolve("library"));

        assertThat(result.isFinished()).isTrue();
        assertThat(Cli.results(scratch.resolve("library"))).isEqualTo(Cli.results(scratch.resolve("command")));
        try (Simulation simulation = settings.createSimulation()) {
            simulation.advanceTo(4);
            assertThat(result.summary()).containsEntry("digest", simulation.digest());
        }
        assertThatThrownBy(() -> settings.run(scratch.resolve("library"))).isInstanceOf(BadInputException.class);
        assertThat(settings.with("seed", 2)
                        .runReplacing(scratch.resolve("library"))
                        .summary()
                        .get("digest"))
                .isNotEqualTo(result.summary().get("digest"));
    }

    @Test
    void runThatTheListenerStopsResumesToTheSameEnd() throws IOException {
        Path folder = scratch.resolve("pieces");
        RunListener halfWay = new RunListener() {
            private double reached;

            @Override
            public void progress(String phase, double time, double goal) {
                reached = time;
            }

            @Override
            public boolean shouldStop() {
                return reached > 0;
            }
        };
        RunFile settings = RunFile.read(file()).with("output.trajectory_every", 1);
        assertThat(settings.withListener(halfWay).run(folder).isFinished()).isFalse();

        Object digest = settings.with("run.time", 6)
                .run(scratch.resolve("whole"))
                .summary()
                .get("digest");
        assertThat(RunFile.savedIn(folder).with("run.time", 6).resume(folder).summary())
                .containsEntry("digest", digest);
        assertThatThrownBy(() -> RunFile.savedIn(folder).with("seed", 5).resume(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("seed");
    }

    @Test
    void mistakeGetsTheCommandsMessageAndWritesNothing() {
        assertThatThrownBy(() -> RunFile.defaults().with("collisions.restitusion", 0.5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Did you mean");
        assertThatThrownBy(() -> RunFile.defaults().with("run.time", -1).run(scratch.resolve("out")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("run.time=-1");
        assertThat(scratch.resolve("out")).doesNotExist();
    }
}
