package dev.carom.tiling;

import dev.carom.dynamics.World;
import dev.carom.kernel.Window;
import dev.carom.store.Bounds;
import dev.carom.store.Parcel;
import dev.carom.store.ParticleStore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One window over all tiles. Each result is checked against its neighbours' as it comes in, and at a seam that disagrees
 * one tile or both are redone with wider halos. No result is kept unless all its seams agree.
 */
final class Sweep {
    private static final int REDOS = 3;
    private static final double WIDENING = 1.35;

    private final World world;
    private final Window window;
    private final List<Tile> layout;
    private final ParticleStore store;
    private final Crew crew;
    private final Guides guides;
    private final Statistics statistics;
    private final @Nullable Holdings holdings;
    private final ArrayDeque<TileRun> waiting = new ArrayDeque<>();
    private final @Nullable TileRun[] done;
    /** For each tile, the others that have ever named it as a partner. It need not have named them. */
    private final IntArrayList[] namedBy;

    private final List<Bounds> motion = new ArrayList<>();
    private boolean abandoned;
    private @Nullable Throwable failure;

    Sweep(
            World world,
            Window window,
            List<Tile> layout,
            ParticleStore store,
            Crew crew,
            Guides guides,
            Statistics statistics,
            @Nullable Holdings holdings) {
        this.world = world;
        this.window = window;
        this.layout = layout;
        this.store = store;
        this.crew = crew;
        this.guides = guides;
        this.statistics = statistics;
        this.holdings = holdings;
        done = new TileRun[layout.size()];
        namedBy = new IntArrayList[layout.size()];
    }

    /** The widest that a halo gets before its window is given up. */
    static double widest(double halo) {
        return halo * Math.pow(WIDENING, REDOS);
    }

    /** The accepted run of every tile, or none if the window had to be given up. */
    List<TileRun> run(List<Halo> halos) {
        if (layout.stream().anyMatch(tile -> tile.lull != null)) {
            findMotion();
        }
        int capacity = crew.capacity(layout.size());
        guides.beginWindow(layout.size() > capacity ? layout.size() : 0);
        for (Tile tile : interleaved(capacity)) {
            namedBy[tile.number] = new IntArrayList();
            waiting.add(order(tile, halos.get(tile.number), 0));
        }
        while (crew.isBusy() || (!abandoned && !waiting.isEmpty())) {
            if (!abandoned && !waiting.isEmpty() && crew.outstanding() < capacity) {
                start(waiting.remove());
            } else {
                receive(crew.next());
            }
        }
        List<TileRun> accepted = new ArrayList<>();
        for (TileRun run : done) {
            if (!abandoned) {
                accepted.add(Objects.requireNonNull(run));
            } else if (run != null) {
                run.parcel.release();
            }
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return accepted;
    }

    private void start(TileRun run) {
        guides.start(run);
        Lull lull = run.tile.lull;
        if (lull == null || run.attempt > 0 || !lull.holdsIn(window) || isNearMotion(run)) {
            statistics.tileRuns++;
            crew.submit(run);
            return;
        }
        lull.repeat(run);
        if (run.guide != null) {
            run.guide.script.spoil();
        }
        receive(run);
    }

    private boolean isNearMotion(TileRun run) {
        double margin = Loader.margin(world, run.halo.width(), window.epoch().scale());
        return motion.stream().anyMatch(bounds -> world.space().meet(bounds, run.tile.core, margin));
    }

    /** Bounds on the moving particles, parcel by parcel. They are taken now, as a lean sweep frees pages on its way. */
    private void findMotion() {
        for (Parcel parcel : store.parcels()) {
            Bounds bounds = new Bounds();
            parcel.pages().stream().filter(page -> !page.isStill()).forEach(page -> bounds.include(page.bounds()));
            if (bounds.low(0) <= bounds.high(0)) {
                motion.add(bounds);
            }
        }
    }

    /** Every other tile of a stretch and then the rest, so that neighbours seldom run at the same time. */
    private List<Tile> interleaved(int capacity) {
        int stretch = capacity == 1 ? 1 : 4 * capacity;
        return layout.stream()
                .sorted(Comparator.comparingInt(tile -> tile.number / stretch * 2 + tile.number % stretch % 2))
                .toList();
    }

    private TileRun order(Tile tile, Halo halo, int attempt) {
        return new TileRun(
                window,
                layout,
                tile,
                halo,
                attempt,
                holdings == null ? null : holdings.pagesOf(tile),
                new Parcel(store.pool()));
    }

    private void receive(TileRun run) {
        statistics.add(run);
        guides.finish(run);
        done[run.tile.number] = run;
        failure = failure == null ? run.failure : failure;
        abandoned |= run.failure != null || (run.reached < window.end() && !run.isAlone());
        if (abandoned) {
            return;
        }
        if (run.verdict == TileRun.Verdict.TOO_NARROW || !checkSeams(run)) {
            redo(run);
        } else if (holdings != null) {
            holdings.settleAround(run.tile, number -> done[number] != null);
        }
    }

    /** Compares the run with every finished one that either names as a partner, and redoes those to blame. */
    private boolean checkSeams(TileRun run) {
        IntArrayList partners = namedBy[run.tile.number];
        for (int k = 0; k < run.seams.partners.size(); k++) {
            int partner = run.seams.partners.getInt(k);
            addOnce(partners, partner);
            addOnce(namedBy[partner], run.tile.number);
        }
        boolean kept = true;
        for (int k = 0; k < partners.size(); k++) {
            TileRun other = done[partners.getInt(k)];
            if (other == null || run.agreesWith(other)) {
                continue;
            }
            // A settled tile has agreed with all its neighbours once, and its sources may be gone.
            boolean settled = holdings != null && holdings.isSettled(other.tile);
            boolean blamed = !settled && !isLikelierWrong(run, other);
            if (blamed) {
                redo(other);
            }
            kept &= blamed && isLikelierWrong(other, run);
        }
        return kept;
    }

    /** The other of the two can wait for this one to be redone. A halo fails far more often than a script. */
    private static boolean isLikelierWrong(TileRun run, TileRun other) {
        return run.attempt != other.attempt ? run.attempt < other.attempt : other.guidedBy.containsInt(run.tile.number);
    }

    private static void addOnce(IntArrayList numbers, int number) {
        if (!numbers.containsInt(number)) {
            numbers.addInt(number);
        }
    }

    private void redo(TileRun run) {
        done[run.tile.number] = null;
        guides.withdraw(run);
        run.parcel.release();
        abandoned |= run.attempt == REDOS;
        waiting.addFirst(order(run.tile, run.halo.times(WIDENING), run.attempt + 1));
    }
}
