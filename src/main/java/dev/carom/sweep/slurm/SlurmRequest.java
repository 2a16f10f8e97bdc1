package dev.carom.sweep.slurm;

import dev.carom.model.BadInputException;
import dev.carom.runfile.text.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    /** The value of the last of the user's options of a kind. */
    Optional<String> given(SbatchOption kind) {
        return shared.stream()
                .filter(kind::isSetBy)
                .reduce((earlier, later) -> later)
                .map(option -> option.replaceFirst("[^=]*=?", ""));
    }

    /** Of options that take the place of those on which a sweep relies. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (given(SbatchOption.ARRAY).isPresent()) {
            warnings.add(
                    "--array replaces Carom's, so runs of tasks that it leaves out are not done. See --max-array and --max-running.");
        }
        if (!given(SbatchOption.SIGNAL).orElse("B:USR1").matches("(?i)R?B:(SIG)?USR1(@.*)?")) {
            warnings.add(
                    "--signal replaces Carom's, so a run may get no checkpoint and no requeue at the time limit. Use the form B:USR1@600.");
        }
        if (shared.stream().anyMatch(option -> option.startsWith("--no-req"))) {
            warnings.add(
                    "With --no-requeue, a run that meets the time limit stops at a checkpoint. Submit the sweep again to go on.");
        }
        return warnings;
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
