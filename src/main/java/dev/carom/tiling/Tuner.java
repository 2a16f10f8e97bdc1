package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bounds;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plans by a model of cost, fed with the rates that the tiles last saw and corrected by how often they are redone.
 *
 * <p>A long window spreads the cost of loading a tile over more collisions, but needs a wider halo, whose collisions are
 * repeated work. Large tiles have less halo, but fall out of cache. No clock is read, so on one thread the plan, and
 * with it every count of work, is the same from run to run.
 */
public final class Tuner implements Plan {
    /**
     * The costs of loading and writing back a particle, and of linking it, in changes of velocity. They are fitted to
     * give the best windows, and so are less than the true costs: a long window also wears its lists out.
     */
    private static final double LOADING = 0.1;

    private static final double LINKING_DISKS = 0.6;
    private static final double LINKING_SPHERES = 0.45;
    /** An event in a tile costs this many times one without seams: it keeps swept volumes, and its tile may be redone. */
    private static final double SEAMED = 1.15;

    /** The cost of coming to the edge of a cell or reach. */
    private static final double CROSSING = 0.8;

    private static final double PER_TILE = 100;
    /** The cost of handing out a window to threads, in the same unit. */
    private static final double HANDOVER = 500;
    /** A region of more particles than this misses the cache, and each doubling adds the share below to all work. */
    private static final double CACHED = 15_000;

    private static final double PER_DOUBLING = 0.15;
    /** Small tiles of spheres gain less, since most of their work is to load thick halos from memory. */
    private static final double PER_DOUBLING_OF_SPHERES = 0.06;

    private static final double MOST_DOUBLINGS = 3.9;
    /** In times between collisions, or in which a particle passes a neighbour. */
    private static final double LONGEST_WINDOW = 50;

    private static final double REDO_SHARE = 0.012;

    /** Of the windows. A redo in the last round of tiles keeps all other threads waiting, so the more they are the rarer it must be. */
    private static final double LATE_REDOS = 0.1;

    /** By how much a halo must widen for redos to be e times rarer. */
    private static final double PER_RARITY = 0.06;

    private static final double CORRECTION = 0.08;
    private static final double FIRST_ROAMING = 1.5;
    /** The share of a worker's room that is planned for. The rest is for redos and uneven tiles. */
    private static final double PLANNED_FILL = 0.8;

    private final World world;
    private final EngineOptions options;
    private final MemoryLimits limits;
    private final SeamRules rules;
    private Bounds bulk = new Bounds();
    private final double redoShare;
    private double haloFactor;
    /** A further factor after windows were given up. Their cause mostly passes, so it fades fast. */
    private double caution = 1;
    /** The share of the particles that are not at rest. */
    private double movingShare = 1;

    /** The share of the planned memory that tiles may use. It falls when they did not fit, and recovers slowly. */
    private double room = 1;

    private double roaming = FIRST_ROAMING;
    private double largestRange;
    private double meanRange;
    private double length;

    Tuner(World world, EngineOptions options, MemoryLimits limits) {
        this.world = world;
        this.options = options;
        this.limits = limits;
        rules = SeamRules.of(world);
        redoShare = Math.min(REDO_SHARE, LATE_REDOS / limits.threads());
        haloFactor = 1 + PER_RARITY * Math.log(REDO_SHARE / redoShare);
    }

    @Override
    public int tileCount(List<Tile> layout, Epoch epoch) {
        int particles = world.traits().count();
        if (options.tileSize() != EngineOptions.AUTO) {
            long asked = Math.round((double) particles / options.tileSize());
            return (int) Math.max(1, Math.min(asked, rules.mostTiles(particles)));
        }
        if (particles < 2 * SeamRules.SMALLEST_TILE) {
            return 1;
        }
        // A few tiles stand for all, to keep the search short.
        List<Tile> some = spread(layout, 16);
        int threads = limits.threads();
        int fewest = (int) Math.min(
                rules.mostTiles(particles),
                Math.ceil(particles / Math.max(SeamRules.SMALLEST_TILE, room * limits.largestTile())));
        int best = Math.max(layout.size(), fewest);
        double least = 0.97 * leastCost(some, best, epoch);
        for (double wanted = fewest;
                wanted <= Math.min(particles / SeamRules.SMALLEST_TILE, rules.mostTiles(particles));
                wanted *= 1.3) {
            int tiles = (int) (wanted < threads ? Math.round(wanted) : Math.round(wanted / threads) * threads);
            double cost = leastCost(some, tiles, epoch);
            if (cost < least) {
                least = cost;
                best = tiles;
            }
        }
        return best;
    }

