package dev.carom.measure.motion;

import dev.carom.grid.near.ContactPairs;
import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import dev.carom.measure.sampling.Look;
import dev.carom.measure.series.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The nearest neighbours of some disks at one time. Motion relative to them is free of the long waves of two dimensions. */
final class Cages {
    static final Cages NONE = new Cages(0, new int[0], new double[0]);

    private static final int SIZE = 6;
    private static final int NOBODY = -1;

    private final int particles;
    private final int[] members;

    /** For each disk, x and y less the mean of its cage's, unwrapped. */
    private final double[] offsets;

    private Cages(int particles, int[] members, double[] offsets) {
        this.particles = particles;
        this.members = members;
        this.offsets = offsets;
    }

    /** The ids must rise. */
    static Cages of(Look look, int[] ids) {
        Cages cages = new Cages(look.particles.count(), new int[SIZE * ids.length], new double[2 * ids.length]);
        SortedCells cells = look.cells();
        look.workers.forRanges(cells.count(), (from, to) -> {
            NearSearch near = new NearSearch(cells);
            for (int slot = from; slot < to; slot++) {
                int tracer = Arrays.binarySearch(ids, cells.id(slot));
                if (tracer >= 0) {
                    near.findNearest(slot, SIZE);
                    for (int member = 0; member < SIZE; member++) {
                        cages.members[SIZE * tracer + member] = member < near.count() ? near.id(member) : NOBODY;
                    }
                    for (int axis = 0; axis < 2; axis++) {
                        cages.offsets[2 * tracer + axis] = cages.offset(look, tracer, ids[tracer], axis);
                    }
                }
            }
        });
        return cages;
    }

    boolean fit(Look look) {
        return particles == look.particles.count();
    }

    /** NaN for a disk with too few neighbours. Stored frames may lack image counts, so there the nearest images count. */
    private double offset(Look look, int tracer, int id, int axis) {
        double sum = 0;
        for (int at = SIZE * tracer; at < SIZE * (tracer + 1); at++) {
            sum += members[at] == NOBODY
                    ? Double.NaN
                    : look.tracks == null
                            ? look.particles.unwrapped(id, axis) - look.particles.unwrapped(members[at], axis)
                            : ContactPairs.separation(look.particles, members[at], id, axis);
        }
        return sum / SIZE;
    }

    double moved(Look look, int tracer, int id, int axis) {
        return offset(look, tracer, id, axis) - offsets[2 * tracer + axis];
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(particles);
        Saved.write(out, offsets);
        for (int member : members) {
            out.writeInt(member);
        }
    }

    static Cages restore(DataInput in) throws IOException {
        int particles = in.readInt();
        double[] offsets = Saved.doubles(in);
        int[] members = new int[offsets.length / 2 * SIZE];
        for (int at = 0; at < members.length; at++) {
            members[at] = in.readInt();
        }
        return new Cages(particles, members, offsets);
    }
}
