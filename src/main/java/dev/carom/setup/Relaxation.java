package dev.carom.setup;

import org.agrona.collections.IntArrayList;

/**
 * Removes overlaps by moving each overlapping pair apart in turn, sweep after sweep. The balls keep part of their last
 * move, which carries a crowded patch apart in far fewer sweeps. They aim at a small gap and not at contact, so the
 * true overlaps end after finitely many. Distances are in units of the smaller radius of a pair.
 */
final class Relaxation {
    private static final double SKIN = 0.7;
    private static final double FIRST_GAP = 0.03;
    private static final double LEAST_GAP = 1e-9;
    private static final int SWEEPS_PER_STAGE = 100;
    private static final int MOST_STAGES = 20;
    private static final int LEAST_SWEEPS_PER_LIST = 4;
    /** Balls that coast faster outrun the list of pairs, and the overlaps that they make heat the system up. */
    private static final double FASTEST = 0.02;
    /** A stage that leaves more than this share of the squared overlaps has met a jam. */
    private static final double STALLED = 0.8;

    private final Arrangement balls;
    private final StartBox region;
    private final int dimensions;
    private final double[] before;
    private final double[] listedAt;
    private final IntArrayList pairs = new IntArrayList();
    private double gap = FIRST_GAP;
    private double squaredOverlaps;
    private int sweepsOnList;

    Relaxation(Arrangement balls) {
        this.balls = balls;
        region = balls.region;
        dimensions = balls.dimensions;
        before = balls.centres.clone();
        listedAt = new double[before.length];
    }

    /** Whether it ended with no overlap. */
    boolean run() {
        listPairs();
        double lastOverlaps = Double.POSITIVE_INFINITY;
        for (int stage = 0; stage < MOST_STAGES; stage++, gap /= 2) {
            for (int sweep = 0; sweep < SWEEPS_PER_STAGE; sweep++) {
                double inertia = Math.min(0.97, 1 - 6.0 / (12 + stage * SWEEPS_PER_STAGE + sweep));
                if (coast(inertia) && sweepsOnList >= LEAST_SWEEPS_PER_LIST) {
                    listPairs();
                }
                separatePairs();
                if (squaredOverlaps == 0 && isClear()) {
                    return true;
                }
            }
            if (squaredOverlaps > STALLED * lastOverlaps) {
                return false;
            }
            lastOverlaps = squaredOverlaps == 0 ? lastOverlaps : squaredOverlaps;
        }
        return false;
    }

    private void listPairs() {
        pairs.clear();
        new BallIndex(balls, SKIN).forEachPair((first, second) -> {
            if (first < balls.moving || second < balls.moving) {
                pairs.addInt(first);
                pairs.addInt(second);
            }
        });
        System.arraycopy(balls.centres, 0, listedAt, 0, listedAt.length);
        sweepsOnList = 0;
    }

    /** Repeats part of each ball's last move, and tells whether one has strayed too far for the list of pairs. */
    private boolean coast(double inertia) {
        boolean strayed = false;
        for (int ball = 0, at = 0; ball < balls.moving; ball++) {
            double limit = FASTEST * balls.radii[ball];
            for (int axis = 0; axis < dimensions; axis++, at++) {
                double now = balls.centres[at];
                double step = inertia * region.nearest(now - before[at], axis);
                move(ball, axis, Math.abs(step) < limit ? step : Math.copySign(limit, step));
                before[at] = now;
                strayed |= Math.abs(region.nearest(now - listedAt[at], axis)) > SKIN * 0.6 * balls.radii[ball];
            }
        }
        return strayed;
    }

    private void move(int ball, int axis, double distance) {
        int at = ball * dimensions + axis;
        balls.centres[at] = region.confine(balls.centres[at] + distance, axis, balls.radii[ball] * (1 + gap / 4));
    }

    private void separatePairs() {
        squaredOverlaps = 0;
        sweepsOnList++;
        for (int pair = 0; pair < pairs.size(); pair += 2) {
            separate(pairs.getInt(pair), pairs.getInt(pair + 1));
        }
        double[] point = new double[3];
        for (int ball = 0; ball < balls.moving && region.hasShapes(); ball++) {
            balls.get(ball, point);
            double radius = balls.radii[ball];
            double depth = region.depthInShapes(point, radius * (1 + gap));
            for (int axis = 0; axis < dimensions && depth > 0; axis++) {
                move(ball, axis, depth * region.wayOut(axis));
            }
            double overlap = Math.max(0, depth / radius - gap);
            squaredOverlaps += overlap * overlap;
        }
    }

    private void separate(int first, int second) {
        double dx = apart(first, second, 0);
        double dy = apart(first, second, 1);
        double dz = dimensions == 3 ? apart(first, second, 2) : 0;
        double squared = dx * dx + dy * dy + dz * dz;
        double unit = Math.min(balls.radii[first], balls.radii[second]);
        double contact = balls.contact(first, second);
        double aim = contact + gap * unit;
        if (squared >= aim * aim) {
            return;
        }
        double distance = Math.sqrt(squared);
        double overlap = Math.max(0, (contact - distance) / unit);
        squaredOverlaps += overlap * overlap;
        if (distance == 0) {
            // Two balls clamped into the same corner have no line between them.
            move(Math.min(first, second), sweepsOnList % dimensions, sweepsOnList % 4 < 2 ? unit : -unit);
            return;
        }
        double firstShare = first >= balls.moving
                ? 0
                : second >= balls.moving ? 1 : balls.radii[second] / (balls.radii[first] + balls.radii[second]);
        double stretch = (aim - distance) / distance;
        push(first, -firstShare * stretch, dx, dy, dz);
        push(second, (1 - firstShare) * stretch, dx, dy, dz);
    }

    private double apart(int first, int second, int axis) {
        return region.nearest(balls.coordinate(second, axis) - balls.coordinate(first, axis), axis);
    }

    private void push(int ball, double share, double dx, double dy, double dz) {
        if (ball < balls.moving) {
            move(ball, 0, share * dx);
            move(ball, 1, share * dy);
            if (dimensions == 3) {
                move(ball, 2, share * dz);
            }
        }
    }

    /** A sweep that met no overlap may have made one, and its list may be out of date. */
    private boolean isClear() {
        if (listedPairOverlaps() || anyInShape()) {
            return false;
        }
        listPairs();
        return !listedPairOverlaps();
    }

    private boolean anyInShape() {
        double[] point = new double[3];
        for (int ball = 0; ball < balls.moving && region.hasShapes(); ball++) {
            balls.get(ball, point);
            if (region.depthInShapes(point, balls.radii[ball] * (1 + LEAST_GAP)) > 0) {
                return true;
            }
        }
        return false;
    }

    private boolean listedPairOverlaps() {
        double[] point = new double[3];
        for (int pair = 0; pair < pairs.size(); pair += 2) {
            int first = pairs.getInt(pair);
            int second = pairs.getInt(pair + 1);
            double contact = balls.contact(first, second) * (1 + LEAST_GAP);
            balls.get(first, point);
            if (balls.squaredDistance(second, point) < contact * contact) {
                return true;
            }
        }
        return false;
    }
}
