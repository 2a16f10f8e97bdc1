package dev.carom.tiling;

import dev.carom.dynamics.Space;
import dev.carom.store.Bounds;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The sides that a {@link Layout} gives so many tiles, and so how much a halo adds to each. */
final class TileShape {
    final int tiles;
    final double thinnest;
    private final int[] axes;
    private final double[] parts = {1, 1, 1};
    private final double[] sides = new double[3];

    /** For each axis, the mean share of a tile's two faces that are seams. */
    private final double[] seamed = new double[3];

    private final double volume;

    TileShape(Space space, SeamRules rules, Bounds bulk, int tiles) {
        axes = IntStream.of(rules.axes())
                .boxed()
                .sorted(Comparator.comparingDouble(bulk::width))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] extents = IntStream.of(axes).mapToDouble(bulk::width).toArray();
        double[] byLevel = rules.parts(extents, tiles);
        for (int level = axes.length - 1; level >= 0; level--) {
            int axis = axes[level];
            parts[axis] = byLevel[level];
            sides[axis] = extents[level] / parts[axis];
            seamed[axis] = space.isPeriodic(axis) ? Math.min(1, parts[axis] - 1) : 1 - 1 / parts[axis];
        }
        this.tiles = tiles;
        thinnest = IntStream.of(axes).mapToDouble(axis -> sides[axis]).min().orElseThrow();
        volume = IntStream.range(0, space.dimensions()).mapToDouble(bulk::width).reduce(1, (a, b) -> a * b) / tiles;
    }

    /** How much shorter the sides of a tile are that fills only so much space, as one in a cluster does. */
    double shrinkage(double filled) {
        return Math.pow(Math.min(1, filled / volume), 1.0 / axes.length);
    }

    /** How many times larger a tile is with a rim. */
    double withRim(double rim, double shrinkage) {
        double factor = 1;
        for (int axis : axes) {
            factor *= Math.min(parts[axis] / shrinkage, 1 + 2 * seamed[axis] * rim / (shrinkage * sides[axis]));
        }
        return Math.min(tiles, factor);
    }
}
