package dev.carom.measure.melting;

import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import org.agrona.collections.IntArrayList;

/**
 * Finds a disk's cell in the radical Voronoi diagram, by cutting a square with the line of each disk nearby. A library's
 * triangulation would know no periodic box, and take over 100 bytes a disk. For one thread.
 */
final class VoronoiCell {
    private static final int OPEN = -1;

    /** Shorter edges, in spacings, are where four cells meet in a point. */
    private static final double LEAST_EDGE = 1e-9;

    // In spacings.
    private static final double FIRST_RANGE = 1.9;
    private static final double LONGEST_RANGE = 40;

    private final Particles particles;
    private final SortedCells cells;
    private final NearSearch near;
    private final float[] radiiSquared;
    private final double largestSquared;
    private final double spacing;

    /** For each corner in turn: x, y, and the slot across the edge that starts there. */
    private double[] corners = new double[96];

    private double[] spare = new double[96];
    private int end;

    VoronoiCell(Particles particles, SortedCells cells, float[] radiiSquared, double largestSquared) {
        this.particles = particles;
        this.cells = cells;
        this.radiiSquared = radiiSquared;
        this.largestSquared = largestSquared;
        near = new NearSearch(cells);
        spacing = Math.sqrt(particles.size(0) * particles.size(1) / cells.count());
    }

    /** Gives the slots of the neighbours. Returns false if the cell reaches a wall or open space. */
    boolean find(int slot, IntArrayList neighbours) {
        double range = FIRST_RANGE * spacing;
        for (double needed = cutWithin(slot, range);
                needed > range && range < LONGEST_RANGE * spacing;
                needed = cutWithin(slot, range)) {
            range = Math.min(1.001 * needed, 2 * range);
        }
        neighbours.clear();
        for (int at = 0; at < end; at += 3) {
            if (corners[at + 2] == OPEN
                    || isBeyondWall(slot, 0, corners[at])
                    || isBeyondWall(slot, 1, corners[at + 1])) {
                return false;
            }
            int next = (at + 3) % end;
            if (Math.abs(corners[next] - corners[at]) + Math.abs(corners[next + 1] - corners[at + 1])
                    > LEAST_EDGE * spacing) {
                neighbours.addInt((int) corners[at + 2]);
            }
        }
        return true;
    }

    private boolean isBeyondWall(int slot, int axis, double offset) {
        if (particles.boundary(axis) == Boundary.PERIODIC || particles.boundary(axis) == Boundary.UNBOUNDED) {
            return false;
        }
        double place = particles.position(cells.id(slot), axis) + offset;
        return place < 0 || (particles.boundary(axis) == Boundary.WALLS && place > particles.size(axis));
    }

    /** Returns the distance beyond which no disk could cut what is left. */
    private double cutWithin(int slot, double range) {
        end = 0;
        for (int corner = 0; corner < 4; corner++) {
            corners[end++] = corner == 0 || corner == 3 ? range : -range;
            corners[end++] = corner < 2 ? range : -range;
            corners[end++] = OPEN;
        }
        near.findOthers(slot, range);
        for (int found = 0; found < near.count(); found++) {
            cut(
                    near.separation(found, 0),
                    near.separation(found, 1),
                    0.5 * (near.squaredDistance(found) + (radiiSquared[slot] - radiiSquared[near.slot(found)])),
                    near.slot(found));
        }
        double furthest = 0;
        for (int at = 0; at < end; at += 3) {
            furthest = Math.max(furthest, corners[at] * corners[at] + corners[at + 1] * corners[at + 1]);
        }
        return Math.sqrt(furthest) + Math.sqrt(furthest + largestSquared - radiiSquared[slot]);
    }

    /** Keeps the points whose product with the separation is within the limit. */
    private void cut(double dx, double dy, double limit, int other) {
        if (spare.length < 2 * end) {
            spare = new double[2 * end];
        }
        int kept = 0;
        for (int at = 0; at < end; at += 3) {
            int next = at + 3 == end ? 0 : at + 3;
            double beyond = corners[at] * dx + corners[at + 1] * dy - limit;
            double nextBeyond = corners[next] * dx + corners[next + 1] * dy - limit;
            if (beyond <= 0) {
                spare[kept++] = corners[at];
                spare[kept++] = corners[at + 1];
                spare[kept++] = corners[at + 2];
            }
            if ((beyond <= 0) != (nextBeyond <= 0)) {
                double share = beyond / (beyond - nextBeyond);
                spare[kept++] = corners[at] + share * (corners[next] - corners[at]);
                spare[kept++] = corners[at + 1] + share * (corners[next + 1] - corners[at + 1]);
                spare[kept++] = beyond <= 0 ? other : corners[at + 2];
            }
        }
        double[] before = corners;
        corners = spare;
        spare = before;
        end = kept;
    }
}
