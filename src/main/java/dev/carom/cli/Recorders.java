package dev.carom.cli;

import dev.carom.run.FinalState;
import dev.carom.run.Frames;
import dev.carom.run.Recorder;
import dev.carom.run.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a run writes besides thermo.csv, its summary and its checkpoints. */
final class Recorders {
    private Recorders() {}

    /** Making a recorder opens no file and allocates little, since the run may yet be refused. */
    static List<Recorder> of(RunPlan plan, RunFolder folder) {
        List<Recorder> recorders = new ArrayList<>();
        plan.frames().ifPresent(schedule -> recorders.add(new Frames(folder, schedule)));
        if (!plan.settings().is("output.final", "none")) {
            recorders.add(new FinalState(folder, plan.settings().text("output.final")));
        }
        recorders.add(new MeasureRecorder(plan, folder));
        recorders.add(new SnapshotRecorder(plan, folder));
        return recorders;
    }

    /** Called when a run has finished and its memory is free, while the folder is still locked. */
    static void afterRun(RunPlan plan, Path folder) throws IOException {
        if (plan.settings().flag("output.report")) {
            ReportCommand.write(plan, folder);
        }
    }
}
