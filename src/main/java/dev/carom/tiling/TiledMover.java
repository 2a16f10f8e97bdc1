package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.kernel.Overlap;
import dev.carom.kernel.Window;
import dev.carom.model.EngineOptions;
import dev.carom.model.StalledException;
import dev.carom.store.Bodies;
import dev.carom.store.Parcel;
import dev.carom.store.ParticleStore;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves a store by sweeps over tiles. When a sweep fails the window is shortened, and when that keeps failing the
 * system is run as one tile, which is always right.
 */
final class TiledMover implements Mover {
    private static final int FAILURES_BEFORE_ONE_TILE = 4;
    /** Of the first window that failed. Only a system too large for one tile gets this far. */
    private static final double SHORTEST_SHARE = 1e-12;

    private static final int MOST_WINDOWS_PER_REVIEW = 64;
    /** Tiles are cut anew when one has this many times the mean number of particles. */
    private static final double IMBALANCE = 1.5;

    private final World world;
    private final ParticleStore store;
    private final Plan plan;
    private final Crew crew;
    private final Guides guides = new Guides();
    private final Statistics statistics;
    private final BooleanSupplier replayable;
    private List<Tile> layout;
    private long windows;
    private long nextReview;
    private double lengthCap = Double.POSITIVE_INFINITY;
    /** Failures count until the run has passed the end of every window that failed. */
    private int failures;

    private double troubleLeft;

    /** While a replay is possible, sweeps overwrite the old state as they go. */
    TiledMover(State state, EngineOptions options, Plan plan, Statistics statistics, BooleanSupplier replayable) {
        world = state.world;
        store = state.store;
        this.plan = plan;
        this.statistics = statistics;
        this.replayable = replayable;
        Epoch epoch = state.epoch;
        crew = new Crew(options.threads(), () -> new Worker(world, options, epoch, store));
        layout = List.of(new Tile(0, Tile.everywhere(world.space()), guess(epoch)));
    }

    /** Conditions before any are known: those of a uniform fluid, by Henderson's or Carnahan and Starling's pressure. */
    private Conditions guess(Epoch epoch) {
        double phi = Math.min(world.packingFraction(epoch.scale()), world.dimensions() == 2 ? 0.85 : 0.65);
        double excess = world.dimensions() == 2
                ? (2 * phi - 0.875 * phi * phi) / ((1 - phi) * (1 - phi))
                : (4 * phi - 2 * phi * phi) / ((1 - phi) * (1 - phi) * (1 - phi));
        double thermalSpeed = Math.sqrt(epoch.energyScale() / world.traits().meanMass());
        Conditions conditions = new Conditions();
        conditions.owned = world.traits().count();
        conditions.rate = world.dimensions()
                * excess
                * thermalSpeed
                / (Math.sqrt(Math.PI) * world.traits().meanRadius());
        conditions.busyRate = conditions.rate;
        conditions.speed = thermalSpeed * Math.sqrt(world.dimensions());
        conditions.density = world.traits().count() / world.space().volume();
        return conditions;
    }

    @Override
    public double nextLength(Epoch epoch, double clock) {
        long began = System.nanoTime();
        review(new Window(epoch, clock, clock, List.of()));
        double length = layout.size() == 1
                ? Double.POSITIVE_INFINITY
                : needsOneTile() ? troubleLeft : Math.min(lengthCap, plan.windowLength(layout, epoch));
        statistics.nanos += System.nanoTime() - began;
        return length;
    }

    /** A system too large for one tile goes on with ever shorter windows and wider halos. */
    private boolean needsOneTile() {
        return failures >= FAILURES_BEFORE_ONE_TILE && world.traits().count() <= Bodies.MOST / 2;
    }

    private void review(Window instant) {
        if (windows < nextReview) {
            return;
        }
        nextReview = windows + Math.max(1, Math.min(MOST_WINDOWS_PER_REVIEW, windows / 2));
        int count = plan.tileCount(layout, instant.epoch());
        int most = layout.stream().mapToInt(tile -> tile.conditions.owned).max().orElseThrow();
        if (count != layout.size() || most > IMBALANCE * world.traits().count() / count) {
            layout = Layout.of(world, store, instant, count, layout);
        }
    }

