package dev.carom.tiling;

import dev.carom.dynamics.Space;
import dev.carom.store.Bounds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * The runs of a pass that have yet to start, and which goes next. Two neighbours that run at the same time both need a full
 * halo at their seam, so the next is the one that shares least with those that are out.
 */
final class Backlog {
    /** For each run that may be out. A lean pass needs the tiles in about their order. */
    private static final int CANDIDATES = 4;

    private final Space space;
    private final int capacity;
    private final ArrayDeque<TileRun> waiting = new ArrayDeque<>();
    private final List<TileRun> out = new ArrayList<>();

    /** So many runs may be out at once. */
    Backlog(Space space, int capacity) {
        this.space = space;
        this.capacity = capacity;
    }

    void add(TileRun run) {
        if (isUrgent(run)) {
            waiting.addFirst(run);
        } else {
            waiting.addLast(run);
        }
    }

    /** Others wait for a redo, and a tile that was cut round a hot spot may take long. */
    private static boolean isUrgent(TileRun run) {
        return run.attempt > 0 || run.tile.enclosesHotSpot;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** The tile that has waited longest, or is urgent. */
    Tile first() {
        return waiting.element().tile;
    }

    TileRun take() {
        boolean allStartNow = out.size() + waiting.size() <= capacity;
        TileRun run = allStartNow || isUrgent(waiting.element()) ? waiting.element() : loneliest();
        waiting.remove(run);
        out.add(run);
        return run;
    }

    void returned(TileRun run) {
        out.remove(run);
    }

    private TileRun loneliest() {
        TileRun best = waiting.element();
        double least = Double.POSITIVE_INFINITY;
        int left = CANDIDATES * capacity;
        for (TileRun run : waiting) {
            if (least == 0 || left-- == 0) {
                break;
            }
            double shared = 0;
            for (int k = 0; k < out.size() && shared < least; k++) {
                shared += haloIn(run, out.get(k).tile.core);
            }
            if (shared < least) {
                least = shared;
                best = run;
            }
        }
        return best;
    }

    /** The volume of a run's halo within another core, where an endless side counts as long as the box. */
    private double haloIn(TileRun run, Bounds other) {
        double volume = 1;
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
            volume *= Math.min(common, space.size(axis));
        }
        return volume;
    }
}
