package dev.carom.bench;

import dev.carom.engine.Engine;
import dev.carom.tiling.Statistics;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the engine has done. With its options fixed and on one thread, every count repeats exactly.
 *
 * @param collisions those of the trajectory, each counted once, with the events at steps
 * @param computedCollisions those that were worked out, in halos and redone tiles too
 */
record Counts(
        long collisions,
        long computedCollisions,
        long predictions,
        long screened,
        long solved,
        long staleEvents,
        long reachEvents,
        long listsBuilt,
        long windows,
        long tileRuns,
        long redoneTiles) {

    static Counts of(Engine engine) {
        Statistics done = engine.statistics();
        return new Counts(
                engine.state().pairEvents(),
                done.work.collisions,
                done.work.predictions,
                done.work.screened,
                done.work.solved,
                done.work.staleEvents,
                done.work.reachEvents,
                done.work.anchored,
                done.windows,
                done.tileRuns,
                done.redos());
    }

    /** The fields of the results that say what was done between the earlier counts and these. */
    Map<String, Object> since(Counts earlier) {
        double made = (double) (collisions - earlier.collisions);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("collisions", collisions - earlier.collisions);
        fields.put(CaseResults.PREDICTIONS, (double) (predictions - earlier.predictions) / made);
        fields.put("screened_per_collision", (double) (screened - earlier.screened) / made);
        fields.put("solved_per_collision", (double) (solved - earlier.solved) / made);
        fields.put(CaseResults.STALE, (double) (staleEvents - earlier.staleEvents) / made);
        fields.put("reach_events_per_collision", (double) (reachEvents - earlier.reachEvents) / made);
        fields.put("lists_built_per_collision", (double) (listsBuilt - earlier.listsBuilt) / made);
        fields.put(CaseResults.REPEATED, (double) (computedCollisions - earlier.computedCollisions) / made - 1);
        fields.put("windows", windows - earlier.windows);
        fields.put("tile_runs", tileRuns - earlier.tileRuns);
        fields.put("redone_tiles", redoneTiles - earlier.redoneTiles);
        return fields;
    }
}
