package dev.carom.api;

import dev.carom.run.Run;
import java.util.Collections;
import java.util.Map;

/** How a run ended. */
public final class RunResult {
    private final Run.Outcome outcome;

    RunResult(Run.Outcome outcome) {
        this.outcome = outcome;
    }

    /** False if the listener or {@code run.walltime} stopped it. */
    public boolean isFinished() {
        return outcome.stoppedBy().isEmpty();
    }

    /** The fields of summary.json, or if the run was stopped those so far: Long, Double, String, List and Map. */
    public Map<String, Object> summary() {
        return Collections.unmodifiableMap(outcome.summary());
    }
}
