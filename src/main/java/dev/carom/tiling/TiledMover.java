package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.kernel.Overlap;
import dev.carom.kernel.Window;
import dev.carom.model.EngineOptions;
import dev.carom.store.Parcel;
import dev.carom.store.ParticleStore;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Moves a store by sweeps over tiles: as the plan has them, or as the {@link Ladder} does after a failure. */
final class TiledMover implements Mover {
    /** A trail is boxed beyond this many flights at the top speed of a common page for the whole window. */
    private static final double LONGEST_PATH = 1.5;

    /** What outlasts a replay. */
    record Policy(EngineOptions options, Limits limits, Plan plan, Tiles tiles, Ladder ladder, Statistics statistics) {}

    private final State state;
    private final World world;
    private final ParticleStore store;
    private final Limits limits;
    private final Plan plan;
    private final Tiles tiles;
    private final Ladder ladder;
    private final Statistics statistics;
    private final BooleanSupplier replayable;
    private final Crew crew;
    private final Guides guides = new Guides();
    private Survey survey;

    /** While a replay is possible, sweeps overwrite the old state as they go. */
    TiledMover(State state, Policy policy, BooleanSupplier replayable) {
        this.state = state;
        world = state.world;
        store = state.store;
        limits = policy.limits;
        plan = policy.plan;
        tiles = policy.tiles;
        ladder = policy.ladder;
        statistics = policy.statistics;
        this.replayable = replayable;
        crew = new Crew(limits.threads(), () -> new Worker(world, policy.options, state.epoch, store));
        survey = Survey.of(world, store);
        tiles.forgetLulls();
    }

    @Override
    public double nextLength(Epoch epoch, double clock) {
        ladder.requireWayOn(state.time);
        long began = System.nanoTime();
        if (tiles.layout().size() > 1 || tiles.isDueForReview()) {
            survey = Survey.of(world, store);
            tiles.review(store, new Window(epoch, clock, clock, List.of()), survey);
        }
        List<Tile> layout = tiles.layout();
        double length =
                layout.size() == 1 ? Double.POSITIVE_INFINITY : ladder.windowLength(plan.windowLength(layout, epoch));
        statistics.nanos += System.nanoTime() - began;
        return length;
    }

    @Override
    public Progress move(Window window) {
        long began = System.nanoTime();
        int workers = ladder.needsOneWorker() || tiles.layout().size() == 1 ? 1 : limits.threads();
        crew.resize(workers);
        Terms terms = terms(window, workers);
        List<Halo> halos = terms.layout().stream()
                .map(tile -> plan.halo(tile.conditions, window.length(), window.epoch())
                        .times(ladder.haloFactor()))
                .toList();
        Holdings holdings = halos.size() > 1 && replayable.getAsBoolean()
                ? new Holdings(world.space(), store, terms, halos, limits.mostPages())
                : null;
        Sweep sweep = new Sweep(world, terms, halos, store, crew, guides, statistics, holdings);
        long sweepBegan = System.nanoTime();
        List<TileRun> runs = sweep.run();
        statistics.sweepNanos += System.nanoTime() - sweepBegan;
        Progress progress =
                runs.isEmpty() ? giveUp(window, sweep.verdict(), holdings) : commit(window, runs, workers, holdings);
        statistics.nanos += System.nanoTime() - began;
        return progress;
    }

    private Terms terms(Window window, int workers) {
        List<Tile> layout =
                ladder.needsOneTile() ? Layout.of(world, store, window, 1, tiles.layout(), List.of(), false) : tiles.layout();
        if (layout.size() == 1) {
            return Terms.ofOneTile(world.space(), window, layout);
        }
        int mostBodies = limits.mostBodies(workers);
        // A zone is one worker's job, so it must neither hold the others up nor fill its memory.
        double mostWork = Math.min(world.traits().count() / (2.0 * Math.max(2, workers)), 0.4 * mostBodies);
        HotSpots spots = HotSpots.find(world, store, window, survey, this::mediumAt, mostWork);
        tiles.avoid(spots, store, window);
        double speed = survey.topSpeed() + window.epoch().gravity() * window.length();
        double longestPath = speed > 0 ? LONGEST_PATH * speed * window.length() : Double.POSITIVE_INFINITY;
        return new Terms(window, tiles.layout(), spots, longestPath, mostBodies, 1);
    }

    private HotSpot.Medium mediumAt(double[] wrapped) {
        double density = Tile.at(wrapped, world.dimensions(), tiles.layout()).conditions.density;
        double radius = world.traits().meanRadius() * state.epoch.scale();
        return new HotSpot.Medium(world.dimensions(), density, radius, survey.mass(), plan.roaming());
    }

    private Progress giveUp(Window window, Verdict why, @Nullable Holdings holdings) {
        statistics.abandonedWindows++;
        plan.learnOfFailure(why);
        if (why == Verdict.TOO_LARGE) {
            tiles.reviewSoon();
        }
        ladder.descend(window, why);
        if (holdings != null && !holdings.rollBack()) {
            throw new StateLostException();
        }
        return new Progress(window.start(), false, List.of());
    }

    private Progress commit(Window window, List<TileRun> runs, int workers, @Nullable Holdings holdings) {
        if (runs.stream().mapToLong(run -> run.seen.owned).sum()
                != world.traits().count()) {
            throw new IllegalStateException("the tiles do not own each particle once");
        }
        if (holdings != null) {
            holdings.commit();
        }
        store.replace(runs.stream().map(run -> run.parcel).toList());
        statistics.accept(runs, workers);
        statistics.fallbacks += ladder.needsOneWorker() ? 1 : 0;
        if (ladder.needsOneTile()) {
            tiles.forgetLulls();
        }
        if (ladder.needsOneWorker()) {
            // The worker's buffers have grown far beyond what a tile needs.
            crew.close();
        }
        TileRun first = runs.get(0);
        ladder.climb(window, first.reached, first.verdict, tiles.isGuessed());
        tiles.learn(runs);
        return new Progress(
                first.reached,
                first.reached < window.end(),
                runs.stream().map(run -> run.log).filter(log -> !log.isEmpty()).toList());
    }

    @Override
    public Overlap deepestOverlap(Epoch epoch, double clock) {
        Window instant = new Window(epoch, clock, clock, List.of());
        tiles.review(store, instant, survey);
        Terms terms = Terms.ofInstant(world.space(), instant, tiles.layout());
        Overlap deepest = Overlap.NONE;
        // Its lists would come on top of the workers' cells.
        crew.close();
        for (Tile tile : tiles.layout()) {
            TileRun run = new TileRun(terms, tile, Halo.NONE, 0, null, new Parcel(store.pool()));
            deepest = deepest.deeperOf(crew.first().deepestOverlap(run));
        }
        crew.close();
        return deepest;
    }

    @Override
    public void close() {
        crew.close();
    }
}
