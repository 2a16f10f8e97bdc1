package dev.carom.tiling;

import dev.carom.dynamics.Space;
import dev.carom.store.Bounds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The runs of a pass that have yet to start, and which goes next. Two neighbours that run at the same time both need a full
 * halo at their seam, so the next is the one that shares least with those that are out.
 */
final class Backlog {
    /** For each run that may be out. A lean pass needs the tiles in about their order. */
    private static final int CANDIDATES = 4;

    /** Shares of the box are whole numbers, so that adding one and taking it off again leaves no rounding. */
    private static final double WHOLE_BOX = 0x1p44;

    private static final class Candidate {
        final TileRun run;

        /** Its halo within the runs that are out. */
        long shared;

        Candidate(TileRun run) {
            this.run = run;
        }
    }

    private final Space space;
    private final int mostCandidates;
    private final ArrayDeque<TileRun> urgent = new ArrayDeque<>();
    private final List<Candidate> candidates = new ArrayList<>();
    private final ArrayDeque<TileRun> later = new ArrayDeque<>();
    private final List<TileRun> out = new ArrayList<>();

    /** So many runs may be out at once. */
    Backlog(Space space, int capacity) {
        this.space = space;
        mostCandidates = CANDIDATES * capacity;
    }

    void add(TileRun run) {
        if (isUrgent(run)) {
            urgent.push(run);
        } else if (candidates.size() < mostCandidates) {
            admit(run);
        } else {
            later.add(run);
        }
    }

    /** Others wait for a redo, and a tile that was cut round a hot spot may take long. */
    private static boolean isUrgent(TileRun run) {
        return run.attempt > 0 || run.tile.enclosesHotSpot;
    }

    private void admit(TileRun run) {
        Candidate candidate = new Candidate(run);
        for (TileRun other : out) {
            candidate.shared += haloIn(run, other.tile.core);
        }
        candidates.add(candidate);
    }

    boolean isEmpty() {
        return urgent.isEmpty() && candidates.isEmpty();
    }

    /** The tile that has waited longest, or is urgent. */
    Tile first() {
        return (urgent.isEmpty() ? candidates.get(0).run : urgent.element()).tile;
    }

    TileRun take() {
        TileRun run = urgent.isEmpty() ? takeLoneliest() : urgent.pop();
        out.add(run);
        share(run, 1);
        return run;
    }

    void returned(TileRun run) {
        out.remove(run);
        share(run, -1);
    }

    private TileRun takeLoneliest() {
        Candidate loneliest = Collections.min(candidates, Comparator.comparingLong(candidate -> candidate.shared));
        candidates.remove(loneliest);
        if (!later.isEmpty()) {
            admit(later.remove());
        }
        return loneliest.run;
    }

    private void share(TileRun run, int sign) {
        for (Candidate candidate : candidates) {
            candidate.shared += sign * haloIn(candidate.run, run.tile.core);
        }
    }

    /** The share of the box that a run's halo has within another core. An endless side counts as long as the box. */
    private long haloIn(TileRun run, Bounds other) {
        double volume = WHOLE_BOX;
        for (int axis = space.dimensions() - 1; axis >= 0 && volume > 0; axis--) {
            double low = run.tile.core.low(axis) - run.halo.width();
            double high = run.tile.core.high(axis) + run.halo.width();
            int images = space.isPeriodic(axis) ? 1 : 0;
            double common = 0;
            for (int image = -images; image <= images; image++) {
                double shift = image * space.size(axis);
                common +=
                        Math.max(0, Math.min(high, other.high(axis) + shift) - Math.max(low, other.low(axis) + shift));
            }
            volume *= Math.min(1, common / space.size(axis));
        }
        return Math.round(volume);
    }
}