    /** Some of the tiles in which anything moves. */
    private List<Tile> spread(List<Tile> layout, int most) {
        List<Tile> moving =
                layout.stream().filter(tile -> tile.conditions.movingShare > 0).toList();
        movingShare = moving.stream()
                        .mapToDouble(tile -> tile.conditions.movingShare * tile.conditions.owned)
                        .sum()
                / world.traits().count();
        List<Tile> all = moving.isEmpty() ? layout : moving;
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(k -> all.get((int) ((k + 0.5) * all.size() / count)))
                .toList();
    }

    @Override
    public double windowLength(List<Tile> layout, Epoch epoch) {
        // It grows step by step, since the rates that it rests on were measured over the last window only.
        double best = bestLength(spread(layout, 32), shapeOf(layout.size()), epoch);
        length = length == 0 ? best : Math.min(best, 2 * length);
        return length;
    }

    private double leastCost(List<Tile> some, int tiles, Epoch epoch) {
        TileShape shape = shapeOf(tiles);
        return cost(some, shape, tiles == 1 ? epoch.length() : bestLength(some, shape, epoch), epoch);
    }

    private TileShape shapeOf(int tiles) {
        return new TileShape(world.space(), rules, bulk, tiles);
    }

    private double bestLength(List<Tile> some, TileShape shape, Epoch epoch) {
        double fastest = 0;
        for (Tile tile : some) {
            Conditions conditions = tile.conditions;
            fastest = Math.max(fastest, conditions.rate + conditions.speed * root(conditions.density));
        }
        double best = Math.min(epoch.length(), LONGEST_WINDOW / fastest);
        double least = cost(some, shape, best, epoch);
        for (double window = 0.8 * best, last = best / 400; window > last; window *= 0.8) {
            double cost = cost(some, shape, window, epoch);
            if (cost < least) {
                least = cost;
                best = window;
            }
        }
        return best;
    }

    private double root(double volume) {
        return world.dimensions() == 2 ? Math.sqrt(volume) : Math.cbrt(volume);
    }

    /** Wall-clock time per unit of simulated time, in the time that one change of velocity takes. */
    private double cost(List<Tile> some, TileShape shape, double window, Epoch epoch) {
        int tiles = shape.tiles;
        double owned = (double) world.traits().count() / tiles;
        double linking = world.dimensions() == 2 ? LINKING_DISKS : LINKING_SPHERES;
        // Tiles at rest are not loaded. The others are taken to lie together, with a layer of tiles round them.
        double across = root(movingShare * tiles) + 1.5;
        double loadedShare = Math.min(1, across * across * (world.dimensions() == 3 ? across : 1) / tiles);
        double mostBodies = PLANNED_FILL * room * limits.mostBodies(limits.threads());
        double widestHalo = rules.widestHalo(shape.thinnest);
        double total = 0;
        for (Tile tile : some) {
            Conditions conditions = tile.conditions;
            Halo halo = halo(conditions, owned, window, epoch);
            double shrinkage = shape.shrinkage(owned / conditions.density);
            // Half the sides get by with a rim, less those between tiles that run at the same time.
            double rim = halo.rim() + world.traits().meanRadius();
            double guided = 0.5 * Math.max(0, 1 - 4.0 * (limits.threads() - 1) / tiles);
            double loaded = owned * shape.withRim(guided * rim + (1 - guided) * halo.width(), shrinkage);
            double running = owned * shape.withRim(guided * rim + (1 - guided) * halo.meanWidth(), shrinkage);
            double events = running
                    * movingShare
                    * (conditions.rate + CROSSING * conditions.reachRate)
                    * (tiles == 1 ? 1 : SEAMED);
            double perDoubling = world.dimensions() == 3 ? PER_DOUBLING_OF_SPHERES : PER_DOUBLING;
            double misses =
                    perDoubling * Math.min(MOST_DOUBLINGS, Math.log(Math.max(1, loaded / CACHED)) / Math.log(2));
            double builds = Math.max(1, 0.5 + conditions.rebuildRate * window);
            double crowding = tiles == 1
                    ? 1
                    : Math.max(
                            1,
                            Math.max(
                                    halo.width() / (shrinkage * widestHalo),
                                    owned * shape.withRim(halo.width(), shrinkage) / mostBodies));
            total += PER_TILE / window
                    + Math.pow(crowding, 8)
                            * (1 + misses)
                            * (events + loadedShare * loaded * (LOADING + linking * builds) / window);
        }
        int threads = Math.min(tiles, limits.threads());
        // With several threads, some wait at the end for the slowest tile or a redo.
        double rounds = threads == 1 ? tiles : Math.ceil((double) tiles / threads) + 0.05 * (1 + Math.log(threads));
        return total / some.size() * rounds + (threads == 1 ? 0 : HANDOVER / window);
    }

