package dev.carom.engine;

import dev.carom.engine.swaps.SwapRound;
import dev.carom.model.BadInputException;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;
import dev.carom.store.Column;
import dev.carom.store.Page;
import dev.carom.store.PageLayout;
import dev.carom.tiling.MemoryLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits copies of the state, tiles and threads to a bound on the process's resident size, giving up each in that order. What
 * the bound leaves over is shared out as limits on pages and on the workers' regions, which the passes keep to.
 */
public final class MemoryPlan {
    /** Heap, compiled code and the compilers at work, classes and output buffers. */
    private static final long JVM_BYTES = 92_000_000;

    /** Asking the system costs as much as a tiny run, and nothing that starts Java has less than this. */
    public static final long ALWAYS_THERE = 100_000_000;

    private static final long THREAD_BYTES = 1_000_000;
    private static final int PAIR_SEARCH_BYTES = 20;

    /** A tile's objects on the heap, with its log of samples. */
    private static final long TILE_BYTES = 12_000;

    /** A page's object on the heap, and its places in lists. */
    private static final int PAGE_OVERHEAD = 400;

    // A body in a worker's records, queue and search; what a class of sizes adds; and each neighbour in range, as lists
    // grow by doubling.
    private static final int DISK_BYTES = 330;
    private static final int SPHERE_BYTES = 390;
    private static final int MIXTURE_BYTES = 150;
    private static final int NEIGHBOUR_BYTES = 12;

    // A shape's solid, cells and sums; its sums in each worker; and what measuring the shapes' volume takes.
    private static final int SHAPE_BYTES = 600;
    private static final int SHAPE_BYTES_PER_THREAD = 150;
    private static final long ANY_SHAPES_BYTES = 20_000_000;

    /** Above this many particles a second copy of the state costs more than a safety copy on disk. */
    private static final int LEAN_ABOVE = 1_500_000;

    /** A system up to this size may be one tile, which has no halo to pay for. */
    private static final int LARGEST_LONE_TILE = 100_000;

    private static final int LARGEST_TILE = 32_000;

    /** Spheres have thick halos and so get larger tiles, up to a number at which a lean pass would hold too much twice. */
    private static final int LARGEST_TILE_OF_SPHERES = 64_000;

    private static final int MOST_SPHERES_IN_LARGE_TILES = 4_000_000;
    private static final int LARGEST_TILE_OF_MANY_SPHERES = 24_000;

    /** Where few threads share them, they get still larger ones, for so many bodies in all regions. */
    private static final int SPHERES_IN_REGIONS = 310_000;

    /** Where large particles make halos so many times thicker, a tile may be so many halos across, up to a limit. */
    private static final double THICK = 1.5;

    private static final double HALOS_ACROSS = 8;
    private static final int LARGEST_TILE_OF_POWDER = 1_000_000;

    private static final int SMALLEST_TILE = 4_000;

    // In spacings of the particles: what a halo has room for, redos included.
    private static final double HALO_OF_DISKS = 30;
    private static final double HALO_OF_SPHERES = 6.5;

    /** A lean pass holds the first layer of tiles twice until the last is done, and those round its front. */
    private static final double LAYERS_HELD_TWICE = 2.2;

    /** With this share of its threads, and regions no more than so many times as full of halo, a run keeps half its speed. */
    private static final double BRISK_THREADS = 0.7;

    private static final double BRISK_HALO = 1.45;

    private record Choice(int threads, int tile, boolean lean) {}

    private final Outline system;
    private final int dimensions;
    private final long count;
    private final boolean growing;
    private final long pageBytes;
    private final long bodyBytes;
    private final boolean asked;
    private final long bound;
    private final List<Choice> choices;
    private final Choice choice;

    public MemoryPlan(Outline system, EngineOptions options) {
        this.system = system;
        dimensions = system.dimensions();
        count = system.count();
        growing = system.physics().growth().isPresent();
        pageBytes = (long) new PageLayout(dimensions, system.columns()).pageBytes() + PAGE_OVERHEAD;
        bodyBytes = bodyBytes(options);
        choices = choices(options);
        asked = options.memory() != EngineOptions.AUTO;
        if (asked) {
            bound = options.memory();
        } else {
            bound = bytes(choices.get(0)) + count * bodyBytes <= ALWAYS_THERE ? ALWAYS_THERE : MachineMemory.limit();
        }
        choice = Stream.concat(choices.stream().filter(this::isBrisk), choices.stream())
                .filter(each -> bytes(each) <= bound)
                .findFirst()
                .orElseGet(() -> Collections.min(choices, Comparator.comparingLong(this::bytes)));
    }

