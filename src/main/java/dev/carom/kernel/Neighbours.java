package dev.carom.kernel;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.grid.Balls;
import dev.carom.grid.Found;
import dev.carom.store.Bodies;

/**
 * Fills the neighbour lists: two bodies are neighbours exactly when their {@linkplain Anchors balls} overlap, once for
 * each periodic image in which they do.
 */
final class Neighbours {
    /** Bodies are linked in batches, each step a flat loop over all their pairs, which has no branch to mispredict. */
    private static final int BATCH = 64;

    private static final double NOT_YET_LISTED = -1;

    private final Bodies bodies;
    private final Frame frame;
    private final Anchors anchors;
    private final Balls balls;
    private final NeighbourLists lists;
    private final Space space;
    private final boolean spatial;
    private final boolean anyFixed;
    private final Found found = new Found();
    private boolean curvedPaths;
    private int nextToLink;
    private long examined;

    Neighbours(World world, Bodies bodies, Frame frame, Anchors anchors, NeighbourLists lists) {
        this.bodies = bodies;
        this.frame = frame;
        this.anchors = anchors;
        this.lists = lists;
        balls = anchors.balls();
        anyFixed = world.traits().anyFixed();
        space = world.space();
        spatial = world.dimensions() == 3;
    }

    /** Empties the lists and anchors every body anew. */
    void begin(Dynamics dynamics, double now, double end, double reach, double lead) {
        curvedPaths = anyFixed && dynamics.epoch().gravity() > 0;
        nextToLink = 0;
        lists.reset(spatial || lead > 0 ? 16 : 8);
        anchors.drop(dynamics, now, end, reach, lead);
    }

    boolean hasUnlinked() {
        return nextToLink < bodies.count();
    }

    /** Lists the pairs that it falls to the next few bodies to find, and returns how many those were. */
    int linkSome() {
        int from = nextToLink;
        nextToLink = Math.min(bodies.count(), from + BATCH);
        boolean alike = anchors.areAlike();
        int count = alike ? pairsAhead(from, nextToLink) : 0;
        for (int index = from; index < nextToLink && (!alike || frame.wrapsAtAll()); index++) {
            // The wider ball of a pair finds the other, so a mask need only suit its own particle.
            double range = 2 * balls.extent(index);
            if (range > 0 && (!alike || isNearFace(index, range))) {
                count = search(index, NOT_YET_LISTED, range, count);
            }
        }
        join(count);
        return count;
    }

    /** The pairs of the last batch: a body, and the entry for the other in its list. */
    long[] linked() {
        return found.pairs();
    }

    /** A running count of the balls that searches round single bodies have looked at. */
    long examined() {
        return examined;
    }

    /** Gives a body a longer reach. Returns false, with nothing changed, if the lists must be rebuilt instead. */
    boolean widen(int body, float reach, boolean outlier) {
        int index = Bodies.index(body);
        double before = balls.extent(index);
        if (!anchors.widen(body, reach, outlier)) {
            return false;
        }
        // A search would always have to allow for the very widest ball, if the wide ones did not mark their vicinity.
        boolean amongCommon = balls.extent(index) <= anchors.common() && !bodies.has(body, Bodies.NEAR_WIDE);
        double range = balls.extent(index)
                + (amongCommon ? anchors.common() : Math.max(anchors.common(), anchors.widestInGrid()));
        join(
                anchors.outlierCount() > 0 || isNearFace(index, range)
                        ? search(index, before, range, 0)
                        : searchImage(index, before, range, 0, 0, 0, 0));
        return true;
    }

    private int pairsAhead(int from, int to) {
        int candidates = 0;
        for (int number = from; number < to; number++) {
            candidates = anchors.grid().ahead(number, found, candidates);
        }
        long[] pairs = found.pairs();
        int kept = 0;
        for (int k = 0; k < candidates; k++) {
            long pair = pairs[k];
            int index = Found.first(pair);
            int other = Found.second(pair);
            pairs[kept] = pair;
            kept += overlap(apartSquared(index, other, 0, 0, 0), balls.extent(index), other);
        }
        for (int k = 0; k < kept; k++) {
            pairs[k] = link(Found.first(pairs[k]), Found.second(pairs[k]), 0, 0, 0);
        }
        return kept;
    }

    private double apartSquared(int index, int other, double shiftX, double shiftY, double shiftZ) {
        double dx = balls.centre(index, 0) - balls.centre(other, 0) + shiftX;
        double dy = balls.centre(index, 1) - balls.centre(other, 1) + shiftY;
        if (!spatial) {
            return dx * dx + dy * dy;
        }
        double dz = balls.centre(index, 2) - balls.centre(other, 2) + shiftZ;
        return dx * dx + dy * dy + dz * dz;
    }

    /** 1 or 0. Every decision is made by this one test, so widening knows exactly which pairs are listed already. */
    private int overlap(double apartSquared, double extent, int other) {
        double touching = extent + balls.extent(other);
        return (int) (Double.doubleToRawLongBits(apartSquared - touching * touching) >>> 63);
    }

    private long link(int index, int other, int imageX, int imageY, int imageZ) {
        return Found.pair(
                Bodies.handle(index), Bodies.handle(other) | frame.code(index, other, imageX, imageY, imageZ));
    }

