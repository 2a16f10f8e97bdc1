package dev.carom.kernel.lists;

import dev.carom.dynamics.Space;
import dev.carom.dynamics.World;
import dev.carom.dynamics.pairs.RangeKinds;
import dev.carom.grid.Balls;
import dev.carom.grid.Found;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Frame;
import dev.carom.kernel.search.FirstEvent;
import dev.carom.kernel.search.SearchContext;
import dev.carom.store.Bodies;

/**
 * Fills the neighbour lists: two bodies are neighbours when their {@linkplain Anchors balls} overlap, once for each
 * periodic image in which they do. A pair that only just misses may be listed too, and then again as it widens.
 */
final class Neighbours implements AutoCloseable {
    /** Bodies are linked in batches, each step a flat loop over all their pairs, which has no branch to mispredict. */
    private static final int BATCH = 64;

    /** A search looks at about so many balls for each that it finds. */
    private static final long EXAMINED_PER_LINK = 5;

    /** What it costs to look into one more grid, in the same unit. */
    private static final long PER_GRID = 20;

    private final Bodies bodies;
    private final ShellSearch shell;
    private final Frame frame;
    private final Anchors anchors;
    private final SizeClasses classes;
    private final NeighbourLists lists;

    private final Space space;
    private final boolean spatial;

    private final Found found = new Found();

    private long examined;

    Neighbours(SearchContext context) {
        World world = context.world();
        bodies = context.region().bodies();
        frame = context.region().frame();
        lists = new NeighbourLists(bodies, world.dimensions());
        anchors = new Anchors(context, lists);
        classes = anchors.classes();
        space = world.space();
        shell = new ShellSearch(space, lists, found);
        spatial = world.dimensions() == 3;
    }

    Anchors anchors() {
        return anchors;
    }

    NeighbourLists lists() {
        return lists;
    }

    /** Starts anew, with balls as {@link Anchors#begin} has them. They are then to be {@linkplain #link linked}. */
    void anchor(Dynamics dynamics, double now, double end, double reach, double lead, double stretch) {
        lists.reset();
        anchors.begin(dynamics, end, reach, lead, stretch);
        for (int from = 0; from < bodies.count(); from += BATCH) {
            anchors.drop(from, Math.min(bodies.count(), from + BATCH), dynamics.flight(), now);
        }
        anchors.sort();
    }

    /** Fills all lists. Returns false, with some left out, if there are more pairs than that. */
    boolean link(long mostPairs) {
        long pairs = 0;
        for (int number = 0; number < classes.count(); number++) {
            SizeClass own = classes.get(number);
            for (int from = 0; !own.isEmpty() && from < own.balls.count() && pairs <= mostPairs; from += BATCH) {
                pairs += link(own, from, Math.min(own.balls.count(), from + BATCH));
            }
        }
        return pairs <= mostPairs;
    }

    /** Offers the pairs in a body's list whose partners are below a handle. */
    void offerPairs(int body, int limit, FirstEvent first) {
        first.offerPairs(lists, lists.start(body), lists.end(body), limit);
    }

    /** Lists the pairs that it falls to a stretch of a class to find, and returns how many those were. */
    private long link(SizeClass own, int from, int to) {
        long pairs = meet(own, own) ? linkWithin(own, from, to) : 0;
        for (int number = 0; number < classes.count(); number++) {
            SizeClass other = classes.get(number);
            // The class with fewer members does the searching.
            boolean searches = own.count < other.count || (own.count == other.count && own.number < other.number);
            for (int member = from; searches && meet(own, other) && member < to; member++) {
                int count = own.balls.isOmitted(member) ? 0 : search(own, member, other, ShellSearch.NOT_YET_LISTED, 0);
                lists.join(found.pairs(), count);
                pairs += count;
            }
        }
        return pairs;
    }

    private boolean meet(SizeClass own, SizeClass other) {
        return classes.excess(own, other) != RangeKinds.APART && !other.isEmpty();
    }

    private int linkWithin(SizeClass own, int from, int to) {
        int count = pairsAhead(own, from, to);
        for (int member = from; member < to && frame.wrapsAtAll(); member++) {
            if (isNearLowFace(own.balls, member, 2 * own.widest) && !own.balls.isOmitted(member)) {
                count = search(own, member, own, ShellSearch.NOT_YET_LISTED, count);
            }
        }
        lists.join(found.pairs(), count);
        return count;
    }

    /** A running estimate of the balls that searches round single bodies have looked at. */
    long examined() {
        return examined;
    }

