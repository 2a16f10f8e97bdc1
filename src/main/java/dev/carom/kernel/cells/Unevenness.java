package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.World;
import dev.carom.kernel.region.Mixture;
import dev.carom.kernel.region.Region;
import dev.carom.kernel.search.ScreenKind;

/** How well cells of one width serve a {@link Mixture}. The limits are where measured rates cross those of lists. */
final class Unevenness {
    /** Giants may be near so many of the other bodies, which then have to solve them. */
    private static final double NEAR_GIANTS = 0.1;

    /** How many times more cells the largest ordinary body may make all others scan; twice that if lists have no screen. */
    private static final double MOST_WIDENING = 2;

    /** Neighbours within the widest span that do not act on a body. The screen doubts them, or for steps stops at them. */
    private static final double MOST_NEEDLESS = 0.3;

    private static final double MOST_NEEDLESS_WITH_STEPS = 3;

    private final World world;
    private final Region region;
    private final Mixture mixture;

    Unevenness(World world, Region region) {
        this.world = world;
        this.region = region;
        mixture = region.mixture();
    }

    /** The largest range that is worth scanning for. Larger bodies are so rare that they do better as giants. */
    double largestCommonRange(double bodiesPerCell) {
        double least = Double.POSITIVE_INFINITY;
        for (int group = 0; group < mixture.groups(); group++) {
            if (range(group) < least && nearGiants(range(group), bodiesPerCell) <= NEAR_GIANTS) {
                least = range(group);
            }
        }
        return least;
    }

    boolean favoursLists(Epoch epoch, double bodiesPerCell) {
        if (mixture.isEven()) {
            return false;
        }
        double side = side(bodiesPerCell);
        double mean = world.traits().span() * world.traits().meanRadius() * epoch.scale();
        double largest = largestCommonRange(bodiesPerCell);
        double widening = Math.pow((side + 4 * largest) / (side + 4 * mean), world.dimensions());
        return widening > MOST_WIDENING * (ScreenKind.servesListsFully(world, epoch) ? 1 : 2)
                || (2 * largest > side && largest > MeshPlanner.ALWAYS_ORDINARY * mean)
                || region.density() * mixture.needless()
                        > (world.traits().stepped() ? MOST_NEEDLESS_WITH_STEPS : MOST_NEEDLESS);
    }

    private double range(int group) {
        return world.traits().span() * mixture.largest(group);
    }

    private double side(double bodiesPerCell) {
        return Math.pow(bodiesPerCell / region.density(), 1.0 / world.dimensions());
    }

    /** The share of space in which a scan comes upon a body beyond that range. */
    private double nearGiants(double range, double bodiesPerCell) {
        double share = 0;
        for (int group = 0; group < mixture.groups(); group++) {
            share += range(group) > range
                    ? mixture.share(group)
                            * (mixture.volume(range(group) + 2 * side(bodiesPerCell))
                                    - mixture.volume(mixture.smallest(group)))
                    : 0;
        }
        return region.density() * share;
    }
}