    @Override
    public Progress move(Window window) {
        long began = System.nanoTime();
        boolean fallback = needsOneTile();
        List<Tile> tiles = fallback ? Layout.of(world, store, window, 1, layout) : layout;
        List<Halo> halos = tiles.stream()
                .map(tile -> plan.halo(tile.conditions, window.length(), window.epoch()))
                .toList();
        Holdings holdings = tiles.size() > 1 && replayable.getAsBoolean()
                ? new Holdings(world, store, tiles, halos, window.epoch().scale())
                : null;
        Sweep sweep = new Sweep(world, window, tiles, store, crew, guides, statistics, holdings);
        long sweepBegan = System.nanoTime();
        List<TileRun> runs = sweep.run(halos);
        statistics.sweepNanos += System.nanoTime() - sweepBegan;
        Progress progress = runs.isEmpty() ? giveUp(window, holdings) : commit(window, runs, holdings);
        if (fallback) {
            layout.forEach(tile -> tile.lull = null);
            statistics.fallbacks++;
            lengthCap = Double.POSITIVE_INFINITY;
            // The worker's buffers have grown to hold the whole system.
            crew.close();
        }
        statistics.nanos += System.nanoTime() - began;
        return progress;
    }

    private Progress giveUp(Window window, @Nullable Holdings holdings) {
        statistics.abandonedWindows++;
        if (holdings != null && !holdings.rollBack()) {
            throw new StateLostException();
        }
        failures++;
        troubleLeft = Math.max(troubleLeft, window.length());
        plan.learnOfFailure();
        lengthCap = window.length() / 4;
        if (lengthCap < SHORTEST_SHARE * troubleLeft) {
            throw new StalledException(
                    "Time has ceased to advance: no window is short enough for the tiles to agree. The"
                            + " cause is inelastic collapse, or a chain of touching particles across the system.");
        }
        return new Progress(window.start(), false, false, List.of());
    }

    private Progress commit(Window window, List<TileRun> runs, @Nullable Holdings holdings) {
        if (runs.stream().mapToLong(run -> run.seen.owned).sum()
                != world.traits().count()) {
            throw new IllegalStateException("the tiles do not own each particle once");
        }
        if (holdings != null) {
            holdings.commit();
        }
        store.replace(runs.stream().map(run -> run.parcel).toList());
        int loaded = 0;
        int redone = 0;
        for (TileRun run : runs) {
            run.tile.conditions.update(run.seen, run.attempt);
            run.seams.partners.forEachInt(number -> run.tile.conditions.heed(runs.get(number).seen));
            run.tile.lull = run.lull;
            loaded += run.lull == null ? 1 : 0;
            redone += run.attempt > 0 ? 1 : 0;
        }
        if (runs.size() > 1 && loaded > 0) {
            plan.learn(loaded, redone);
        }
        double reached = runs.get(0).reached;
        // Windows that failed on a mere guess of the conditions say nothing of those to come.
        troubleLeft = windows == 0 ? 0 : troubleLeft - (reached - window.start());
        if (troubleLeft <= 1e-6 * window.length()) {
            failures = 0;
            lengthCap *= 1.5;
        }
        windows++;
        statistics.windows++;
        statistics.tiles = runs.size();
        return new Progress(
                reached,
                reached < window.end(),
                runs.get(0).verdict == TileRun.Verdict.STALLED,
                runs.stream().map(run -> run.log).filter(log -> !log.isEmpty()).toList());
    }

    @Override
    public Overlap deepestOverlap(Epoch epoch, double clock) {
        Window instant = new Window(epoch, clock, clock, List.of());
        review(instant);
        Halo halo = new Halo(1.01 * world.largestRadius(epoch.scale()), 0, 0, 0);
        Overlap deepest = Overlap.NONE;
        for (Tile tile : layout) {
            TileRun run = new TileRun(instant, layout, tile, halo, 0, null, new Parcel(store.pool()));
            deepest = deepest.deeperOf(crew.first().deepestOverlap(run));
        }
        return deepest;
    }

    @Override
    public void close() {
        crew.close();
    }
}
