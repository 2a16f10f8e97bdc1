package dev.carom.kernel.cells;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.grid.Cubes;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Region;
import dev.carom.model.Boundary;
import dev.carom.store.Bodies;
import dev.carom.store.Bounds;
import dev.carom.store.Branchless;
import java.util.Arrays;

/**
 * Fits a mesh to the bodies of a region, and locates them in it. Cells are as large as nearly fills a block where the
 * typical body is. Empty cells cost only their records, so a system may be dense in one place and empty in another.
 */
final class MeshPlanner {
    /** Cells may hold this many times the planned number before smaller ones are tried, and before lists are better. */
    private static final double CROWDED = 1.2;

    private static final double OVERCROWDED = 8;
    private static final int TRIES = 4;

    /** Bodies lie in lumps if those that meet have this many times the company that the typical one has. */
    private static final double LUMPY = 1.05;

    private static final double CELLS_PER_BODY = 3;
    private static final double CELLS_ALWAYS_STORED = 4096;
    /** Bodies up to this many mean radii are ordinary, however small that makes the best cells look. */
    static final double ALWAYS_ORDINARY = 1.3;
    /** Cells are at least this many ordinary diameters wide. */
    private static final double LEAST_WIDTH = 1 + 6 * FloatFrame.SLACK;

    /** By giants. A task has no bits for the ways to many more cells. */
    private static final double MOST_COVERED = 1 << 20;

    private static final int PROBES = 65;

    private final World world;
    private final Region region;
    private final Bodies bodies;
    private final Mesh mesh;
    private final CellRows rows;
    private final CellOccupancy occupancy;
    private final int dimensions;
    private final Bounds bounds = new Bounds();
    private final double[] extents = new double[3];
    private final double[] probes = new double[PROBES];
    private double ordinaryRadius;
    private int blocks;

    // The others in its cell that the typical body has, and that the typical pair of a cell has. By chance alone they
    // are equal.
    private double besideBody;
    private double besidePair;

    MeshPlanner(World world, Region region, CellRows rows, CellOccupancy occupancy) {
        this.world = world;
        this.region = region;
        bodies = region.bodies();
        mesh = rows.mesh;
        this.rows = rows;
        this.occupancy = occupancy;
        dimensions = world.dimensions();
    }

    double ordinaryRadius() {
        return ordinaryRadius;
    }

    /** How many the ordinary bodies fill. */
    int blocks() {
        return blocks;
    }

    /** Leaves the mesh empty and the bodies located. Returns false if no mesh suits them. */
    boolean plan(Dynamics dynamics, double now, double end, Crowding crowding, double largestCommon) {
        double planned = crowding.bodiesPerCell(bodies.count());
        Epoch epoch = dynamics.epoch();
        double grown = 1 + epoch.growthRate() * end;
        double always = world.traits().span()
                * Math.min(
                        world.largestRadius(epoch.scale()),
                        ALWAYS_ORDINARY * world.traits().meanRadius() * epoch.scale());
        double leastSide = 2 * LEAST_WIDTH * always * grown;
        double flight = (3 * region.speed() + epoch.gravity() * (end - now)) * (end - now);
        double most = CELLS_PER_BODY * bodies.count() + CELLS_ALWAYS_STORED;
        enclose(dynamics.flight(), now);
        double side = Math.max(leastSide, sideFor(region.density() / planned, leastSide));
        if (shape(side, leastSide, flight) > most) {
            leaveStragglersOut(dynamics.flight(), now, side);
            side = Math.max(leastSide, sideFor(region.density() / planned, leastSide));
        }
        for (int tried = 1; ; tried++) {
            boolean finest = side == leastSide;
            for (; shape(side, leastSide, flight) > most; side *= 1.2) {
                finest = true;
            }
            if (!sortSizes(grown, epoch.scale(), largestCommon)) {
                return false;
            }
            mesh.build();
            occupancy.begin(dynamics, end, ordinaryRadius);
            locateAll(now);
            double typical = (besideBody + 1) / (planned + 1);
            double excess =
                    besidePair > LUMPY * besideBody ? (besidePair + 1) / (crowding.bodiesPerCellOfLump() + 1) : typical;
            if (excess <= CROWDED || finest || tried == TRIES) {
                return typical <= OVERCROWDED;
            }
            side = Math.max(leastSide, side / Math.pow(excess, 1.0 / dimensions));
        }
    }

    private void enclose(Flight flight, double now) {
        bounds.clear();
        for (int axis = 0; axis < dimensions; axis++) {
            mesh.setWraps(axis, region.frame().wraps(axis));
            if (mesh.wraps(axis)) {
                bounds.set(axis, 0, world.space().size(axis));
                continue;
            }
            if (now == region.loadedAt()) {
                bounds.set(axis, region.bounds().low(axis), region.bounds().high(axis));
                continue;
            }
            for (int index = 0; index < bodies.count(); index++) {
                if (!bodies.has(Bodies.handle(index), Bodies.RETIRED)) {
                    bounds.include(axis, local(index, axis, flight, now));
                }
            }
        }
    }

    private double local(int index, int axis, Flight flight, double now) {
        return region.frame().local(index, axis, flight.position(Bodies.handle(index), axis, now));
    }

