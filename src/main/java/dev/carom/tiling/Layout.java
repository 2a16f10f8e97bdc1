package dev.carom.tiling;

import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Window;
import dev.carom.model.Draws;
import dev.carom.store.Bounds;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Cuts space into tiles with about equal numbers of particles: into slabs along its longest axis, each slab into rows, each
 * row into tiles. The cuts are quantiles of a sample of the particles, so clusters and columns balance.
 */
final class Layout {
    private static final int POINTS_PER_TILE = 128;
    private static final int LEAST_POINTS = 8192;
    private static final double CLEARLY_LONGER = 1.25;
    /** A lean pass holds a few slabs twice, so for spheres they are this many times thinner. That adds little halo. */
    private static final double FLATTENING = 2.6;

    private final World world;
    private final Space space;
    private final List<Tile> earlier;
    private final double[][] points;
    private final List<Bounds> keptWhole;
    private final boolean lean;
    private final SeamRules rules;
    private final double scale;
    private final double pistonTravel;
    /** The axis that is cut at each level, with the slabs last. */
    private final int[] axes;

    private final List<Tile> tiles = new ArrayList<>();

    private Layout(
            World world,
            List<Tile> earlier,
            double[][] points,
            List<Bounds> keptWhole,
            boolean lean,
            double scale,
            double pistonTravel) {
        rules = SeamRules.of(world);
        this.scale = scale;
        this.pistonTravel = pistonTravel;
        this.lean = lean;
        this.world = world;
        space = world.space();
        this.earlier = earlier;
        this.points = points;
        this.keptWhole = keptWhole;
        axes = rules.axes();
        // The more slabs there are, the less a lean pass holds twice.
        int last = axes.length - 1;
        for (int level = 0; level < last; level++) {
            if (span(0, points.length, axes[level]) > CLEARLY_LONGER * span(0, points.length, axes[last])) {
                int longer = axes[level];
                axes[level] = axes[last];
                axes[last] = longer;
            }
        }
    }

    /**
     * About so many tiles, in pass order. Each inherits the conditions of the earlier tile at its place.
     *
     * @param keptWhole boxes that no seam is to cut, other than a face of a periodic box
     */
    static List<Tile> of(
            World world,
            ParticleStore store,
            Window window,
            int count,
            List<Tile> earlier,
            List<Bounds> keptWhole,
            boolean lean) {
        int wanted = count == 1 ? 1 : Math.max(LEAST_POINTS, POINTS_PER_TILE * count);
        Layout layout = new Layout(
                world,
                earlier,
                sample(world, store, window, wanted),
                keptWhole,
                lean,
                window.epoch().scale(),
                store.piston().travel());
        layout.cut(0, layout.points.length, layout.axes.length - 1, count, Tile.everywhere(world.space()));
        return layout.tiles;
    }

    private static double[][] sample(World world, ParticleStore store, Window window, int wanted) {
        int total = world.traits().count();
        double[][] points = new double[Math.min(wanted, total)][world.dimensions()];
        int taken = 0;
        long passed = 0;
        for (Page page : store.pages()) {
            for (long next;
                    taken < points.length && (next = pick(taken, points.length, total)) < passed + page.count(); ) {
                for (int axis = 0; axis < world.dimensions(); axis++) {
                    double position = Flight.position(
                            page,
                            (int) (next - passed),
                            axis,
                            window.start(),
                            window.epoch().pull());
                    points[taken][axis] = world.space().wrap(axis, position);
                }
                taken++;
            }
            passed += page.count();
        }
        return points;
    }

    /** One from each equal share of the store, at random within it, since a fixed stride could match a lattice. */
    private static long pick(int share, int shares, int total) {
        long from = (long) share * total / shares;
        return from + (long) (Draws.uniform(0, share) * (double) ((share + 1L) * total / shares - from));
    }

    private void cut(int from, int to, int level, int count, Bounds core) {
        if (count == 1 || level < 0) {
            Tile tile = new Tile(tiles.size(), core, conditionsAt(points[(from + to) / 2], to - from));
            tile.enclosesHotSpot = keptWhole.stream().anyMatch(box -> space.meet(box, core, -space.size(0) * 1e-9));
            tiles.add(tile);
            return;
        }
        int axis = axes[level];
        int parts = Math.min(to - from, parts(from, to, level, count));
        sort(from, to, axis);
        int first = from;
        int tilesBefore = 0;
        double low = core.low(axis);
        for (int part = 1; part <= parts; part++) {
            int tilesAfter = (int) ((long) count * part / parts);
            int next = from + (int) ((long) (to - from) * tilesAfter / count);
            if (next <= first) {
                continue;
            }
            double high = next == to ? core.high(axis) : 0.5 * (points[next - 1][axis] + points[next][axis]);
            double moved = next == to ? high : clearOfBoxes(high, axis, core);
            if (moved != high) {
                high = moved;
                next = firstBeyond(high, axis, first, to);
                tilesAfter = (int) Math.round((double) count * (next - from) / (to - from));
                if (tilesAfter <= tilesBefore || tilesAfter >= count) {
                    continue;
                }
            }
            boolean thickEnough = next == to
                    || (high - low >= rules.leastThickness(scale) && rules.clearsPiston(high, pistonTravel, scale));
            if (high > low && next > first && tilesAfter > tilesBefore && thickEnough) {
                Bounds piece = core.grown(0);
                piece.set(axis, low, high);
                cut(first, next, level - 1, tilesAfter - tilesBefore, piece);
                first = next;
                tilesBefore = tilesAfter;
                low = high;
            }
        }
    }

    /** A seam that would cut a box goes to its nearer face. */
    private double clearOfBoxes(double seam, int axis, Bounds core) {
        for (Bounds box : keptWhole) {
            double shift = space.shiftTowards(axis, box.middle(axis), seam);
            if (space.meet(box, core, 0) && seam > box.low(axis) + shift && seam < box.high(axis) + shift) {
                return shift + (seam < box.middle(axis) + shift ? box.low(axis) : box.high(axis));
            }
        }
        return seam;
    }

    private int firstBeyond(double seam, int axis, int from, int to) {
        int point = from;
        while (point < to && points[point][axis] < seam) {
            point++;
        }
        return point;
    }

    private int parts(int from, int to, int level, int count) {
        double[] extents = new double[level + 1];
        Arrays.setAll(extents, along -> span(from, to, axes[along]));
        return (int) rules.partsAt(level, extents, count, lean && level == 2 ? FLATTENING : 1);
    }

    /** Of all but the outermost points. */
    private double span(int from, int to, int axis) {
        double[] coordinates = new double[to - from];
        Arrays.setAll(coordinates, point -> points[from + point][axis]);
        Arrays.sort(coordinates);
        int margin = coordinates.length / 20;
        return Math.max(
                coordinates[coordinates.length - 1 - margin] - coordinates[margin],
                world.traits().meanRadius());
    }

    private void sort(int from, int to, int axis) {
        Arrays.sort(points, from, to, Comparator.comparingDouble(point -> point[axis]));
    }

    private Conditions conditionsAt(double[] point, int share) {
        Conditions conditions =
                Tile.at(point, space.dimensions(), earlier).conditions.copy();
        conditions.owned = (int) ((long) world.traits().count() * share / points.length);
        return conditions;
    }
}
