package dev.carom.cli;

import dev.carom.format.folder.RunFolder;
import dev.carom.model.BadInputException;
import dev.carom.run.ExitStatus;
import dev.carom.runfile.keys.EngineKeys;
import dev.carom.runfile.text.Sizes;
import dev.carom.runfile.text.Words;
import dev.carom.sweep.LocalSweep;
import dev.carom.sweep.Sweep;
import dev.carom.sweep.SweepFolder;
import dev.carom.sweep.SweepPlan;
import dev.carom.sweep.SweepPlan.Task;
import dev.carom.sweep.SweepReport;
import dev.carom.sweep.slurm.Slurm;
import dev.carom.sweep.slurm.SlurmRequest;
import dev.carom.sweep.slurm.SlurmScripts;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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
        if (threads != null && (threads < 1 || threads > EngineKeys.MOST_THREADS)) {
            throw new BadInputException("--threads must be between 1 and " + EngineKeys.MOST_THREADS + ".");
        }
        SlurmRequest request = slurm.request();
        SweepFolder folder = new SweepFolder(path);
        Sweep sweep = new Sweep(
                new SweepPlan(file, settings -> Overrides.withAssignments(settings, assignments), this::note), folder);
        if (!slurm.submit) {
            sweep.requireFits(budget());
        }
        sweep.warnings().forEach(this::warn);
        boolean submitting = slurm.submit && !sweep.runnable().isEmpty();
        if (dryRun) {
            if (submitting) {
                out().print(scripts(sweep, request).preview());
            } else {
                SweepReport.printAligned(sweep.table(), out());
            }
            return ExitStatus.FINISHED;
        }
        try (RunFolder locked = RunFolder.open(path, this::warn)) {
            new Slurm(folder).requireNotQueued(slurm.submit);
            sweep.prepare();
            if (!submitting) {
                return runHere(sweep, folder);
            }
            out().println(new Slurm(folder).submit(scripts(sweep, request)));
            err().println("Follow them with: carom sweep status " + Words.forShell(locked.path()));
            return ExitStatus.FINISHED;
        }
    }

    private int runHere(Sweep sweep, SweepFolder folder) throws IOException {
        List<Task> runnable = sweep.runnable();
        int finished = sweep.finished();
        int cores = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        if (!quiet && !runnable.isEmpty()) {
            err().println("Sweeping in " + path + ": " + Words.count(runnable.size()) + " to run on " + cores
                    + (cores == 1 ? " core" : " cores")
                    + (finished == 0 ? "" : ", " + Words.count(finished) + " finished already"));
        }
        try (Signals signals = new Signals()) {
            try (SweepProgress progress = new SweepProgress(err(), quiet, finished, sweep.refused(), runnable.size())) {
                new LocalSweep(folder, runnable, cores, budget(), Main.thisProgram(), progress).run(signals::received);
            }
            int status = SweepReport.collect(folder, out(), err());
            if (status == ExitStatus.STOPPED) {
                err().println("Stopped early. The same command goes on from the checkpoints.");
            }
            return status;
        }
    }

    private SlurmScripts scripts(Sweep sweep, SlurmRequest request) {
        String launcher = System.getProperty("carom.launcher");
        request.warnings().forEach(this::warn);
        SlurmScripts scripts = new SlurmScripts(
                path,
                sweep.runnable(),
                request,
                launcher == null ? Main.thisProgram() : List.of(launcher),
                threads == null ? OptionalInt.empty() : OptionalInt.of(threads),
                memory == null ? OptionalLong.empty() : OptionalLong.of(budget()));
        List<String> variables = scripts.overriding(System.getenv().keySet(), true);
        if (!variables.isEmpty()) {
            note(
                    String.join(", ", variables)
                            + " would override the script's own lines, and Carom submits it without. To change an option, use --sbatch.");
        }
        return scripts;
    }

    private long budget() {
        return memory == null ? Sweep.defaultBudget() : Sizes.ofOption(memory);
    }

    private void warn(String warning) {
        err().println("Warning: " + warning);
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
