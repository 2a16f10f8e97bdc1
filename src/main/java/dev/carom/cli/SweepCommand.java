package dev.carom.cli;

import dev.carom.cli.SweepFolder.State;
import dev.carom.cli.SweepPlan.Task;
import dev.carom.model.BadInputException;
import dev.carom.run.RunFolder;
import dev.carom.tiling.MachineMemory;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description = "Run a file for many values of its keys, here or on a Slurm cluster.",
        subcommands = {SweepStatusCommand.class, SweepCollectCommand.class, SweepTaskCommand.class},
        footer = {
            "",
            "Run it again to skip what has finished and resume the rest.",
            "",
            "  carom example equation-of-state > eos.toml",
            "  carom sweep eos.toml -o eos",
            "  carom sweep eos.toml -o eos --slurm --partition short --time 4:00:00"
        })
final class SweepCommand implements Callable<Integer> {
    /** Of the machine's memory, what a sweep may take unless told otherwise. */
    private static final double MEMORY_SHARE = 0.8;

    private static final int MOST_THREADS = 4096;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE.toml", description = "A run file with a [sweep] table.")
    private @Nullable Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            order = 0,
            description = "The sweep's folder; by default carom-sweep.")
    private Path path = Path.of("carom-sweep");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 1,
            description = "Set a key for every run. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 2,
            description = "Cores for the whole sweep; by default all. With --slurm, for each task.")
    private @Nullable Integer threads;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            order = 3,
            description =
                    "Memory for the whole sweep, such as 8G; by default 80%% of the machine's. With --slurm, for each task.")
    private @Nullable String memory;

    @Option(names = "--dry-run", order = 4, description = "Print the runs, or with --slurm the script. Write nothing.")
    private boolean dryRun;

    @Option(
            names = {"-q", "--quiet"},
            order = 5,
            description = "Show no progress.")
    private boolean quiet;

    @Mixin
    private SlurmOptions slurm = new SlurmOptions();

    private final Set<String> noted = new HashSet<>();

    @Override
    public Integer call() throws IOException {
        if (file == null || Files.isDirectory(file)) {
            throw new BadInputException("Give a run file with a [sweep] table. See \"carom sweep --help\".");
        }
        if (threads != null && (threads < 1 || threads > MOST_THREADS)) {
            throw new BadInputException("--threads must be between 1 and " + MOST_THREADS + ".");
        }
        slurm.check();
        SweepPlan plan = new SweepPlan(file, settings -> Overrides.withAssignments(settings, assignments), this::note);
        SweepFolder folder = new SweepFolder(path);
        folder.requireSuits(plan);
        List<Task> unfinished = new ArrayList<>();
        for (Task task : plan.tasks()) {
            if (folder.state(SweepFolder.entry(task)) != State.FINISHED) {
                unfinished.add(task);
            }
        }
        List<Task> runnable = unfinished.stream()
                .filter(task -> task.point().needs().complaint().isEmpty())
                .toList();
        if (!slurm.submit) {
            runnable.forEach(this::requireFits);
        }
        for (Task task : unfinished) {
            task.point().needs().complaint().ifPresent(complaint -> warnOnce(task, complaint));
        }
        if (dryRun) {
            return describe(plan, folder, runnable);
        }
        try (RunFolder locked = RunFolder.open(path, warning -> err().println("Warning: " + warning))) {
            requireNotQueued(folder);
            folder.adopt(plan);
            for (Task task : unfinished) {
                Files.deleteIfExists(folder.failure(task.name()));
                if (task.point().needs().complaint().isPresent()) {
                    folder.fail(
                            task.name(),
                            ExitStatus.BAD_INPUT,
                            task.point().needs().complaint().orElseThrow());
                }
            }
            if (slurm.submit && !runnable.isEmpty()) {
                out().println(new Slurm(folder).submit(scripts(runnable)));
                err().println("Follow them with: carom sweep status " + Words.forShell(locked.path()));
                return ExitStatus.FINISHED;
            }
            int finished = plan.tasks().size() - unfinished.size();
            return runHere(folder, runnable, finished, unfinished.size() - runnable.size());
        }
    }

    private int runHere(SweepFolder folder, List<Task> runnable, int finished, int failed) throws IOException {
        int cores = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        if (!quiet && !runnable.isEmpty()) {
            err().println("Sweeping in " + path + ": " + Words.count(runnable.size()) + " to run on " + cores
                    + (cores == 1 ? " core" : " cores")
                    + (finished == 0 ? "" : ", " + Words.count(finished) + " finished already"));
        }
        try (Signals signals = new Signals()) {
            try (SweepProgress progress = new SweepProgress(err(), quiet, finished, failed, runnable.size())) {
                new LocalSweep(folder, runnable, cores, budget(), progress).run(signals::received);
            }
            int status = SweepReport.collect(folder, out(), err());
            if (status == ExitStatus.STOPPED) {
                err().println("Stopped early. The same command goes on from the checkpoints.");
            }
            return status;
        }
    }

    private int describe(SweepPlan plan, SweepFolder folder, List<Task> runnable) throws IOException {
        if (slurm.submit && !runnable.isEmpty()) {
            SlurmScripts scripts = scripts(runnable);
            out().print(scripts.array());
            out().println("\n# A second job, with --dependency=afterany on this one, collects the results:");
            scripts.collect().lines().forEach(line -> out().println(("#   " + line).stripTrailing()));
            return ExitStatus.FINISHED;
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("run", "seed", "memory", "state")));
        for (Task task : plan.tasks()) {
            SweepNeeds needs = task.point().needs();
            boolean refused = needs.complaint().isPresent();
            rows.add(List.of(
                    task.name(),
                    Long.toString(task.seed()),
                    refused ? "" : Words.bytes((double) needs.bytes(needs.threads(1))),
                    refused
                            ? "cannot be run"
                            : folder.state(SweepFolder.entry(task)).label()));
        }
        SweepReport.printAligned(rows, out());
        return ExitStatus.FINISHED;
    }

    private SlurmScripts scripts(List<Task> runs) {
        if (path.toAbsolutePath().toString().chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "Slurm cannot use a folder with a line break in its name. Choose another with -o.");
        }
        return new SlurmScripts(
                path,
                runs,
                slurm,
                threads == null ? OptionalInt.empty() : OptionalInt.of(threads),
                memory == null ? OptionalLong.empty() : OptionalLong.of(budget()));
    }

    private void requireNotQueued(SweepFolder folder) throws IOException {
        Map<String, String> queued;
        try {
            queued = new Slurm(folder).queued();
        } catch (BadInputException unseen) {
            // The folder may have been copied from the cluster to be finished here.
            if (slurm.submit) {
                throw unseen;
            }
            return;
        }
        if (!queued.isEmpty()) {
            throw new BadInputException(path + " is still in Slurm's queue: "
                    + queued.values().iterator().next() + ". Wait for it, or cancel it with scancel.");
        }
    }

    private void requireFits(Task task) {
        long bytes = task.point().needs().leastBytes();
        if (bytes > budget()) {
            throw new BadInputException(task.name() + " needs about " + Words.bytes((double) bytes)
                    + " of memory, and the sweep may use " + Words.bytes((double) budget())
                    + ". Raise --memory, use fewer particles, or submit with --slurm.");
        }
    }

    private long budget() {
        return memory == null ? (long) (MEMORY_SHARE * (double) MachineMemory.limit()) : Sizes.ofOption(memory);
    }

    private void warnOnce(Task task, String complaint) {
        if (noted.add(complaint)) {
            err().println("Warning: " + task.name() + " cannot be run; the others go ahead. " + complaint);
        }
    }

    private void note(String note) {
        if (noted.add(note)) {
            err().println("Note: " + note);
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
