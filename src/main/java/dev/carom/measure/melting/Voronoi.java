package dev.carom.measure.melting;

import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.system.Description;
import dev.carom.model.Particles;
import dev.carom.parallel.Workers;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/** How many neighbours each disk has, and which of those that have not six are next to each other. By slot. */
public final class Voronoi {
    /** In place of a number of sides, for a cell at a wall, a shape, an obstacle or the rim of a crystal. */
    public static final int AT_EDGE = -1;

    private static final int NOBODY = -1;
    private static final int SEVERAL = -2;

    /** The steps of a ragged rim leave cells closed for a few sites, though nothing is beyond them. */
    private static final int RIM_STEPS = 4;

    private final SortedCells cells;
    private final short[] sides;
    private final boolean[] oneSided;

    /** For a defect: the one other defect next to it. */
    private final int[] partners;

    public Voronoi(Description system, SortedCells cells, Workers workers) {
        Particles particles = system.particles;
        oneSided = new boolean[cells.count()];
        this.cells = cells;
        sides = new short[cells.count()];
        partners = new int[cells.count()];
        double spacing = Math.sqrt(system.volume() / cells.count());
        DiskSizes sizes = new DiskSizes(particles, cells, spacing);
        Supplier<VoronoiCell> finders = () -> new VoronoiCell(system, cells, sizes, spacing);
        Queue<IntArrayList> links = new ConcurrentLinkedQueue<>();
        workers.forRanges(cells.count(), (from, to) -> links.add(survey(finders.get(), from, to)));
        markBesideObstacles(particles, sizes, finders.get());
        followRim(finders.get());
        Arrays.fill(partners, NOBODY);
        for (IntArrayList part : links) {
            for (int at = 0; at < part.size(); at += 2) {
                int slot = part.getInt(at);
                if (isDefect(slot) && isDefect(part.getInt(at + 1))) {
                    partners[slot] = partners[slot] == NOBODY ? part.getInt(at + 1) : SEVERAL;
                }
            }
        }
    }

    /** Returns each defect with each of its neighbours. */
    private IntArrayList survey(VoronoiCell cell, int from, int to) {
        IntArrayList links = new IntArrayList();
        IntArrayList neighbours = new IntArrayList();
        for (int slot = from; slot < to; slot++) {
            sides[slot] =
                    (short) (cell.find(slot, neighbours) ? Math.min(Short.MAX_VALUE, neighbours.size()) : AT_EDGE);
            oneSided[slot] = cell.isOneSided();
            for (int at = 0; at < neighbours.size() && isDefect(slot); at++) {
                links.addInt(slot);
                links.addInt(neighbours.getInt(at));
            }
        }
        return links;
    }

    private void markBesideObstacles(Particles particles, DiskSizes sizes, VoronoiCell cell) {
        Viewport frame = Viewport.around(particles, 1);
        NearSearch near = new NearSearch(cells);
        IntArrayList neighbours = new IntArrayList();
        for (int id = 0; id < particles.count(); id++) {
            if (particles.isFixed(id)) {
                near.findAround(
                        frame.placeOf(particles, id), particles.radius(id) + cell.usualReach() + sizes.largestExcess);
                for (int found = 0; found < near.count(); found++) {
                    int slot = near.slot(found);
                    double clearance = Math.sqrt(near.squaredDistance(found)) - particles.radius(id);
                    if (clearance < cell.usualReach() + sizes.excess(slot)) {
                        cell.find(slot, neighbours);
                        sides[slot] = clearance < cell.reach() ? AT_EDGE : sides[slot];
                    }
                }
            }
        }
    }

    /** The edge spreads to the cells beside it that have close neighbours on one side and room for another on the other. */
    private void followRim(VoronoiCell cell) {
        int[] front = IntStream.range(0, sides.length)
                .filter(slot -> sides[slot] == AT_EDGE)
                .toArray();
        IntArrayList neighbours = new IntArrayList();
        for (int step = 0; step < RIM_STEPS; step++) {
            IntArrayList next = new IntArrayList();
            for (int slot : front) {
                cell.find(slot, neighbours);
                neighbours.forEachInt(other -> {
                    if (oneSided[other] && sides[other] != AT_EDGE) {
                        sides[other] = AT_EDGE;
                        next.addInt(other);
                    }
                });
            }
            front = next.toIntArray();
        }
    }

    int sides(int slot) {
        return sides[slot];
    }

    boolean isDefect(int slot) {
        return sides[slot] != 6 && sides[slot] != AT_EDGE;
    }

    boolean isFreeDisclination(int slot) {
        return isDefect(slot) && partners[slot] == NOBODY;
    }

    /** Whether this has five sides, and is next to one with seven, and neither is next to any other defect. */
    boolean isFreeDislocation(int slot) {
        return sides[slot] == 5
                && partners[slot] >= 0
                && sides[partners[slot]] == 7
                && partners[partners[slot]] == slot;
    }

    /** By id: −1 for fewer than six sides, 1 for more, and otherwise 0. */
    public byte[] charges(int count) {
        byte[] charges = new byte[count];
        for (int slot = 0; slot < sides.length; slot++) {
            charges[cells.id(slot)] = (byte) (isDefect(slot) ? Integer.signum(sides[slot] - 6) : 0);
        }
        return charges;
    }
}
