package dev.carom.measure.melting;

import dev.carom.grid.near.SortedCells;
import dev.carom.model.Particles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The radii of sorted disks, by slot. Those beyond the spacing of the disks are sorted again by octaves, so that a few large
 * ones do not lengthen the searches among the rest. Immutable.
 */
final class DiskSizes {
    /** Those of one octave. The ids in its cells are slots. */
    record LargeDisks(SortedCells cells, double largestSquared) {}

    final List<LargeDisks> octaves = new ArrayList<>();

    /** No disk that is in no octave has a larger squared radius. */
    final double commonSquared;

    final double largestExcess;

    private final float[] squared;
    private final double meanSquared;
    private final double typicalRadius;

    DiskSizes(Particles particles, SortedCells cells, double spacing) {
        squared = new float[cells.count()];
        double sum = 0;
        double largest = 0;
        for (int slot = 0; slot < squared.length; slot++) {
            double radius = particles.radius(cells.id(slot));
            squared[slot] = (float) (radius * radius);
            sum += squared[slot];
            largest = Math.max(largest, squared[slot]);
        }
        meanSquared = sum / Math.max(1, squared.length);
        typicalRadius = Math.sqrt(meanSquared);
        largestExcess = Math.sqrt(largest) - typicalRadius;
        double top = largest;
        for (; top > spacing * spacing && spacing > 0; top /= 4) {
            addOctave(cells, top);
        }
        commonSquared = top;
    }

    private void addOctave(SortedCells cells, double top) {
        int[] slots = IntStream.range(0, squared.length)
                .filter(slot -> squared[slot] > top / 4 && squared[slot] <= top)
                .toArray();
        if (slots.length > 0) {
            octaves.add(new LargeDisks(cells.subset(slots), top));
        }
    }

    float squared(int slot) {
        return squared[slot];
    }

    /** By how much a radius is beyond the typical one. */
    double excess(int slot) {
        return Math.sqrt(squared[slot]) - typicalRadius;
    }

    /** The distance at which a typical disk has the same power as this one has at a squared distance. */
    double asIfTypical(int slot, double squaredDistance) {
        return Math.sqrt(Math.max(0, squaredDistance + (meanSquared - squared[slot])));
    }
}
