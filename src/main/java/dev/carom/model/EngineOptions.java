package dev.carom.model;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the engine goes about its work. No option changes a single bit of the trajectory. Immutable. */
public final class EngineOptions {
    /** Leaves the thread count, tile size, mask or memory to the engine. */
    public static final int AUTO = 0;
    /** The tile size that runs the whole system as one tile. */
    public static final int TILES_OFF = Integer.MAX_VALUE;
    /** The paper's smallest mask, MIN. The others are 3 to 10. */
    public static final int MASK_MIN = 2;

    private static final int MOST_THREADS = 4096;

    /** What decides how long neighbour lists hold. */
    public enum Cutoff {
        PER_PARTICLE,
        /** The paper's dynamical upper time cut-off, set by the fastest particle. */
        GLOBAL
    }

    /** How cells are stored. */
    public enum Grid {
        AUTO,
        DENSE,
        HASHED
    }

    /** Whether predictions use vector instructions. */
    public enum Vector {
        /** Wherever the processor and the Java runtime have them. */
        AUTO,
        /** The same, and with cells even where neighbour lists would be faster. */
        ALWAYS,
        OFF
    }

    private final int threads;
    private final int tileSize;
    private final Cutoff cutoff;
    private final int mask;
    private final Grid grid;
    private final Vector vector;
    private final long memory;
    private final @Nullable Path scratch;

    private EngineOptions(
            int threads,
            int tileSize,
            Cutoff cutoff,
            int mask,
            Grid grid,
            Vector vector,
            long memory,
            @Nullable Path scratch) {
        this.threads = threads;
        this.tileSize = tileSize;
        this.cutoff = cutoff;
        this.mask = mask;
        this.grid = grid;
        this.vector = vector;
        this.memory = memory;
        this.scratch = scratch;
    }

    public static EngineOptions defaults() {
        return new EngineOptions(AUTO, AUTO, Cutoff.PER_PARTICLE, AUTO, Grid.AUTO, Vector.AUTO, AUTO, null);
    }

    public EngineOptions withThreads(int count) {
        if (count != AUTO) {
            Require.between("engine.threads", count, 1, MOST_THREADS);
        }
        return new EngineOptions(count, tileSize, cutoff, mask, grid, vector, memory, scratch);
    }

    /** Particles per tile. */
    public EngineOptions withTileSize(int particles) {
        if (particles != AUTO) {
            Require.positive("engine.tile_size", particles);
        }
        return new EngineOptions(threads, particles, cutoff, mask, grid, vector, memory, scratch);
    }

    public EngineOptions withCutoff(Cutoff kind) {
        return new EngineOptions(threads, tileSize, kind, mask, grid, vector, memory, scratch);
    }

    /** The mask of the global cut-off. */
    public EngineOptions withMask(int level) {
        Require.that(
                level == AUTO || (level >= MASK_MIN && level <= 10),
                "engine.mask",
                "must be \"auto\", \"min\" or 3 to 10, not " + level);
        return new EngineOptions(threads, tileSize, cutoff, level, grid, vector, memory, scratch);
    }

    public EngineOptions withGrid(Grid kind) {
        return new EngineOptions(threads, tileSize, cutoff, mask, kind, vector, memory, scratch);
    }

    public EngineOptions withVector(Vector use) {
        return new EngineOptions(threads, tileSize, cutoff, mask, grid, use, memory, scratch);
    }

    /**
     * A bound on the resident size of a process that does nothing else, in bytes. By default it is the memory of the machine, or
     * the limit of the cgroup if that is less.
     */
    public EngineOptions withMemory(long bytes) {
        Require.that(bytes >= 0, "engine.memory", "must be a positive size, not " + bytes);
        return new EngineOptions(threads, tileSize, cutoff, mask, grid, vector, bytes, scratch);
    }

    /** The folder for the safety copy of a large system, in place of {@code TMPDIR}. */
    public EngineOptions withScratch(Path folder) {
        return new EngineOptions(threads, tileSize, cutoff, mask, grid, vector, memory, folder);
    }

    /** The number of threads, which is the number of cores unless it was set. */
    public int threads() {
        return threads == AUTO ? Runtime.getRuntime().availableProcessors() : threads;
    }

    public int tileSize() {
        return tileSize;
    }

    public Cutoff cutoff() {
        return cutoff;
    }

    public int mask() {
        return mask;
    }

    public Grid grid() {
        return grid;
    }

    public Vector vector() {
        return vector;
    }

    public long memory() {
        return memory;
    }

    public Optional<Path> scratch() {
        return Optional.ofNullable(scratch);
    }

    @Override
    public String toString() {
        return "threads " + threads + ", tile size " + tileSize + ", cut-off " + cutoff + ", mask " + mask + ", grid "
                + grid + ", vector " + vector + ", memory " + memory;
    }
}
