package dev.carom.sweep.slurm;

import dev.carom.model.BadInputException;
import dev.carom.runfile.text.Words;
import dev.carom.sweep.SweepFolder;
import dev.carom.sweep.SweepNeeds;
import dev.carom.sweep.SweepPlan.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The two batch scripts of a sweep: the array that does the runs, and the job that collects their results. */
public final class SlurmScripts {
    /** Beyond this a run gains little that more runs side by side would not, and waits longer for a node. */
    private static final int MOST_CORES = 16;
    /** A job that passes its memory is killed, and the estimate is of a typical run. */
    private static final double MEMORY_MARGIN = 1.3;

    private static final long SPARE_MEGABYTES = 100;
    private static final long LEAST_NOTICE_SECONDS = 90;
    /** What a busy shared file system may take of a checkpoint. */
    private static final long BYTES_PER_SECOND = 20_000_000;

    private static final long COLLECT_SECONDS = 900;

    private static final String LOOP = """

            # Bash acts on a signal only between commands, so Carom runs in the background and is told.
            # USR1 warns of the time limit. TERM comes from scancel, or from Slurm when it requeues the job itself.
            child= warned= cancelled=
            pass_on() { if [[ -n $child ]]; then kill -TERM "$child" 2>/dev/null; fi; }
            trap 'warned=1; pass_on' USR1
            trap 'cancelled=1; pass_on' TERM

            failed=0 stopped=
            for ((index = SLURM_ARRAY_TASK_ID; index < ${#runs[@]}; index += tasks)); do
                if [[ -n $warned$cancelled ]]; then stopped=1; break; fi
                run=${runs[index]}
                "${carom[@]}" sweep task --threads "$threads" -- "$sweep" "$run" >>"$sweep/logs/$run.log" 2>&1 &
                child=$!
                if [[ -n $warned$cancelled ]]; then pass_on; fi
                # A signal ends a wait early; the last one gives Carom's own status.
                while kill -0 "$child" 2>/dev/null; do wait "$child"; done
                wait "$child"
                status=$?
                child=
                if ((status == 75)) || [[ $status != 0 && $status != [12] && -n $warned$cancelled ]]; then
                    stopped=1
                    break
                elif ((status != 0)); then
                    echo "$status" >"$sweep/logs/$run.failed"
                    echo "$run failed; see logs/$run.log." >&2
                    failed=1
                fi
            done

            if [[ -z $stopped ]]; then exit "$failed"; fi
            # The job is on this cluster, whichever others it was offered to.
            unset SLURM_CLUSTERS
            if [[ -z $cancelled ]]; then scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; fi
            exit 75
            """;

    private final Path folder;
    private final List<Task> runs;
    private final SlurmRequest options;
    private final List<String> program;
    private final int cores;
    private final long megabytes;

