package dev.carom.kernel.lists;

import dev.carom.grid.Balls;
import dev.carom.grid.CellGrid;
import dev.carom.kernel.region.Work;
import dev.carom.model.EngineOptions;
import dev.carom.store.IntColumn;
import org.agrona.collections.IntArrayList;

/**
 * Bodies whose balls are alike, with a grid of their own. The few balls that have grown very wide are <i>outliers</i>, which
 * searches of the grid do not allow for.
 */
final class SizeClass implements AutoCloseable {
    /** A large region allows for the root of its count, as a rebuild costs it more. */
    private static final int FEW_OUTLIERS = 32;

    /** Those of its members. They are wider than the bodies' own by the padding. */
    final Balls balls;

    int number;
    int kind;
    int count;
    double smallestRadius;
    double largestRadius;
    double speedsSquared;

    /** The first reach of its members. */
    double reach;

    /** Half of how far its members act on each other beyond their radii. */
    double padding;

    /** Whether they meet any body elsewhere than at the sum of their radii, which the screen does not know of. */
    boolean hasOwnRange;

    /** The largest radius of a ball that is no outlier. */
    double widest;

    /** The radius that most balls stay below, even after widening once. */
    double common;

    private final boolean whole;
    private final IntColumn indices = new IntColumn();
    private final Grids grids;
    private final IntArrayList outliers = new IntArrayList();

    /** If it is the whole region, a member's number is the body's index. */
    SizeClass(int dimensions, boolean whole, EngineOptions options, Work work) {
        this.whole = whole;
        balls = new Balls(dimensions);
        grids = new Grids(balls, options, work);
    }

    void reset(int members) {
        balls.reset(members);
        indices.makeRoom(whole ? 0 : members);
        outliers.clear();
        count = 0;
        widest = 0;
    }

    /** Copies a body's ball, and returns its number as a member. */
    int add(Balls all, int index) {
        indices.set(count, index);
        balls.setCentre(count, all.centre(index, 0), all.centre(index, 1), all.centre(index, 2));
        balls.setExtent(count, all.isOmitted(index) ? all.extent(index) : all.extent(index) + padding);
        if (balls.extent(count) > widest) {
            widest = balls.extent(count);
        }
        return count++;
    }

    /** Builds the grid for searches of at least that range, once all balls are in. */
    void sort(double widening, double leastRange, boolean exclusive) {
        common = widest + 1.01 * widening;
        if (widest > 0) {
            grids.build(2 * smallestRadius, Math.max(leastRange, 2 * widest), exclusive);
        }
    }

    /** Whether there is no ball to find, and so no grid. */
    boolean isEmpty() {
        return widest == 0;
    }

    CellGrid grid() {
        return grids.current();
    }

    /** Of a member's body. */
    int index(int member) {
        return whole ? member : indices.get(member);
    }

    int outlierCount() {
        return outliers.size();
    }

    int outlier(int place) {
        return outliers.getInt(place);
    }

    boolean hasRoomForOutlier(int bodies) {
        return outliers.size() < FEW_OUTLIERS + (int) Math.sqrt(bodies);
    }

    void addOutlier(int member) {
        outliers.addInt(member);
    }

    /** Given the radius of the body's own ball. */
    void widen(int member, double extent, boolean outlier) {
        balls.setExtent(member, extent + padding);
        if (!outlier && extent + padding > widest) {
            widest = extent + padding;
        }
    }

    @Override
    public void close() {
        balls.close();
        indices.close();
        grids.close();
    }
}
