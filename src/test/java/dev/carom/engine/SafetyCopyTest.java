package dev.carom.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import dev.carom.tiling.MemoryLimits;
import dev.carom.tiling.Plan;
import dev.carom.tiling.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetyCopyTest {
    @TempDir
    Path scratch;

    @Test
    void folderInMemoryIsUsedOnlyIfItIsNamed() throws IOException {
        Path memory = Path.of("/dev/shm");
        assumeTrue(Files.isWritable(memory) && Files.getFileStore(memory).type().equals("tmpfs"));
        assertThat(SafetyCopy.folderFrom("/dev/shm", List.of(scratch))).isEqualTo(memory);
        assertThatThrownBy(() -> SafetyCopy.folderFrom("", List.of(memory))).hasMessageContaining("TMPDIR");
    }

    @Test
    void folderThatCannotBeWrittenCostsASecondCopyOrStopsTheRun() {
        Runs runs = new Runs(Physics.builder().count(2000).packingFraction(0.3).build(), 0.2);
        EngineOptions options = EngineOptions.defaults().withScratch(scratch.resolve("missing"));
        Plan plan = new Runs.FixedPlan(4, 0.1, 4);
        try (Engine engine = runs.engine(options, plan, true)) {
            assertThat(runs.finish(engine)).isEqualTo(runs.with(options));
        }
        try (Engine engine = runs.engine(options, plan, new MemoryLimits(1, 500, true, 100, 2000, false, 0))) {
            assertThatThrownBy(() -> runs.finish(engine)).hasMessageContainingAll("missing", "engine.memory");
            assertThat(engine.isWhole()).isTrue();
        }
    }
}
