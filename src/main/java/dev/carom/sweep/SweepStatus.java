package dev.carom.sweep;

import dev.carom.model.BadInputException;
import dev.carom.sweep.slurm.Slurm;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The state of each run of a sweep, from its folder and from Slurm's queue. */
public final class SweepStatus {
    private SweepStatus() {}

    public static void print(SweepFolder folder, PrintWriter out, PrintWriter err) throws IOException {
        SweepResults results = new SweepResults(folder);
        Map<String, String> queued = Map.of();
        try {
            if (results.in(SweepFolder.RunState.FINISHED).size() < results.outcomes.size()) {
                queued = new Slurm(folder).queued();
            }
        } catch (BadInputException e) {
            err.println("Note: the queue cannot be seen from here, so a run may also be waiting there.");
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("run", "state", "")));
        for (SweepResults.FinishedRun outcome : results.outcomes) {
            String name = outcome.run().name();
            List<String> details = new ArrayList<>();
            if (outcome.state() != SweepFolder.RunState.FINISHED && queued.containsKey(name)) {
                details.add(queued.get(name));
            }
            details.add(
                    outcome.state() == SweepFolder.RunState.RUNNING
                            ? SweepFolder.lastLine(folder.log(name))
                            : outcome.note());
            details.remove("");
            rows.add(List.of(name, outcome.state().label(), String.join("; ", details)));
        }
        SweepReport.printAligned(rows, out);
        out.println(results.tally() + ".");
    }
}
