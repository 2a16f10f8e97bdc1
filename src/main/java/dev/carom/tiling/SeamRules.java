package dev.carom.tiling;

import dev.carom.dynamics.World;
import dev.carom.grid.Cubes;
import dev.carom.model.Boundary;
import dev.carom.model.Physics;
import java.util.List;
import java.util.stream.IntStream;

/** What the laws of a system demand of its tiles. The plan for memory, the plan for speed and the layout all go by it. */
public final class SeamRules {
    static final int SMALLEST_TILE = 512;

    /** So many tiles are allowed whatever their size, so that small systems can be tiled too. */
    private static final int FEW_TILES = 256;

    /** In diameters. The slab that holds a piston must hold all of its play, and what it travels in a window. */
    private static final double PISTON_SLAB = 6;

    /** In spacings of the particles. A thinner tile is mostly halo, and so saves no memory. */
    private static final double THIN_DISKS = 30;

    private static final double THIN_SPHERES = 8;

    private static final int MOST_SLABS = 6;

    private final Physics physics;
    private final List<Double> size;
    private final double diameter;

    public SeamRules(Physics physics, List<Double> size, double diameter) {
        this.physics = physics;
        this.size = size;
        this.diameter = diameter;
    }

    static SeamRules of(World world) {
        return new SeamRules(
                world.physics(),
                IntStream.range(0, world.dimensions())
                        .mapToObj(world.space()::size)
                        .toList(),
                2 * world.traits().meanRadius());
    }

    /** Those that seams may lie across. A piston is felt along its whole face, and sliding images pass the whole length. */
    public int[] axes() {
        return IntStream.range(0, physics.dimensions())
                .filter(axis -> !(physics.shearRate() != 0 && axis == 0)
                        && physics.piston().map(side -> side.axis() == axis).orElse(true))
                .toArray();
    }

    /** Of any tile, for particles that have grown by the scale. */
    double leastThickness(double scale) {
        return physics.piston().isPresent() ? PISTON_SLAB * diameter * scale : 0;
    }

    /** No other tile knows of the piston, so what it does must not get through its slab in one window. */
    double widestHalo(double thickness) {
        return physics.piston().isPresent() ? thickness : Double.POSITIVE_INFINITY;
    }

    /** Whatever size of tile is asked for. */
    public int mostTiles(long particles) {
        return (int) Math.min((double) Math.max(FEW_TILES, particles / SMALLEST_TILE), pieces(leastThickness(1)));
    }

    /** The fewest particles in a tile that is worth cutting to save memory. */
    public long leastTile(long particles) {
        if (axes().length == physics.dimensions()) {
            return 1;
        }
        double volume = size.stream().reduce(1.0, (a, b) -> a * b);
        double spacing = Math.pow(volume / (double) particles, 1.0 / physics.dimensions());
        return (long) Math.ceil(
                (double) particles / pieces((physics.dimensions() == 2 ? THIN_DISKS : THIN_SPHERES) * spacing));
    }

    /** Halving a periodic axis makes two seams, so a few tiles have about as many as slabs do, and those have no corners. */
    private boolean favoursSlabs(double tiles) {
        return Math.rint(tiles) <= MOST_SLABS
                && IntStream.of(axes()).allMatch(axis -> physics.boundary(axis) == Boundary.PERIODIC);
    }

    /** Into how many parts so many tiles cut each of some extents, which are in rising order. */
    double[] parts(double[] extents, double tiles) {
        double[] parts = new double[extents.length];
        double left = tiles;
        for (int level = extents.length - 1; level >= 0; level--) {
            parts[level] = partsAt(level, extents, left, 1);
            left /= parts[level];
        }
        return parts;
    }

    /** The same for one extent, once the longer ones are cut. Its parts are so many times thinner than a cube's. */
    double partsAt(int level, double[] extents, double tiles, double flattening) {
        if (level == 0 || (level == axes().length - 1 && favoursSlabs(tiles))) {
            return tiles;
        }
        double parts = Math.rint(flattening * extents[level] / Cubes.side(extents, level + 1, tiles));
        return Math.max(1, Math.min(tiles, parts));
    }

    /** How many of all the particles a tile of so many loads with a halo, if they fill the box. */
    public double regionOf(double tile, long particles, double halo) {
        double[] extents = IntStream.of(axes()).mapToDouble(size::get).sorted().toArray();
        double[] parts = parts(extents, (double) particles / tile);
        double region = tile;
        for (int level = 0; level < parts.length; level++) {
            region *= Math.min(parts[level], 1 + 2 * halo * parts[level] / extents[level]);
        }
        return region;
    }

    private double pieces(double thickness) {
        return IntStream.of(axes())
                .mapToDouble(axis -> Math.max(1, Math.floor(size.get(axis) / thickness)))
                .reduce(1, (a, b) -> a * b);
    }

    /** Whether a seam leaves the piston, which has come so far, a slab of its own. */
    boolean clearsPiston(double seam, double travel, double scale) {
        return physics.piston()
                .map(side -> (side.isUpper() ? size.get(side.axis()) - seam : seam) - travel >= leastThickness(scale))
                .orElse(true);
    }
}
