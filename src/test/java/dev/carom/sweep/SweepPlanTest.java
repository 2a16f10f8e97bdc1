package dev.carom.sweep;

import static dev.carom.cli.Cli.carom;
import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.sweep.SweepPlan.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepPlanTest {
    @TempDir
    Path folder;

    private Path file(String sweep) throws IOException {
        return Files.writeString(folder.resolve("s.toml"), "[particles]\nspecies = [{}, {}]\n[sweep]\n" + sweep + "\n");
    }

    private List<Task> tasks(String sweep) throws IOException {
        return new SweepPlan(file(sweep), settings -> settings, note -> {}).tasks();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            particles.packing_fraction = { from = 0.1, to = 0.35, step = 0.1 }     | 0.1 0.2 0.3
            "particles.packing_fraction" = { from = 0.3, to = 0.1, step = -0.1 }   | 0.3 0.2 0.1
            particles = { temperature = { from = 1, to = 2, count = 3 } }          | 1 1.5 2
            run.time = { from = 0.01, to = 1, count = 3, spacing = "log" }         | 0.01 0.1 1
            particles.count = { from = 10, to = 100, count = 3, spacing = "log" }  | 10 32 100
            particles.species.2.diameter = [1, 1.4]                                | 1 1.4
            box.y = ["walls", "open"]                                              | walls open
            box.size = [[80, 90.5]]                                                | [80, 90.5]
            """)
    void listsAndRangesGiveTheirValues(String line, String labels) throws IOException {
        List<Task> tasks = tasks(line);
        assertThat(String.join(
                        " ",
                        tasks.stream().map(task -> task.point().labels().get(0)).toList()))
                .isEqualTo(labels);
        assertThat(tasks).allMatch(task -> task.point().needs().complaint().isEmpty());
    }

    @Test
    void everyRunHasANameAndASeedOfItsOwn() throws IOException {
        List<Task> tasks =
                tasks("title = ['a b', 'a_b', 'A_b', '../..', '']\nparticles.count = [9, 16]\nreplicas = 20");
        assertThat(tasks).hasSize(200);
        assertThat(tasks.stream().map(Task::seed)).doesNotHaveDuplicates();
        assertThat(tasks.stream().map(Task::name)).doesNotHaveDuplicates().allMatch(SweepFolder::isName);
    }

    /** Stored sweeps depend on both. */
    @Test
    void aRunKeepsItsNameAndSeedWhateverElseIsSweptAndInEveryRelease() throws IOException {
        for (String values : List.of("[0.3]\nreplicas = 2", "{ from = 0.1, to = 0.5, step = 0.1 }\nreplicas = 3")) {
            assertThat(tasks("particles.packing_fraction = " + values))
                    .anyMatch(task ->
                            task.name().equals("packing_fraction=0.3,replica=1") && task.seed() == 103073109114695L);
        }
    }

    @Test
    void listedSeedsAreUsedAsGivenAndEngineKeysShareOne() throws IOException {
        assertThat(tasks("seed = [5, 6]").stream().map(Task::seed)).containsExactly(5L, 6L);
        assertThat(tasks("engine.threads = [1, 2]").stream().map(Task::seed).distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            particles.cuont = [9]                                     | line 4: unknown key "cuont". Did you mean "count"?
            replica = 3                                               | Did you mean "replicas"?
            replicas = 0                                              | whole number from 1
            particles.count = ["many"]                                | must be a whole number
            particles.count = 9                                       | must be a list of values
            particles.count = []                                      | has no values
            run.time = [1, 1.0]                                       | has 1 twice
            run.time = { from = 1, to = 2 }                           | either step or count
            run.time = { from = 1, to = 2, step = -1 }                | never leads
            run.time = { from = 1, to = nan, step = 1 }               | needs a number for to
            run.time = { from = 0, to = 1e300, step = 1e-300 }        | limit of 20,000
            run.time = { from = 0, to = 1, count = 3, spacing = "log" } | above 0
            particles.packing_fraction = [0.95, 0.99]                 | cannot fill
            '# nothing'                                               | nothing to sweep
            """)
    void aMistakeIsRefusedBeforeAnythingIsWritten(String line, String complaint) throws IOException {
        Path file = Files.writeString(folder.resolve("s.toml"), "\n\n[sweep]\n" + line + "\n");
        carom("sweep", file, "-o", folder.resolve("out")).refused(complaint);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void runsGetThreadsOnlyFromCoresThatNoOtherRunCouldUse() throws IOException {
        List<Task> tasks = tasks("particles.count = [1000, 4000000]");
        SweepNeeds small = tasks.get(0).point().needs();
        SweepNeeds large = tasks.get(1).point().needs();
        assertThat(LocalSweep.threads(small, 1, 16, Long.MAX_VALUE)).isOne();
        assertThat(LocalSweep.threads(large, 20, 16, Long.MAX_VALUE)).isOne();
        assertThat(LocalSweep.threads(large, 4, 16, Long.MAX_VALUE)).isEqualTo(4);
        assertThat(LocalSweep.threads(large, 20, 4, large.bytes(4))).isEqualTo(4);
    }

    @Test
    void optionsThatMakeNoSenseAreRefused() throws IOException {
        Path file = file("particles.count = [9, 4000000]");
        carom("sweep", file, "--dry-run --memory 100M").refused("count=4000000,replica=1 needs about", "--memory");
        carom("sweep", file, "--dry-run --memory 8").refused("with a unit");
        carom("sweep", file, "--dry-run --time 5").refused("--set run.time");
        carom("sweep", file, "--dry-run --partition a").refused("need --slurm");
        carom("sweep", file, "--dry-run --set particles.count=5").refused("is swept");
        carom("sweep", file, "--dry-run --slurm --time soon").refused("12:00:00");
        carom("sweep", file, "--dry-run --slurm --account a\nb").refused("line break");
        carom("sweep", file, "--dry-run -o", folder).refused("holds other files");
    }

    @ParameterizedTest
    @CsvSource({
        "90, 01:30:00, 101",
        "1:30, 00:02:00, 30",
        "1:30:00, 01:30:00, 101",
        "2-12, 2-12:00:00, 101",
        "36h, 1-12:00:00, 101"
    })
    void theScriptAsksForTheEstimateAndTheUsersOptions(String time, String limit, int notice) throws IOException {
        Path out = folder.resolve("out");
        String script = carom(
                        "sweep",
                        file("replicas = 30"),
                        "-o",
                        out,
                        "--slurm --dry-run --partition p --account a --max-array 8 --max-running 2 --memory 210M --time",
                        time)
                .finished()
                .out();
        assertThat(script.lines())
                .contains(
                        "#SBATCH --array=0-7%2",
                        "#SBATCH --partition=p",
                        "#SBATCH --account=a",
                        "#SBATCH --mem=210M",
                        "#SBATCH --cpus-per-task=1",
                        "#SBATCH --time=" + limit,
                        "#SBATCH --signal=B:USR1@" + notice);
        assertThat(out).doesNotExist();
    }

    @Test
    void theLargestRunSetsTheSizeOfTheTasks() throws IOException {
        String sweep = "particles.count = [9, 4000000]";
        String script = carom("sweep", file(sweep), "--slurm --dry-run -o", folder.resolve("out"))
                .finished()
                .out();
        long megabytes = Long.parseLong(script.replaceFirst("(?s).*?--mem=(\\d+)M.*", "$1"));
        long estimate = tasks(sweep).get(1).point().needs().bytes(16);
        assertThat(megabytes << 20).isBetween(estimate, 2 * estimate);
        assertThat(script).contains("--cpus-per-task=16");
    }
}