    @Override
    public Halo halo(Conditions conditions, double window, Epoch epoch) {
        return halo(conditions, conditions.owned, window, epoch);
    }

    /**
     * How far a disturbance gets in a window: by contact, by chains of collisions, and by flight. The coefficients are
     * fitted to fluids of equal particles, so that a tile or two in a hundred are redone.
     */
    private Halo halo(Conditions conditions, double owned, double window, Epoch epoch) {
        double diameter = 2 * meanRange * epoch.scale();
        double largest = 2 * largestRange * epoch.scale();
        double collisions = conditions.busyRate * window;
        // The fastest count twice: a visitor may come from this far, and must be followed as it leaves.
        double flight =
                (2.4 * conditions.speed / Math.sqrt(1 + 0.5 * conditions.rate * window) + epoch.gravity() * window)
                        * window;
        double spread = (world.dimensions() == 2 ? 2.5 : 1.6) * diameter * Math.sqrt(collisions);
        double drift = (world.dimensions() == 2 ? 0.85 : 1) * diameter * collisions;
        // A longer seam gives a rare long chain more chances.
        double longer = Math.log(Math.max(1, owned / root(owned + 1) / 100));
        double seam = world.dimensions() == 2 ? 1 + 0.04 * longer : 0.88 + 0.053 * longer;
        double factor = haloFactor * caution * conditions.boost * seam;

        return new Halo(
                factor * (1.5 * largest + flight),
                factor * spread,
                factor * (drift + flight),
                conditions.boost * (0.3 * largest + 1.7 * flight));
    }

    @Override
    public double roaming() {
        return roaming;
    }

    @Override
    public void learn(Survey survey) {
        largestRange = survey.largestRange();
        meanRange = survey.meanRange();
        bulk = survey.bulk();
    }

    @Override
    public void learn(List<TileRun> runs) {
        room = Math.min(1, 1.002 * room);
        List<TileRun> loaded = runs.stream().filter(run -> run.resting == null).toList();
        if (!loaded.isEmpty()) {
            learnOfHalos(
                    loaded.size(),
                    loaded.stream().filter(run -> run.attempt > 0).count());
        }
        List<TileRun> hot = loaded.stream().filter(TileRun::isNearHotSpot).toList();
        if (!hot.isEmpty()) {
            double redone = (double) hot.stream().filter(run -> run.attempt > 0).count() / hot.size();
            roaming = Math.max(0.05, Math.min(4, roaming * (0.85 + 2 * redone)));
        }
    }

    private void learnOfHalos(int tiles, long redone) {
        // Few tiles give little evidence, so each counts for more.
        double change = Math.exp(CORRECTION * ((double) redone - redoShare * tiles) / Math.sqrt(tiles));
        haloFactor = Math.max(0.3, Math.min(10, haloFactor * Math.min(1.25, change)));
        caution = redone == 0 ? Math.max(1, 0.9 * caution) : caution;
    }

    @Override
    public void learnOfFailure(Verdict why) {
        if (why == Verdict.TOO_LARGE) {
            room = Math.max(0.1, 0.8 * room);
        } else {
            caution = Math.min(10, 1.25 * caution);
            roaming = Math.max(roaming, FIRST_ROAMING);
        }
    }
}