    /** The paper's masks make long lists, and its dense grid many cells. */
    private long bodyBytes(EngineOptions options) {
        int mask = options.mask() == EngineOptions.AUTO ? 5 : options.mask();
        double lists = options.cutoff() == EngineOptions.Cutoff.GLOBAL
                ? 2 * Math.pow(2 * (mask + 1) / Math.sqrt(dimensions), dimensions)
                : 0;
        return (dimensions == 2 ? DISK_BYTES : SPHERE_BYTES)
                + (system.isMixture() ? MIXTURE_BYTES : 0)
                + (long) (lists + NEIGHBOUR_BYTES * system.inRange())
                + (options.grid() == EngineOptions.Grid.DENSE ? 1024 : 0)
                + system.columns().stream().mapToInt(Column::bytes).sum();
    }

    /** From the fastest to the smallest. */
    private List<Choice> choices(EngineOptions options) {
        List<Choice> all = new ArrayList<>();
        for (int threads = options.threads(); threads > 0; threads -= 1 + threads / 8) {
            for (int tile : tileSizes(options, threads)) {
                boolean leanHelps = !growing && pages(tile, true) < pages(tile, false);
                if (count <= LEAN_ABOVE || !leanHelps) {
                    all.add(new Choice(threads, tile, false));
                }
                if (leanHelps) {
                    all.add(new Choice(threads, tile, true));
                }
            }
        }
        return all;
    }