    /** Narrows the bounds to the bulk of the bodies. The rest then live in the border. */
    private void leaveStragglersOut(Flight flight, double now, double side) {
        for (int axis = 0; axis < dimensions; axis++) {
            int count = 0;
            for (int probe = 0; probe < PROBES && !mesh.wraps(axis); probe++) {
                int index = (int) ((probe + 0.5) * bodies.count() / PROBES);
                if (!bodies.has(Bodies.handle(index), Bodies.RETIRED)) {
                    probes[count++] = local(index, axis, flight, now);
                }
            }
            if (count > PROBES / 2) {
                Arrays.sort(probes, 0, count);
                double bulk = probes[count - 3] - probes[2] + side;
                bounds.set(
                        axis,
                        Math.max(bounds.low(axis), probes[2] - 2 * bulk),
                        Math.min(bounds.high(axis), probes[count - 3] + 2 * bulk));
            }
        }
    }

    private double sideFor(double cellsPerVolume, double leastExtent) {
        double volume = 1;
        for (int axis = 0; axis < dimensions; axis++) {
            extents[axis] = Math.max(leastExtent, bounds.high(axis) - bounds.low(axis));
            volume *= extents[axis];
        }
        return Cubes.side(extents, dimensions, Math.max(1, volume * cellsPerVolume));
    }

    /** Sets the mesh's axes, with room to fly where that is needed, and returns how many cells it then has. */
    private double shape(double side, double leastSide, double flight) {
        double total = 1;
        for (int axis = 0; axis < dimensions; axis++) {
            double low = bounds.low(axis);
            double high = bounds.high(axis);
            double cells;
            if (mesh.wraps(axis)) {
                cells = Math.max(1, Math.min(Math.rint(high / side), Math.floor(high / leastSide)));
                mesh.shape(axis, 0, high / cells, (int) cells);
            } else {
                double room = Math.min(flight, side + 0.25 * (high - low));
                low = hasSteadyWall(axis, false) ? Math.min(low, Math.max(0, low - room)) : low - room;
                high = hasSteadyWall(axis, true)
                        ? Math.max(high, Math.min(world.space().size(axis), high + room))
                        : high + room;
                cells = Math.floor((high - low) / side) + 1;
                mesh.shape(axis, 0.5 * (low + high - cells * side), side, (int) cells);
            }
            total *= cells + 2;
        }
        return total;
    }

    private boolean hasSteadyWall(int axis, boolean upper) {
        Boundary boundary = world.physics().boundary(axis);
        return !world.physics().changesVolume()
                && (boundary == Boundary.WALLS || (boundary == Boundary.OPEN && !upper));
    }

    /** Finds the largest ordinary radius. Returns false if the giants are too many, or too large for the box. */
    private boolean sortSizes(double grown, double scale, double largestCommon) {
        double narrowest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < dimensions; axis++) {
            narrowest = Math.min(narrowest, mesh.width(axis));
        }
        // Sliding rows would carry a giant's lanes away from it.
        boolean noGiants = rows.slide();
        double limit = Math.min(
                noGiants ? Double.POSITIVE_INFINITY : largestCommon,
                0.5 * narrowest / (grown * (1 + 5 * FloatFrame.SLACK)));
        ordinaryRadius = world.traits().span() * world.largestRadius(scale);
        if (ordinaryRadius <= limit) {
            return true;
        }
        ordinaryRadius = 0;
        double lanes = 0;
        for (int index = 0; index < bodies.count(); index++) {
            double radius = bodies.widestRange(Bodies.handle(index));
            if (radius > limit) {
                lanes += cellsCovered(radius * grown, (radius + limit) * grown);
            } else if (radius > ordinaryRadius) {
                ordinaryRadius = radius;
            }
        }
        return ordinaryRadius > 0
                && (!noGiants || lanes == 0)
                && lanes <= Math.min(MOST_COVERED, bodies.count() + CELLS_ALWAYS_STORED);
    }

    /** Infinite if the range of a search would go further than one period. */
    private double cellsCovered(double radius, double range) {
        double cells = 1;
        for (int axis = 0; axis < dimensions; axis++) {
            if (mesh.wraps(axis) && Vicinity.cellsReached(mesh, axis, range) >= mesh.last(axis)) {
                return Double.POSITIVE_INFINITY;
            }
            cells *= Math.min(mesh.last(axis) + 1, 2 * Vicinity.cellsReached(mesh, axis, radius) + 1);
        }
        return cells;
    }

    private void locateAll(double now) {
        long pairs = 0;
        long triples = 0;
        int filled = 0;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            if (!bodies.has(body, Bodies.RETIRED)) {
                int cell = occupancy.locate(body, now);
                int count = mesh.count(cell);
                mesh.setCount(cell, count + 1);
                pairs += count;
                triples += count * (count - 1L) / 2;
                filled += Branchless.oneIfNegative((count & (Lanes.WIDTH - 1)) - 1);
            }
        }
        for (int cell = 0; cell < mesh.end(); cell += mesh.stride(0)) {
            mesh.setCount(cell, 0);
        }
        blocks = filled;
        besideBody = 2.0 * pairs / bodies.count();
        besidePair = 3.0 * triples / Math.max(1, pairs);
    }
}