    /** Gives a body a longer reach. Returns false, with nothing changed, if the lists must be rebuilt instead. */
    boolean widen(int body, double reach, boolean outlier, double mostPeriods) {
        SizeClass own = classes.of(body);
        int member = classes.member(body);
        double before = own.balls.extent(member);
        if (!anchors.widen(body, reach, outlier, mostPeriods)) {
            return false;
        }
        int count = 0;
        for (int number = 0; number < classes.count(); number++) {
            if (meet(own, classes.get(number))) {
                count = search(own, member, classes.get(number), before, count);
                examined += number == own.number ? 0 : PER_GRID;
            }
        }
        lists.join(found.pairs(), count);
        return true;
    }

    private int pairsAhead(SizeClass own, int from, int to) {
        int kept = own.grid().overlaps(from, to, found);
        long[] pairs = found.pairs();
        for (int k = 0; classes.isSplit() && k < kept; k++) {
            pairs[k] = Found.pair(own.index(Found.first(pairs[k])), own.index(Found.second(pairs[k])));
        }
        // The shift turns both indices into handles.
        if (frame.isFlat()) {
            for (int k = 0; k < kept; k++) {
                pairs[k] <<= Bodies.HANDLE_BITS;
            }
        } else {
            for (int k = 0; k < kept; k++) {
                int code = frame.code(Found.first(pairs[k]), Found.second(pairs[k]), 0, 0, 0);
                pairs[k] = pairs[k] << Bodies.HANDLE_BITS | code;
            }
        }
        return kept;
    }

    private long pair(int index, int other, int imageX, int imageY, int imageZ) {
        int code = frame.isFlat() ? 0 : frame.code(index, other, imageX, imageY, imageZ);
        return Found.pair(Bodies.handle(index), Bodies.handle(other) | code);
    }

    private boolean isNearLowFace(Balls balls, int member, double range) {
        return (balls.centre(member, 0) <= range && frame.wraps(0))
                || (balls.centre(member, 1) <= range && frame.wraps(1))
                || (spatial && balls.centre(member, 2) <= range && frame.wraps(2));
    }

    private int firstImage(double centre, int axis, double range) {
        double beyond = centre + range - space.size(axis);
        return !frame.wraps(axis) || beyond < 0 ? 0 : beyond < space.size(axis) ? -1 : -Frame.FURTHEST_IMAGE;
    }

    private int lastImage(double centre, int axis, double range) {
        double beyond = range - centre;
        return !frame.wraps(axis) || beyond < 0 ? 0 : beyond < space.size(axis) ? 1 : Frame.FURTHEST_IMAGE;
    }

    /** Looks round each periodic image of a ball that could meet one of a class, for pairs beyond its earlier radius. */
    private int search(SizeClass own, int member, SizeClass among, double before, int listed) {
        int index = own.index(member);
        double excess = classes.excess(own, among);
        shell.aim(own, member, among, excess, before);
        double x = own.balls.centre(member, 0);
        double y = own.balls.centre(member, 1);
        double z = own.balls.centre(member, 2);
        double furthest = shell.furthest();
        // Balls of one class have found the pairs in their own image, and share out the others by direction.
        boolean forwardOnly = before == ShellSearch.NOT_YET_LISTED && own == among;
        int count = listed;
        for (int imageZ = firstImage(z, 2, furthest), lastZ = lastImage(z, 2, furthest); imageZ <= lastZ; imageZ++) {
            for (int imageY = firstImage(y, 1, furthest), lastY = lastImage(y, 1, furthest);
                    imageY <= lastY;
                    imageY++) {
                double slid = x + imageY * frame.shortSlide();
                for (int imageX = firstImage(slid, 0, furthest), lastX = lastImage(slid, 0, furthest);
                        imageX <= lastX;
                        imageX++) {
                    if (!forwardOnly || (imageZ != 0 ? imageZ : imageY != 0 ? imageY : imageX) > 0) {
                        int kept = shell.find(
                                x + imageX * space.size(0) + imageY * frame.shortSlide(),
                                y + imageY * space.size(1),
                                z + imageZ * space.size(2),
                                (imageX | imageY | imageZ) != 0 || own != among,
                                count);
                        count = toPairs(index, among, imageX, imageY, imageZ, count, kept);
                    }
                }
            }
        }
        return count;
    }

    /** Turns a stretch of members that were found into pairs with a body, and returns its new end. */
    private int toPairs(int index, SizeClass among, int imageX, int imageY, int imageZ, int from, int to) {
        examined += EXAMINED_PER_LINK * (to - from);
        long[] pairs = found.pairs();
        int count = from;
        for (int k = from; k < to; k++) {
            int other = among.index(Found.second(pairs[k]));
            if (other != index) {
                pairs[count++] = pair(index, other, imageX, imageY, imageZ);
            }
        }
        return count;
    }

    @Override
    public void close() {
        lists.close();
        anchors.close();
    }
}