    /** An array has one size of task, so the largest run sets it, unless cores or bytes are given. */
    public SlurmScripts(
            Path folder,
            List<Task> runs,
            SlurmRequest options,
            List<String> program,
            OptionalInt givenCores,
            OptionalLong givenBytes) {
        if (folder.toAbsolutePath().toString().chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "Slurm cannot use a folder with a line break in its name. Choose another with -o.");
        }
        this.program = program;
        this.folder = folder.toAbsolutePath().normalize();
        this.runs = runs;
        this.options = options;
        List<SweepNeeds> needs =
                runs.stream().map(run -> run.point().needs()).distinct().toList();
        if (givenBytes.isPresent() && options.given(SbatchOption.MEMORY).isPresent()) {
            throw new BadInputException("--memory and a memory option in --sbatch say the same. Give only one.");
        }
        Optional<Integer> askedOfSlurm = options.given(SbatchOption.CORES)
                .filter(count -> count.matches("[1-9]\\d{0,2}"))
                .map(Integer::valueOf);
        cores = givenCores.orElseGet(() -> askedOfSlurm.orElseGet(() ->
                needs.stream().mapToInt(need -> need.threads(MOST_CORES)).max().orElseThrow()));
        long bytes = needs.stream()
                .mapToLong(need -> need.bytes(Math.max(cores, need.threads(1))))
                .max()
                .orElseThrow();
        megabytes = givenBytes.isPresent()
                ? Math.max(1, givenBytes.getAsLong() >> 20)
                : (long) (MEMORY_MARGIN * (double) (bytes >> 20)) + SPARE_MEGABYTES;
    }

    List<String> runs() {
        return runs.stream().map(Task::name).toList();
    }

    int tasks() {
        return options.tasks(runs.size());
    }

    /** Such as "1 core and 200 MiB". */
    String resources() {
        return cores
                + (cores == 1 ? " core and " : " cores and ")
                + (options.given(SbatchOption.MEMORY).isPresent()
                        ? "the memory that you asked for"
                        : Words.count(megabytes) + " MiB");
    }

    private List<String> arrayDirectives() {
        OptionalLong limit = options.seconds();
        long notice = LEAST_NOTICE_SECONDS + (megabytes << 20) / BYTES_PER_SECOND;
        List<String> directives = new ArrayList<>(List.of(
                "--array=" + options.array(runs.size()),
                "--cpus-per-task=" + cores,
                "--mem=" + megabytes + "M",
                "--signal=B:USR1@" + Math.min(Math.min(notice, 65_535), limit.orElse(Long.MAX_VALUE) / 4),
                "--requeue"));
        limit.ifPresent(seconds -> directives.add("--time=" + clock(seconds)));
        return directives("", "slurm-%A_%a.log", directives, options.shared());
    }

    String array() {
        return head(arrayDirectives())
                + "threads=" + cores + "\ntasks=" + tasks() + "\nruns=(\n"
                + runs().stream().map(name -> "    " + name + "\n").collect(Collectors.joining()) + ")\n" + LOOP;
    }

    private List<String> collectDirectives() {
        long seconds = Math.min(COLLECT_SECONDS, options.seconds().orElse(COLLECT_SECONDS));
        return directives(
                "-collect",
                "slurm-collect.log",
                List.of("--mem=" + (400 + runs.size() / 20) + "M", "--time=" + clock(seconds)),
                options.shared().stream()
                        .filter(option -> !SbatchOption.ARRAY.isSetBy(option))
                        .toList());
    }

    /** It is submitted to start once the array has ended, however that went. */
    String collect() {
        return head(collectDirectives()) + "exec \"${carom[@]}\" sweep collect -- \"$sweep\"\n";
    }

    /** Those of the variables that would undo a line of a script, or keep sbatch from returning. */
    public List<String> overriding(Set<String> variables, boolean ofArray) {
        List<String> directives = new ArrayList<>(ofArray ? arrayDirectives() : collectDirectives());
        directives.addAll(List.of("--wait", "--array"));
        return variables.stream()
                .filter(variable -> directives.stream().anyMatch(option -> SbatchOption.overrides(variable, option)))
                .sorted()
                .toList();
    }

    /** Both, as one script in which the second is a comment. */
    public String preview() {
        return array() + "\n# A second job, with --dependency=afterany on this one, collects the results:\n"
                + collect()
                        .lines()
                        .map(line -> ("#   " + line).stripTrailing() + "\n")
                        .collect(Collectors.joining());
    }

    /** An option of the user's replaces Carom's of its kind, since sbatch refuses some pairs, such as --mem and --mem-per-cpu. */
    private List<String> directives(String suffix, String log, List<String> own, List<String> users) {
        String name = String.valueOf(folder.getFileName()).replaceAll("[^\\w.-]", "_");
        // Slurm would take these characters in the folder's name for patterns, and has no sure way to escape them.
        boolean patterns = folder.toString().matches("(?s).*[%\\\\].*");
        List<String> directives = new ArrayList<>(List.of(
                "--job-name=" + name + suffix,
                "--chdir=" + folder,
                "--output=" + (patterns ? "/dev/null" : SweepFolder.LOGS + "/" + log),
                "--open-mode=append",
                "--nodes=1",
                "--ntasks=1"));
        own.stream()
                .filter(option -> Stream.of(SbatchOption.values())
                        .noneMatch(
                                kind -> kind.isSetBy(option) && users.stream().anyMatch(kind::isSetBy)))
                .forEach(directives::add);
        directives.addAll(users);
        return directives;
    }

    private String head(List<String> directives) {

        return "#!/bin/bash\n"
                + directives.stream()
                        .map(option -> "#SBATCH " + directive(option) + "\n")
                        .collect(Collectors.joining())
                + "\ncarom=(" + program.stream().map(SlurmScripts::word).collect(Collectors.joining(" ")) + ")\n"
                + "sweep=" + word(folder.toString()) + "\n";
    }

    /** As sbatch reads it: a backslash escapes, and quotes keep spaces and # in the value. */
    private static String directive(String option) {
        int value = option.indexOf('=') + 1;
        return option.matches("[\\w.,:=%@/+-]+")
                ? option
                : option.substring(0, value) + '"' + option.substring(value).replaceAll("[\\\\\"]", "\\\\$0") + '"';
    }

    private static String word(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    private static String clock(long seconds) {
        return (seconds < 86_400 ? "" : seconds / 86_400 + "-")
                + String.format(Locale.ROOT, "%02d:%02d:00", seconds / 3600 % 24, seconds / 60 % 60);
    }
}
