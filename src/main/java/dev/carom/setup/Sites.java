package dev.carom.setup;

/**
 * A lattice stretched to fill a region: rows along x, stacked along y and z, and numbered in that order. Shifting every
 * other row by half a spacing gives the triangular and the face-centred lattices.
 */
final class Sites {
    private static final int BISECTIONS = 50;

    private final StartBox region;
    private final int[] counts;
    private final boolean staggered;
    /** Whole spacings by which the rows slip along x in one trip round a periodic y axis. */
    private final int twist;

    private final double[] spacing = new double[3];
    private final double[] origin = new double[3];
    private final double room;

    private Sites(StartBox region, int[] counts, boolean staggered, int twist) {
        this.region = region;
        this.counts = counts.clone();
        this.staggered = staggered;
        this.twist = twist;
        room = findRoom();
        spreadFor(room);
    }

    static Sites aligned(StartBox region, int[] counts) {
        return new Sites(region, counts, false, 0);
    }

    /** The counts along a periodic y or z axis must be even. */
    static Sites staggered(StartBox region, int[] counts) {
        return new Sites(region, counts, true, 0);
    }

    /** For a plane that is periodic both ways; every lattice that fits such a box has this form. */
    static Sites sheared(StartBox region, int columns, int rows, int twist) {
        return new Sites(region, new int[] {columns, rows, 1}, false, twist);
    }

    long count() {
        return (long) counts[0] * counts[1] * counts[2];
    }

    /** The largest diameter that fits on every site at once. */
    double room() {
        return room;
    }

    double position(long site, int axis) {
        long line = site / counts[0];
        long layer = counts[2] == 1 ? 0 : line / counts[1];
        long row = line - layer * counts[1];
        if (axis > 0) {
            return origin[axis] + (double) (axis == 1 ? row : layer) * spacing[axis];
        }
        double shift = staggered
                ? 0.5 * (double) ((row + layer) & 1)
                : twist == 0 ? 0 : (double) (row * twist % counts[1]) / counts[1];
        return region.wrap(origin[0] + ((double) (site - line * counts[0]) + shift) * spacing[0], 0);
    }

    /** Larger particles stand further from the walls and so closer to each other; the room is where the two meet. */
    private double findRoom() {
        spreadFor(0);
        double tooLarge = closestPair();
        for (int axis = 0; axis < region.dimensions(); axis++) {
            tooLarge = Math.min(tooLarge, region.length(axis));
        }
        spreadFor(tooLarge);
        if (closestPair() >= tooLarge) {
            return tooLarge;
        }
        double fits = 0;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (fits + tooLarge) / 2;
            spreadFor(middle);
            if (closestPair() >= middle) {
                fits = middle;
            } else {
                tooLarge = middle;
            }
        }
        return fits;
    }

    private void spreadFor(double diameter) {
        for (int axis = 0; axis < region.dimensions(); axis++) {
            double span = counts[axis] - (axis == 0 && staggered ? 0.5 : 1);
            if (region.isPeriodic(axis)) {
                spacing[axis] = region.size(axis) / counts[axis];
            } else {
                spacing[axis] = (region.length(axis) - diameter) / Math.max(span, 0.5);
            }
            origin[axis] = region.low(axis) + (region.length(axis) - span * spacing[axis]) / 2;
        }
    }

    private double closestPair() {
        if (twist != 0) {
            return shortestVector(spacing[0], spacing[0] * twist / counts[1], spacing[1]);
        }
        double along = squaredStep(0, 1);
        double up = squaredStep(1, 1);
        double back = squaredStep(2, 1);
        if (!staggered) {
            return Math.sqrt(Math.min(along, Math.min(up, back)));
        }
        double diagonal = Math.min(up + back, spacing[0] * spacing[0] / 4 + Math.min(up, back));
        return Math.sqrt(Math.min(Math.min(along, diagonal), Math.min(squaredStep(1, 2), squaredStep(2, 2))));
    }

    /** Infinite if no two sites are so many steps apart. */
    private double squaredStep(int axis, int steps) {
        double distance = steps * spacing[axis];
        return counts[axis] > steps ? distance * distance : Double.POSITIVE_INFINITY;
    }

    /** Lagrange's reduction of the basis (width, 0), (slip, height). */
    private static double shortestVector(double width, double slip, double height) {
        double shortX = width;
        double shortY = 0;
        double otherX = slip;
        double otherY = height;
        while (true) {
            double squared = shortX * shortX + shortY * shortY;
            double multiple = Math.rint((shortX * otherX + shortY * otherY) / squared);
            double restX = otherX - multiple * shortX;
            double restY = otherY - multiple * shortY;
            if (restX * restX + restY * restY >= squared) {
                return Math.sqrt(squared);
            }
            otherX = shortX;
            otherY = shortY;
            shortX = restX;
            shortY = restY;
        }
    }
}
