package dev.carom.cli;

import dev.carom.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code carom sweep} that concern Slurm. */
final class SlurmOptions {
    /** One less than Slurm's default MaxArraySize. */
    private static final int DEFAULT_ARRAY = 1000;

    private static final Pattern TIME = Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,6})(?::(\\d{1,2}))?(?::(\\d{1,2}))?");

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

    void check() {
        require(
                submit || time == null,
                "--time is Slurm's time limit here, and needs --slurm. For the simulated time, use --set run.time=T.");
        require(
                submit || (shared().isEmpty() && mostTasks == null && mostRunning == null),
                "--partition, --account, --max-array, --max-running and --sbatch need --slurm.");
        require(mostTasks == null || mostTasks > 0, "--max-array must be 1 or more.");
        require(mostRunning == null || mostRunning > 0, "--max-running must be 1 or more.");
        others.forEach(option -> require(
                option.matches("(?s)--[a-z][a-z-]*(=.*)?"),
                "--sbatch takes one long option, as in --sbatch=--qos=long."));
        shared().forEach(option -> require(
                option.chars().noneMatch(Character::isISOControl), "Slurm's options cannot hold a line break."));
        seconds();
    }

    /** For the array and for the job that collects. */
    List<String> shared() {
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

    int tasks(int runs) {
        return Math.min(runs, mostTasks == null ? DEFAULT_ARRAY : mostTasks);
    }

    String array(int runs) {
        return "0-" + (tasks(runs) - 1) + (mostRunning == null ? "" : "%" + mostRunning);
    }

    /** The time limit. Without days, Slurm reads one or two numbers as starting with minutes. */
    OptionalLong seconds() {
        if (time == null) {
            return OptionalLong.empty();
        }
        Matcher parts = TIME.matcher(time);
        double seconds = 0;
        if (parts.matches()) {
            long unit = parts.group(1) != null || parts.group(4) != null ? 3600 : 60;
            seconds = parts.group(1) == null ? 0 : 86_400 * Double.parseDouble(parts.group(1));
            for (int group = 2; group <= 4 && parts.group(group) != null; group++, unit /= 60) {
                seconds += (double) unit * Double.parseDouble(parts.group(group));
            }
        } else {
            seconds = Durations.seconds(time).orElse(0);
        }
        require(seconds > 0, "--time must be a length of time such as 12:00:00, 2-00:00:00 or 90m.");
        // Slurm counts in whole minutes.
        return OptionalLong.of(60 * (long) Math.ceil(seconds / 60));
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new BadInputException(message);
        }
    }
}
