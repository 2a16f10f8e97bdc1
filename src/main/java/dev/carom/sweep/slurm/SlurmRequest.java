package dev.carom.sweep.slurm;

import dev.carom.model.BadInputException;
import dev.carom.runfile.Durations;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of Slurm.
 *
 * @param shared options for the array and for the job that collects
 * @param time the time limit, as it was typed
 */
public record SlurmRequest(
        List<String> shared,
        @Nullable String time,
        @Nullable Integer mostTasks,
        @Nullable Integer mostRunning) {
    /** One less than Slurm's default MaxArraySize. */
    private static final int DEFAULT_ARRAY = 1000;

    private static final Pattern TIME = Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,6})(?::(\\d{1,2}))?(?::(\\d{1,2}))?");

    public SlurmRequest {
        require(mostTasks == null || mostTasks > 0, "--max-array must be 1 or more.");
        require(mostRunning == null || mostRunning > 0, "--max-running must be 1 or more.");
        shared.forEach(option -> require(
                option.matches("(?s)--[a-z][a-z-]*(=.*)?"),
                "--sbatch takes one long option, as in --sbatch=--qos=long."));
        shared.forEach(option -> require(
                option.chars().noneMatch(Character::isISOControl), "Slurm's options cannot hold a line break."));
        seconds(time);
    }

    int tasks(int runs) {
        return Math.min(runs, mostTasks == null ? DEFAULT_ARRAY : mostTasks);
    }

    String array(int runs) {
        return "0-" + (tasks(runs) - 1) + (mostRunning == null ? "" : "%" + mostRunning);
    }

    OptionalLong seconds() {
        return seconds(time);
    }

    /** Without days, Slurm reads one or two numbers as starting with minutes. */
    private static OptionalLong seconds(@Nullable String time) {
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
