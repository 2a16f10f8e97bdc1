package dev.carom.cli;

import dev.carom.model.BadInputException;
import dev.carom.sweep.slurm.SlurmRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code carom sweep} that concern Slurm. */
public final class SlurmOptions {
    @Option(names = "--slurm", order = 10, description = "Submit the runs as a Slurm job array.")
    boolean submit;

    @Option(names = "--partition", paramLabel = "NAME", order = 11, description = "Slurm's partition.")
    private @Nullable String partition;

    @Option(names = "--account", paramLabel = "NAME", order = 12, description = "Slurm's account.")
    private @Nullable String account;

    @Option(
            names = "--time",
            paramLabel = "LIMIT",
            order = 13,
            description = "Slurm's time limit, such as 12:00:00 or 12h. A run that needs longer is requeued.")
    private @Nullable String time;

    @Option(
            names = "--max-array",
            paramLabel = "N",
            order = 14,
            description = "The most tasks in the array; with more runs, a task takes several. Default: 1000.")
    private @Nullable Integer mostTasks;

    @Option(names = "--max-running", paramLabel = "N", order = 15, description = "The most tasks that run at once.")
    private @Nullable Integer mostRunning;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            order = 16,
            description = "Another option for both jobs, as in --sbatch=--qos=long. May be repeated.")
    private List<String> others = new ArrayList<>();

    SlurmRequest request() {
        if (!submit && time != null) {
            throw new BadInputException(
                    "--time is Slurm's time limit here, and needs --slurm. For the simulated time, use --set run.time=T.");
        }
        if (!submit && !(shared().isEmpty() && mostTasks == null && mostRunning == null)) {
            throw new BadInputException(
                    "--partition, --account, --max-array, --max-running and --sbatch need --slurm.");
        }
        return new SlurmRequest(shared(), time, mostTasks, mostRunning);
    }

    private List<String> shared() {
        List<String> options = new ArrayList<>();
        if (partition != null) {
            options.add("--partition=" + partition);
        }
        if (account != null) {
            options.add("--account=" + account);
        }
        options.addAll(others);
        return options;
    }
}
