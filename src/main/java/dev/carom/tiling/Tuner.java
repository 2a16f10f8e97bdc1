package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.model.EngineOptions;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plans by a model of cost, fed with the rates that the tiles last saw and corrected by how often they are redone.
 *
 * <p>A long window spreads the cost of loading a tile over more collisions, but needs a wider halo, whose collisions are
 * repeated work. Large tiles have less halo, but fall out of cache. No clock is read, so on one thread the plan, and
 * with it every count of work, is the same from run to run.
 */
final class Tuner implements Plan {
    /** The cost of loading, linking and writing back a particle, in changes of velocity. */
    private static final double LOADING = Double.parseDouble(System.getProperty("loading", "1.2"));

    private static final double REBUILDING = 0.7 * LOADING;
    private static final double PER_TILE = 100;
    /** The cost of handing out a window to threads, in the same unit. */
    private static final double HANDOVER = 500;
    /** A region of more particles than this misses the cache, and each doubling costs the share below. */
    private static final double CACHED = Double.parseDouble(System.getProperty("cached", "12000"));

    private static final double PER_DOUBLING = Double.parseDouble(System.getProperty("doubling", "0.15"));
    private static final int LARGEST_TILE = 1 << 17;
    private static final int SMALLEST_TILE = 512;
    /** So many tiles are allowed whatever their size, so that small systems can be tiled too. */
    private static final int FEW_TILES = 256;

    private static final double REDO_SHARE = Double.parseDouble(System.getProperty("redo", "0.02"));
    private static final double CORRECTION = 0.015;
    /** The share of a halo that is still there, on average, as its outer bodies retire. */
    private static final double HALO_IN_USE = 0.7;

    private final World world;
    private final EngineOptions options;
    private double haloFactor = Double.parseDouble(System.getProperty("halo", "1"));
    private double length;

    Tuner(World world, EngineOptions options) {
        this.world = world;
        this.options = options;
    }

    @Override
    public int tileCount(List<Tile> layout, Epoch epoch) {
        int particles = world.traits().count();
        if (options.tileSize() != EngineOptions.AUTO) {
            long asked = Math.round((double) particles / options.tileSize());
            return (int) Math.max(1, Math.min(asked, Math.max(FEW_TILES, particles / SMALLEST_TILE)));
        }
        if (particles < 2 * SMALLEST_TILE) {
            return 1;
        }
        // A few tiles stand for all, to keep the search short.
        List<Tile> some = spread(layout, 16);
        int threads = options.threads();
        int best = Math.max(layout.size(), (particles + LARGEST_TILE - 1) / LARGEST_TILE);
        double least = 0.97 * leastCost(some, best, epoch);
        for (double wanted = Math.ceil((double) particles / LARGEST_TILE);
                wanted <= particles / (double) SMALLEST_TILE;
                wanted *= 1.3) {
            int tiles = wanted < threads ? (int) wanted : (int) Math.ceil(wanted / threads) * threads;
            double cost = leastCost(some, tiles, epoch);
            if (cost < least) {
                least = cost;
                best = tiles;
            }
        }
        return best;
    }

    private static List<Tile> spread(List<Tile> layout, int most) {
        int count = Math.min(most, layout.size());
        return IntStream.range(0, count)
                .mapToObj(k -> layout.get((int) ((k + 0.5) * layout.size() / count)))
                .toList();
    }

    @Override
    public double windowLength(List<Tile> layout, Epoch epoch) {
        if (Boolean.getBoolean("fixed")) return Double.parseDouble(System.getProperty("window"));
        // It grows step by step, since the rates that it rests on were measured over the last window only.
        double best = bestLength(spread(layout, 64), layout.size(), epoch);
        length = length == 0 ? best : Math.min(best, 4 * length);
        return length;
    }

    private double leastCost(List<Tile> some, int tiles, Epoch epoch) {
        return cost(some, tiles, tiles == 1 ? epoch.length() : bestLength(some, tiles, epoch), epoch);
    }

    private double bestLength(List<Tile> some, int tiles, Epoch epoch) {
        double best = length > 0 ? Math.min(length, epoch.length()) : epoch.length();
        double least = cost(some, tiles, best, epoch);
        for (double step : new double[] {0.5, 2, 0.85, 1 / 0.85}) {
            for (int tries = 0; tries < 60 && best * step <= epoch.length(); tries++) {
                double cost = cost(some, tiles, best * step, epoch);
                if (!(cost < least)) {
                    break;
                }
                least = cost;
                best *= step;
            }
        }
        return best;
    }

    /** Wall-clock time per unit of simulated time, in the time that one change of velocity takes. */
    private double cost(List<Tile> some, int tiles, double window, Epoch epoch) {
        double owned = (double) world.traits().count() / tiles;
        double total = 0;
        for (Tile tile : some) {
            Conditions conditions = tile.conditions;
            double volume = owned / conditions.density;
            double side = world.dimensions() == 2 ? Math.sqrt(volume) : Math.cbrt(volume);
            double rim = tiles == 1 ? 0 : 2 * halo(conditions, window, epoch) / side;
            double loaded = owned * Math.min(tiles, withRim(rim));
            double events = owned * Math.min(tiles, withRim(HALO_IN_USE * rim)) * conditions.rate;
            double misses = PER_DOUBLING * Math.log(Math.max(1, loaded / CACHED)) / Math.log(2);
            total += PER_TILE / window
                    + (1 + misses) * (events + loaded * (LOADING / window + REBUILDING * conditions.rebuildRate));
        }
        int threads = Math.min(tiles, options.threads());
        // With several threads, some wait at the end for the last tile.
        double rounds = threads == 1 ? tiles : Math.ceil((double) tiles / threads) + 0.1;
        return total / some.size() * rounds + (threads == 1 ? 0 : HANDOVER / window);
    }

    private double withRim(double rim) {
        return (1 + rim) * (1 + rim) * (world.dimensions() == 3 ? 1 + rim : 1);
    }

    /** How far a disturbance gets in a window: by contact, by chains of collisions, and by flight. */
    @Override
    public double halo(Conditions conditions, double window, Epoch epoch) {
        double diameter = 2 * world.traits().meanRadius() * epoch.scale();
        double largest = 2 * world.traits().largestMovingRadius() * epoch.scale();
        double collisions = conditions.busyRate * window;
        double chains = diameter * (2.6 * Math.sqrt(collisions) + 0.9 * collisions);
        double flight = (3 * conditions.speed + epoch.gravity() * window) * window;
        return haloFactor * conditions.boost * (1.5 * largest + chains + flight);
    }

    @Override
    public void learn(int tiles, int redone) {
        double change = Math.exp(CORRECTION * (redone - REDO_SHARE * tiles) / Math.max(1, tiles / 100.0));
        haloFactor = Math.max(0.3, Math.min(10, haloFactor * Math.min(1.25, change)));
    }
}
