package dev.carom.sweep.slurm;

import dev.carom.model.BadInputException;
import dev.carom.report.Json;
import dev.carom.report.JsonData;
import dev.carom.runfile.text.Words;
import dev.carom.sweep.SweepFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A sweep's jobs on a cluster, through Slurm's own commands. */
public final class Slurm {
    private static final String RECORD = "slurm.json";
    /** Sites add notices of their own around it, and --clusters the name of the chosen one after it. */
    private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?\\h*$");

    private final SweepFolder folder;

    public Slurm(SweepFolder folder) {
        this.folder = folder;
    }

    /** Returns a sentence that names the two jobs. */
    public String submit(SlurmScripts scripts) throws IOException {
        SweepFolder.replace(folder.path().resolve("array.sh"), scripts.array());
        SweepFolder.replace(folder.path().resolve("collect.sh"), scripts.collect());
        Set<String> variables = System.getenv().keySet();
        MatchResult job = jobId(call(scripts.overriding(variables, true), List.of("sbatch", "--parsable", "array.sh")));
        String array = job.group(1);
        String cluster = Objects.requireNonNullElse(job.group(2), "");
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("array_job", array);
        record.put("cluster", cluster);
        record.put("tasks", scripts.tasks());
        record.put("runs", scripts.runs());
        SweepFolder.replace(folder.path().resolve(RECORD), Json.text(record));
        String submitted = "Submitted " + Words.count(scripts.runs().size()) + " runs as job array " + array
                + on(cluster) + ", with " + scripts.resources() + " for each of its " + Words.count(scripts.tasks())
                + " tasks.";
        try {
            String collect = jobId(call(
                            scripts.overriding(variables, false),
                            at(cluster, "sbatch", "--parsable", "--dependency=afterany:" + array, "collect.sh")))
                    .group(1);
            return submitted + " Job " + collect + " then collects the results.";
        } catch (BadInputException e) {
            throw new IOException(
                    submitted + " But the job that collects was refused. " + e.getMessage()
                            + " When the runs are done, use \"carom sweep collect " + Words.forShell(folder.path())
                            + "\".",
                    e);
        }
    }

    /** For each run whose task Slurm still has, words such as "job 12_3 is pending". */
    public Map<String, String> queued() throws IOException {
        Map<?, ?> record = JsonData.read(folder.path().resolve(RECORD));
        if (!(record.get("array_job") instanceof String array
                && record.get("tasks") instanceof Integer tasks
                && tasks > 0
                && record.get("runs") instanceof List<?> runs)) {
            return Map.of();
        }
        // Asking for the job itself would be an error once Slurm has forgotten it.
        String cluster = record.get("cluster") instanceof String name ? name : "";
        // These variables would filter the queue, change its columns, or ask other clusters.
        List<String> filters = System.getenv().keySet().stream()
                .filter(name -> name.matches("SQUEUE_.*|SLURM_CLUSTERS"))
                .toList();
        String queue =
                call(filters, at(cluster, "squeue", "--me", "--all", "--noheader", "--array", "--format=%F %K %T"));
        Matcher task = Pattern.compile("(?m)^" + Pattern.quote(array) + " (\\d{1,6}) (\\w+)")
                .matcher(queue);
        Map<String, String> states = new HashMap<>();
        while (task.find()) {
            String state = "job " + array + "_" + task.group(1) + on(cluster) + " is "
                    + task.group(2).toLowerCase(Locale.ROOT);
            for (int run = Integer.parseInt(task.group(1)); run < runs.size(); run += tasks) {
                states.put(runs.get(run).toString(), state);
            }
        }
        return states;
    }

    private static String on(String cluster) {
        return cluster.isEmpty() ? "" : " on cluster " + cluster;
    }

    /** A job's id means something only on its own cluster. */
    private static List<String> at(String cluster, String... command) {
        List<String> words = new ArrayList<>(List.of(command));
        if (!cluster.isEmpty()) {
            words.add(1, "--clusters=" + cluster);
        }
        return words;
    }

    private static MatchResult jobId(String output) throws IOException {
        Matcher id = JOB_ID.matcher(output);
        if (!id.find()) {
            throw new IOException("sbatch gave no job id, but: " + output.strip());
        }
        return id.toMatchResult();
    }

    /** Runs in the sweep's folder without some variables, and returns what the command printed. */
    private String call(List<String> unset, List<String> command) throws IOException {
        Process process;
        try {
            ProcessBuilder builder = new ProcessBuilder(command);
            unset.forEach(builder.environment()::remove);
            process = builder.directory(folder.path().toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException missing) {
            throw new BadInputException("Slurm's " + command.get(0)
                    + " was not found. Use --slurm on a cluster's login node, or leave it out to run here.");
        }
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            String said = String.join("; ", output.strip().lines().toList());
            throw new BadInputException("Slurm says: " + said + (said.endsWith(".") ? "" : "."));
        }
        return output;
    }

    /** Where Slurm cannot be asked, only a sweep that is to be submitted is refused. */
    public void requireNotQueued(boolean submitting) throws IOException {
        Map<String, String> queued;
        try {
            queued = queued();
        } catch (BadInputException unseen) {
            // The folder may have been copied from the cluster to be finished here.
            if (submitting) {
                throw unseen;
            }
            return;
        }
        if (!queued.isEmpty()) {
            throw new BadInputException(folder.path() + " is still in Slurm's queue: "
                    + queued.values().iterator().next()
                    + ". Wait for it, or cancel it with scancel, which needs --clusters for a job on another.");
        }
    }
}
