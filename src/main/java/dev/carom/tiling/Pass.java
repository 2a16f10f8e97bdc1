package dev.carom.tiling;

import dev.carom.dynamics.World;
import dev.carom.kernel.region.Window;
import dev.carom.store.Bounds;
import dev.carom.store.PageGroup;
import dev.carom.store.ParticleStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One window over all tiles. Each result is checked against its neighbours' as it comes in, and at a seam that disagrees
 * one tile or both are redone, as often as the {@link Ladder} allows. No result is kept unless all its seams agree.
 */
final class Pass {
    private final World world;
    private final Terms terms;
    private final Window window;
    private final List<Tile> layout;
    private final List<Halo> halos;
    private final ParticleStore store;
    private final TileRunners workerPool;
    private final Guides guides;
    private final Statistics statistics;
    private final @Nullable PageLeases leases;
    private final int capacity;
    private final Backlog waiting;
    private final @Nullable TileRun[] done;
    /** For each tile, the others that have ever named it as a partner. It need not have named them. */
    private final IntArrayList[] namedBy;

    private final List<Bounds> motion = new ArrayList<>();
    private Verdict verdict = Verdict.RAN;
    private @Nullable Throwable failure;

    Pass(
            World world,
            Terms terms,
            List<Halo> halos,
            ParticleStore store,
            TileRunners workerPool,
            Guides guides,
            Statistics statistics,
            @Nullable PageLeases leases) {
        this.world = world;
        this.terms = terms;
        window = terms.window();
        layout = terms.layout();
        this.halos = halos;
        this.store = store;
        this.workerPool = workerPool;
        this.guides = guides;
        this.statistics = statistics;
        this.leases = leases;
        capacity = workerPool.capacity(layout.size());
        waiting = new Backlog(world.space(), capacity);
        done = new TileRun[layout.size()];
        namedBy = new IntArrayList[layout.size()];
    }

    /** The accepted run of every tile, or none if the window had to be given up. */
    List<TileRun> run() {
        if (layout.stream().anyMatch(tile -> tile.resting != null)) {
            findMotion();
        }
        guides.beginWindow(layout.size() > capacity ? layout.size() : 0);
        for (Tile tile : layout) {
            namedBy[tile.number] = new IntArrayList();
            waiting.add(order(tile, 0));
        }
        while (workerPool.isBusy() || hasMore()) {
            if (hasMore() && layout.size() > 1 && window.halt().poll()) {
                abandon(Verdict.TOO_LONG);
            } else if (hasMore() && workerPool.outstanding() < capacity && hasRoom()) {
                start(waiting.take());
            } else if (workerPool.isBusy()) {
                receive(workerPool.next());
            } else {
                abandon(Verdict.TOO_LARGE);
            }
        }
        List<TileRun> accepted = new ArrayList<>();
        for (TileRun run : done) {
            if (!isAbandoned()) {
                accepted.add(Objects.requireNonNull(run));
            } else if (run != null) {
                run.pageGroup.release();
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

    /** Why the window was given up, if it was. */
    Verdict verdict() {
        return verdict;
    }

    private void abandon(Verdict why) {
        verdict = verdict == Verdict.RAN ? why : verdict;
    }

    private boolean isAbandoned() {
        return verdict != Verdict.RAN || failure != null;
    }

    private boolean hasMore() {
        return !isAbandoned() && !waiting.isEmpty();
    }

    private boolean hasRoom() {
        return leases == null || leases.hasRoomFor(waiting.first(), workerPool.outstanding() + 1);
    }

    private void start(TileRun run) {
        guides.start(run);
        RestingTile resting = run.tile.resting;
        if (resting == null || run.attempt > 0 || !resting.holdsIn(window) || isNearMotion(run)) {
            statistics.tileRuns++;
            workerPool.submit(run);
            return;
        }
        resting.repeat(run);
        if (run.guide != null) {
            run.guide.script.spoil();
        }
        receive(run);
    }

    private boolean isNearMotion(TileRun run) {
        return motion.stream().anyMatch(bounds -> world.space().meet(bounds, run.catchment, run.halo.width()));
    }

    /** Bounds on the moving particles, page group by page group. They are taken now, as a lean pass frees pages on its way. */
    private void findMotion() {
        for (PageGroup pageGroup : store.pageGroups()) {
            Bounds bounds = new Bounds();
            pageGroup.pages().stream()
                    .filter(page -> page.topSpeed() > 0)
                    .forEach(page -> bounds.include(page.bounds()));
            if (bounds.low(0) <= bounds.high(0)) {
                motion.add(bounds.grown(terms.margin(0, pageGroup.largestRange())));
            }
        }
    }

    private TileRun order(Tile tile, int attempt) {
        return new TileRun(
                terms,
                tile,
                halos.get(tile.number),
                attempt,
                leases == null ? null : leases.pagesOf(tile),
                new PageGroup(store.pool()));
    }

    private void receive(TileRun run) {
        waiting.returned(run);
        statistics.add(run);
        guides.finish(run);
        done[run.tile.number] = run;
        failure = failure == null ? run.failure : failure;
        // A tile on its own may stop anywhere, but others must all reach the window's end.
        if (run.verdict == Verdict.TOO_LARGE || (run.reached < window.end() && !run.isAlone())) {
            abandon(run.verdict);
        }
        if (isAbandoned()) {
            return;
        }
        if (run.verdict == Verdict.TOO_NARROW || !checkSeams(run)) {
            redo(run);
        } else if (leases != null) {
            leases.settleAround(run.tile, number -> done[number] != null);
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
            boolean settled = leases != null && leases.isSettled(other.tile);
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
        run.pageGroup.release();
        if (Ladder.mayRedo(run.attempt)) {
            waiting.add(order(run.tile, run.attempt + 1));
        } else {
            abandon(Verdict.TOO_NARROW);
        }
    }
}
