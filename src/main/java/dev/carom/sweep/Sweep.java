package dev.carom.sweep;

import dev.carom.engine.MachineMemory;
import dev.carom.model.BadInputException;
import dev.carom.run.ExitStatus;
import dev.carom.runfile.text.Words;
import dev.carom.sweep.SweepFolder.RunState;
import dev.carom.sweep.SweepPlan.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A plan and its folder: which of the runs are left to do, and getting the folder ready for them. */
public final class Sweep {
    /** Of the machine's memory, what a sweep may take unless told otherwise. */
    private static final double MEMORY_SHARE = 0.8;

    private final SweepPlan plan;
    private final SweepFolder folder;
    private final List<Task> runnable = new ArrayList<>();
    private final Map<Task, String> refused = new LinkedHashMap<>();

    /** Writes nothing. */
    public Sweep(SweepPlan plan, SweepFolder folder) throws IOException {
        this.plan = plan;
        this.folder = folder;
        folder.requireSuits(plan);
        for (Task task : plan.tasks()) {
            if (folder.state(SweepFolder.entry(task)) != RunState.FINISHED) {
                task.point()
                        .needs()
                        .complaint()
                        .ifPresentOrElse(complaint -> refused.put(task, complaint), () -> runnable.add(task));
            }
        }
    }

    public static long defaultBudget() {
        return (long) (MEMORY_SHARE * (double) MachineMemory.limit());
    }

    public List<Task> runnable() {
        return runnable;
    }

    public int refused() {
        return refused.size();
    }

    public int finished() {
        return plan.tasks().size() - runnable.size() - refused.size();
    }

    /** One for each cause that keeps runs from starting. */
    public Collection<String> warnings() {
        Map<String, String> byCause = new LinkedHashMap<>();
        refused.forEach((task, cause) ->
                byCause.putIfAbsent(cause, task.name() + " cannot be run; the others go ahead. " + cause));
        return byCause.values();
    }

    public void requireFits(long budget) {
        for (Task task : runnable) {
            long bytes = task.point().needs().leastBytes();
            if (bytes > budget) {
                throw new BadInputException(task.name() + " needs about " + Words.bytes((double) bytes)
                        + " of memory, and the sweep may use " + Words.bytes((double) budget)
                        + ". Raise --memory, use fewer particles, or submit with --slurm.");
            }
        }
    }

    /** Each run's name, seed, memory and state, under a heading. */
    public List<List<String>> table() throws IOException {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("run", "seed", "memory", "state")));
        for (Task task : plan.tasks()) {
            SweepNeeds needs = task.point().needs();
            boolean impossible = needs.complaint().isPresent();
            rows.add(List.of(
                    task.name(),
                    Long.toString(task.seed()),
                    impossible ? "" : Words.bytes((double) needs.bytes(needs.threads(1))),
                    impossible
                            ? "cannot be run"
                            : folder.state(SweepFolder.entry(task)).label()));
        }
        return rows;
    }

    /** Makes the folder, which the caller has locked, that of this plan. */
    public void prepare() throws IOException {
        folder.adopt(plan);
        for (Task task : runnable) {
            Files.deleteIfExists(folder.failure(task.name()));
        }
        for (Map.Entry<Task, String> refusal : refused.entrySet()) {
            folder.fail(refusal.getKey().name(), ExitStatus.BAD_INPUT, refusal.getValue());
        }
    }
}