    /** In falling order. One that was asked for is kept. */
    private int[] tileSizes(EngineOptions options, int threads) {
        if (options.tileSize() != EngineOptions.AUTO) {
            return new int[] {
                (int) Math.max(options.tileSize(), count / system.seamRules().mostTiles(count))
            };
        }
        IntStream.Builder sizes = IntStream.builder();
        if (halo() > THICK * plainHalo()) {
            double most = Math.min(
                    (double) Math.min(count, LARGEST_TILE_OF_POWDER), Math.pow(HALOS_ACROSS * halo(), dimensions));
            IntStream.iterate((int) most, tile -> tile > LARGEST_TILE_OF_SPHERES, tile -> (tile + 1) / 2)
                    .forEach(sizes);
        }
        if (count <= (dimensions == 2 ? LARGEST_LONE_TILE : SPHERES_IN_REGIONS)) {
            sizes.add((int) count);
        }
        for (int tiles = 2;
                dimensions == 3 && count <= LEAN_ABOVE && count / tiles > LARGEST_TILE_OF_SPHERES;
                tiles++) {
            int tile = (int) (count / tiles + 1);
            if (bodies(new Choice(threads, tile, false)) <= SPHERES_IN_REGIONS) {
                sizes.add(tile);
            }
        }
        if (dimensions == 3 && count <= MOST_SPHERES_IN_LARGE_TILES) {
            sizes.add(LARGEST_TILE_OF_SPHERES);
        }
        IntStream.iterate(
                        dimensions == 3 && count > MOST_SPHERES_IN_LARGE_TILES
                                ? LARGEST_TILE_OF_MANY_SPHERES
                                : LARGEST_TILE,
                        tile -> tile >= SMALLEST_TILE,
                        tile -> tile / 2)
                .forEach(sizes);
        long least = Math.min(Bodies.MOST / 2, system.seamRules().leastTile(count));
        return sizes.build()
                .map(tile -> (int) Math.max(tile, least))
                .boxed()
                .distinct()
                .sorted(Comparator.reverseOrder())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double root(double volume) {
        return Math.pow(volume, 1.0 / dimensions);
    }

    /** A large particle brings all that touches it. Where such are many, so do those that touch it in turn. */
    private double halo() {
        double large = Math.max(0, system.largestRange() - system.diameter())
                / Math.min(system.spacing(), 2 * system.diameter());
        double many = Math.min(1, 3 * (system.unevenness() - 1) + system.inRange());
        return plainHalo() + (0.6 + 1.4 * many) * large;
    }

    private double plainHalo() {
        return dimensions == 2 ? HALO_OF_DISKS : HALO_OF_SPHERES;
    }

    /** The bodies that a tile of so many particles loads. */
    private double region(double tile) {
        return tile >= (double) count
                ? (double) count
                : system.seamRules().regionOf(tile, count, halo() * system.spacing());
    }

    /** Growth keeps one more copy, to take a stage back. */
    private long pages(int tile, boolean lean) {
        double twice = lean ? Math.min(1, (LAYERS_HELD_TWICE * root(tile) + halo()) / root((double) count)) : 1;
        return (long) (oneCopy(tile) * (1 + twice + (growing ? 1 : 0)));
    }

    /** In pages, of which each tile leaves one part empty. */
    private double oneCopy(int tile) {
        return (double) count / Page.CAPACITY
                + Math.min(
                        system.seamRules().mostTiles(count), Math.ceil((double) count / Math.min(tile, SMALLEST_TILE)));
    }

    /** In the regions of all workers together. More threads than tiles of this size get smaller tiles. */
    private long bodies(Choice of) {
        int workers = Math.min(of.threads, system.seamRules().mostTiles(count));
        return (long) Math.max(region(of.tile), workers * region(Math.min(of.tile, (double) count / workers)));
    }

    /** Counts of periodic images take a byte for each axis. The energy of steps is summed anew at checkpoints. */
    private long fixedBytes(int threads) {
        long shapes = system.physics().shapes().size();
        return JVM_BYTES
                + threads * THREAD_BYTES
                + count * (dimensions + (system.physics().hasSteps() ? PAIR_SEARCH_BYTES : 0))
                + (system.physics().swaps().isPresent() ? count * SwapRound.BYTES_PER_PARTICLE : 0)
                + (shapes == 0
                        ? 0
                        : ANY_SHAPES_BYTES + shapes * (SHAPE_BYTES + (long) threads * SHAPE_BYTES_PER_THREAD));
    }

    private long bytes(Choice of) {
        return fixedBytes(of.threads)
                + pages(of.tile, of.lean) * pageBytes
                + bodies(of) * bodyBytes
                + count / of.tile * TILE_BYTES;
    }

    private boolean isBrisk(Choice of) {
        Choice fastest = choices.get(0);
        // Threads that would each load most of the system gain nothing.
        double useful = Math.min(fastest.threads, (double) count / region((double) count / fastest.threads));
        return of.threads >= Math.ceil(BRISK_THREADS * useful)
                && region(of.tile) / of.tile
                        <= BRISK_HALO * Math.max(region(fastest.tile) / fastest.tile, dimensions == 2 ? BRISK_HALO : 1);
    }

    /** The peak resident size of a run without trouble. If the bound is less, it is the least bound that would do. */
    public long expected() {
        return bytes(choice);
    }

    /** The least bound at which the run keeps half its speed. */
    public long leastAtHalfSpeed() {
        return choices.stream()
                .filter(this::isBrisk)
                .mapToLong(this::bytes)
                .min()
                .orElseThrow();
    }

    /** The part of what is expected which is not the JVM's own. */
    public long expectedOffHeap() {
        return expected() - JVM_BYTES;
    }

    /** While the first copy is filled, and with a file's particles also searched for overlaps. */
    public long expectedAtStart(boolean searched) {
        return fixedBytes(1)
                + ((long) oneCopy(choice.tile)) * pageBytes
                + (searched ? ((long) region(choice.tile)) * bodyBytes : 0);
    }

    /** Refuses a bound that was asked for and is too small. A machine that is too small may still get by with swapping. */
    public void requireFits() {
        if (asked && expected() > bound) {
            throw new BadInputException(
                    "engine.memory", "engine.memory " + tooSmall(bound, leastAtHalfSpeed(), expected()) + ".");
        }
    }

    /** Says what is wrong with a bound, after its name. */
    public static String tooSmall(long bound, long brisk, long least) {
        return "is " + (bound >> 20) + "M, and this run needs at least " + megabytes(brisk) + "M"
                + (megabytes(least) < megabytes(brisk)
                        ? " to keep half its speed, or " + megabytes(least) + "M to run at all"
                        : "");
    }

    private static long megabytes(long bytes) {
        return ((bytes - 1) >> 20) + 1;
    }

    public int threads() {
        return choice.threads;
    }

    /** Two thirds of what is spare go to a lean pass, up to a second copy, and the rest to the workers. */
    MemoryLimits limits() {
        long spare = Math.max(0, bound - expected());
        long planned = pages(choice.tile, choice.lean);
        long twoCopies = pages(choice.tile, false);
        long mostPages = Math.min(twoCopies, planned + spare / 3 * 2 / pageBytes);
        return new MemoryLimits(
                choice.threads,
                choice.tile,
                choice.lean,
                mostPages,
                bodies(choice) + (spare - (mostPages - planned) * pageBytes) / bodyBytes,
                mostPages == twoCopies,
                choice.lean ? 0 : bodies(choice) + expected() / 4 / bodyBytes);
    }
}