    private void join(int count) {
        long[] pairs = found.pairs();
        for (int k = 0; k < count; k++) {
            int body = Found.first(pairs[k]);
            int entry = Found.second(pairs[k]);
            int partner = Events.partner(entry);
            lists.add(body, entry);
            lists.add(partner, Events.mirrored(body, entry));
            if (entry != partner
                    || (curvedPaths && (bodies.has(body, Bodies.FIXED) || bodies.has(partner, Bodies.FIXED)))) {
                bodies.raise(body, Bodies.IRREGULAR);
                bodies.raise(partner, Bodies.IRREGULAR);
            }
        }
    }

    private boolean isNearFace(int index, double range) {
        return frame.wrapsAtAll()
                && (firstImage(index, 0, range) != lastImage(index, 0, range)
                        || firstImage(index, 1, range) != lastImage(index, 1, range)
                        || firstImage(index, 2, range) != lastImage(index, 2, range));
    }

    private int firstImage(int index, int axis, double range) {
        double beyond = balls.centre(index, axis) + range - space.size(axis);
        return !frame.wraps(axis) || beyond < 0 ? 0 : beyond < space.size(axis) ? -1 : -Frame.FURTHEST_IMAGE;
    }

    private int lastImage(int index, int axis, double range) {
        double beyond = range - balls.centre(index, axis);
        return !frame.wraps(axis) || beyond < 0 ? 0 : beyond < space.size(axis) ? 1 : Frame.FURTHEST_IMAGE;
    }

    /** Looks round each periodic image of a ball that could meet another, for pairs beyond its earlier radius. */
    private int search(int index, double before, double range, int listed) {
        double furthest = range;
        for (int k = 0; k < anchors.outlierCount(); k++) {
            furthest = Math.max(furthest, balls.extent(index) + balls.extent(anchors.outlier(k)));
        }
        boolean ownImageDone = before == NOT_YET_LISTED && anchors.areAlike();
        int count = listed;
        for (int z = firstImage(index, 2, furthest); z <= lastImage(index, 2, furthest); z++) {
            for (int y = firstImage(index, 1, furthest); y <= lastImage(index, 1, furthest); y++) {
                for (int x = firstImage(index, 0, furthest); x <= lastImage(index, 0, furthest); x++) {
                    if ((x | y | z) != 0 || !ownImageDone) {
                        count = searchImage(index, before, range, x, y, z, count);
                    }
                }
            }
        }
        return count;
    }

    private int searchImage(int index, double before, double range, int imageX, int imageY, int imageZ, int listed) {
        double shiftX = imageX * space.size(0);
        double shiftY = imageY * space.size(1);
        double shiftZ = imageZ * space.size(2);
        boolean outlier = bodies.has(Bodies.handle(index), Bodies.OUTLIER);
        int candidates = outlier
                ? everyone(listed)
                : anchors.grid()
                        .near(
                                balls.centre(index, 0) + shiftX,
                                balls.centre(index, 1) + shiftY,
                                balls.centre(index, 2) + shiftZ,
                                range,
                                found,
                                listed);
        if (anchors.outlierCount() > 0) {
            candidates = withEachOutlierOnce(listed, candidates);
        }
        long[] pairs = found.pairs();
        double extent = balls.extent(index);
        if (extent > anchors.common() && !outlier) {
            double vicinity = 1.001 * (extent + anchors.common());
            for (int k = listed; k < candidates; k++) {
                if (apartSquared(index, Found.second(pairs[k]), shiftX, shiftY, shiftZ) < vicinity * vicinity) {
                    bodies.raise(Bodies.handle(Found.second(pairs[k])), Bodies.NEAR_WIDE);
                }
            }
        }
        int kept = listed;
        for (int k = listed; k < candidates; k++) {
            int other = Found.second(pairs[k]);
            double apart = apartSquared(index, other, shiftX, shiftY, shiftZ);
            pairs[kept] = other;
            kept += overlap(apart, extent, other)
                    & (before == NOT_YET_LISTED ? outranks(index, other) : ~overlap(apart, before, other));
        }
        // A rebuild would not spare an outlier its search, only the links.
        examined += (outlier ? kept : candidates) - listed;
        int count = listed;
        for (int k = listed; k < kept; k++) {
            int other = Found.second(pairs[k]);
            if (other != index) {
                pairs[count++] = link(index, other, imageX, imageY, imageZ);
            }
        }
        return count;
    }

    /** 1 if the first ball is the wider, or as wide and earlier. */
    private int outranks(int index, int other) {
        long narrower =
                Double.doubleToRawLongBits(balls.extent(other)) - Double.doubleToRawLongBits(balls.extent(index));
        return (int) ((narrower + ((index - other) >> 31)) >>> 63);
    }

    private int everyone(int listed) {
        long[] pairs = found.withRoomFor(listed + balls.count());
        int count = listed;
        for (int index = 0; index < balls.count(); index++) {
            if (!balls.isOmitted(index)) {
                pairs[count++] = index;
            }
        }
        return count;
    }

    private int withEachOutlierOnce(int listed, int candidates) {
        long[] pairs = found.withRoomFor(candidates + anchors.outlierCount());
        int count = listed;
        for (int k = listed; k < candidates; k++) {
            if (!bodies.has(Bodies.handle(Found.second(pairs[k])), Bodies.OUTLIER)) {
                pairs[count++] = pairs[k];
            }
        }
        for (int k = 0; k < anchors.outlierCount(); k++) {
            pairs[count++] = anchors.outlier(k);
        }
        return count;
    }
}
