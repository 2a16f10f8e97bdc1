package dev.carom.measure.melting;

import dev.carom.dynamics.shapes.ShapeGrid;
import dev.carom.dynamics.shapes.ShapeProbe;
import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import dev.carom.measure.system.Description;
import dev.carom.model.Particles;
import dev.carom.model.Side;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds a disk's cell in the radical Voronoi diagram, by cutting a square with the line of each disk nearby. A library's
 * triangulation would know no periodic box, and take over 100 bytes a disk. For one thread.
 *
 * <p>Voids and rims are judged by distances as they would be if the disks were of typical size, so a large disk is neither.
 */
final class VoronoiCell {
    private static final int OPEN = -1;

    /** Shorter edges, in spacings, are where four cells meet in a point. */
    private static final double LEAST_EDGE = 1e-9;

    // In spacings.
    private static final double FIRST_RANGE = 1.9;
    private static final double LONGEST_RANGE = 40;

    /** Neighbours are as close as in a crystal if they are within this factor of the nearest. */
    private static final double CLOSE = 1.15;

    /** How far a corner is when a disk would fit there, and when it is in a void; in distances of the close neighbours. */
    private static final double ROOM = 0.85;

    private static final double VOID = 4;

    /** In spacings. No gas has a hole as wide as the second by chance. */
    private static final double WIDE = 1.5;

    private static final double VAST = 3;

    private static final List<Side> SIDES = List.of(Side.LEFT, Side.RIGHT, Side.BOTTOM, Side.TOP);

    private final Description system;
    private final @Nullable ShapeProbe shapes;
    private final Particles particles;
    private final SortedCells cells;
    private final NearSearch near;
    private final DiskSizes sizes;
    private final List<NearSearch> nearInOctaves;
    private final double[] centre = new double[2];
    private final double spacing;

    /** For each corner in turn: x, y, and the slot across the edge that starts there. */
    private double[] corners = new double[96];

    private double[] spare = new double[96];
    private int end;
    private double reach;
    private double typicalReach;

    /** The distances of the three nearest disks. */
    private final double[] nearest = new double[3];

    VoronoiCell(Description system, SortedCells cells, DiskSizes sizes, double spacing) {
        this.system = system;
        particles = system.particles;
        ShapeGrid grid = system.shapes();
        shapes = grid == null ? null : new ShapeProbe(grid);
        this.cells = cells;
        this.sizes = sizes;
        this.spacing = spacing;
        near = new NearSearch(cells);
        nearInOctaves = sizes.octaves.stream()
                .map(octave -> new NearSearch(octave.cells()))
                .toList();
    }

    /** Gives the slots of the neighbours. Returns false if the cell reaches a wall, a shape or a void. */
    boolean find(int slot, IntArrayList neighbours) {
        double excess = Math.max(0, sizes.excess(slot));
        double range = FIRST_RANGE * spacing + excess;
        for (double needed = cutWithin(slot, range);
                needed > range && range < LONGEST_RANGE * spacing + excess;
                needed = cutWithin(slot, range)) {
            range = Math.min(1.001 * needed, 2 * range);
        }
        neighbours.clear();
        boolean inner = true;
        for (int at = 0; at < end; at += 3) {
            inner &= corners[at + 2] != OPEN && !isBeyondWall(slot, at);
            int next = (at + 3) % end;
            if (corners[at + 2] != OPEN
                    && Math.abs(corners[next] - corners[at]) + Math.abs(corners[next + 1] - corners[at + 1])
                            > LEAST_EDGE * spacing) {
                neighbours.addInt((int) corners[at + 2]);
            }
        }
        findNearest(slot);
        typicalReach = sizes.asIfTypical(slot, reach * reach);
        boolean besideVoid = typicalReach > VAST * spacing
                || (typicalReach > WIDE * spacing
                        && typicalReach > VOID * nearest[2]
                        && nearest[2] < CLOSE * nearest[0]);
        int id = cells.id(slot);
        return inner
                && !besideVoid
                && (shapes == null
                        || shapes.clearance(particles.position(id, 0), particles.position(id, 1), 0, reach) >= reach);
    }

    private void findNearest(int slot) {
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        double excess = sizes.excess(slot);
        for (int found = 0; found < near.count(); found++) {
            double distance = Math.sqrt(near.squaredDistance(found)) - excess - sizes.excess(near.slot(found));
            for (int rank = 0; rank < nearest.length; rank++) {
                double further = Math.max(distance, nearest[rank]);
                nearest[rank] = Math.min(distance, nearest[rank]);
                distance = further;
            }
        }
    }

    /** Of the last cell found: how far its furthest corner is. */
    double reach() {
        return reach;
    }

    /** Few cells of typical disks reach further. */
    double usualReach() {
        return VAST * spacing;
    }

    /** Whether the last cell found has close neighbours, and yet room for one more. */
    boolean isOneSided() {
        return nearest[1] < CLOSE * nearest[0] && typicalReach > ROOM * nearest[1];
    }

    private boolean isBeyondWall(int slot, int corner) {
        for (Side side : SIDES) {
            if (system.hasWall(side)
                    && system.fromWall(
                                    side,
                                    particles.position(cells.id(slot), side.axis()) + corners[corner + side.axis()])
                            < 0) {
                return true;
            }
        }
        return false;
    }

    /** Cuts by all disks in range and all large ones. Returns the distance beyond which no other could cut what is left. */
    private double cutWithin(int slot, double range) {
        end = 0;
        for (int corner = 0; corner < 4; corner++) {
            corners[end++] = corner == 0 || corner == 3 ? range : -range;
            corners[end++] = corner < 2 ? range : -range;
            corners[end++] = OPEN;
        }
        near.findOthers(slot, range);
        for (int found = 0; found < near.count(); found++) {
            cutBy(slot, near.slot(found), near, found);
        }
        measureReach();
        for (int octave = 0; octave < nearInOctaves.size(); octave++) {
            cutByOctave(slot, octave, range);
        }
        return cuttingRange(slot, sizes.commonSquared);
    }

    /** By those of its disks that are not within the range. */
    private void cutByOctave(int slot, int octave, double range) {
        NearSearch large = nearInOctaves.get(octave);
        Arrays.setAll(centre, axis -> cells.coordinate(slot, axis));
        large.findAround(centre, cuttingRange(slot, sizes.octaves.get(octave).largestSquared()));
        for (int found = 0; found < large.count(); found++) {
            if (large.squaredDistance(found) >= range * range) {
                cutBy(slot, large.id(found), large, found);
            }
        }
        measureReach();
    }

    private void measureReach() {
        double furthest = 0;
        for (int at = 0; at < end; at += 3) {
            furthest = Math.max(furthest, corners[at] * corners[at] + corners[at + 1] * corners[at + 1]);
        }
        reach = Math.sqrt(furthest);
    }

    /** From how far a disk with that squared radius could cut what is left. */
    private double cuttingRange(int slot, double radiusSquared) {
        return reach + Math.sqrt(Math.max(0, reach * reach + radiusSquared - sizes.squared(slot)));
    }

    private void cutBy(int slot, int other, NearSearch search, int found) {
        cut(
                search.separation(found, 0),
                search.separation(found, 1),
                0.5 * (search.squaredDistance(found) + (sizes.squared(slot) - sizes.squared(other))),
                other);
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
