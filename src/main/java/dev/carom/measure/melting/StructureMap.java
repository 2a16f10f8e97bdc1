package dev.carom.measure.melting;

import dev.carom.grid.near.SortedCells;
import dev.carom.measure.Look;
import dev.carom.measure.Measurement;
import dev.carom.measure.MeasurementKind;
import dev.carom.measure.Viewport;
import dev.carom.measure.series.Saved;
import dev.carom.measure.series.Table;
import dev.carom.model.Boundary;
import dev.carom.model.PortableMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * S(kx, ky) of disks. A large box is cut into patches, each faded out to its edges, so that a Bragg peak is as wide as a point
 * of the map and cannot fall between two.
 */
public final class StructureMap implements Measurement {
    /** In diameters. */
    private static final double PATCH = 64;

    private static final int POINTS = 512;
    private static final int MOST_PATCHES_ALONG = 5;

    /** The largest wave number, times the diameter. It takes in the first ring of peaks. */
    private static final double RANGE = 9;

    private double[] sides = {};
    private double[] sums = {};
    private double diameter;
    private double weight;

    @Override
    public void observe(Look look) {
        Viewport window = look.window;
        diameter = look.diameter;
        sides = new double[] {Math.min(window.length(0), PATCH * diameter), Math.min(window.length(1), PATCH * diameter)
        };
        sums = Arrays.copyOf(sums, (2 * waves(0) + 1) * (2 * waves(1) + 1));
        int[] counts = IntStream.range(0, 2)
                .map(axis -> (int) Math.min(MOST_PATCHES_ALONG, window.length(axis) / sides[axis]))
                .toArray();
        Plane[] patches = new Plane[counts[0]];
        Arrays.setAll(patches, patch -> new Plane(POINTS, POINTS));
        for (int row = 0; row < counts[1]; row++) {
            fill(look, patches, row, counts[1]);
            for (Plane patch : patches) {
                addPower(patch);
            }
        }
    }

    private int waves(int axis) {
        return (int) (RANGE * sides[axis] / (2 * Math.PI * diameter));
    }

    /** One row of patches, spread evenly over the window. */
    private void fill(Look look, Plane[] patches, int row, int rows) {
        SortedCells cells = look.cells();
        double pitch = look.window.length(0) / patches.length;
        for (int slot = 0; slot < cells.count(); slot++) {
            double y = (cells.coordinate(slot, 1) - row * look.window.length(1) / rows) / sides[1];
            int patch = (int) Math.floor(cells.coordinate(slot, 0) / pitch);
            double x = (cells.coordinate(slot, 0) - patch * pitch) / sides[0];
            if (y >= 0 && y < 1 && x < 1 && patch >= 0 && patch < patches.length) {
                double fade = fade(look, 0, x) * fade(look, 1, y);
                patches[patch].add(x, y, fade, 0);
                weight += fade * fade;
            }
        }
    }

    private double fade(Look look, int axis, double share) {
        boolean whole = look.particles.boundary(axis) == Boundary.PERIODIC && sides[axis] == look.particles.size(axis);
        return whole ? 1 : 1 - PortableMath.cosOfTurns(share);
    }

    private void addPower(Plane patch) {
        patch.toPower();
        for (int row = -waves(1), at = 0; row <= waves(1); row++) {
            for (int column = -waves(0); column <= waves(0); column++) {
                sums[at++] += patch.real(column, row);
            }
        }
        patch.clear();
    }

    @Override
    public List<Table> tables() {
        List<double[]> lines = new ArrayList<>();
        for (int row = -waves(1); row <= waves(1); row++) {
            for (int column = -waves(0); column <= waves(0); column++) {
                // Rounding to the grid has damped all but each disk's own term. The middle holds only the mean density.
                double s = Math.max(0, 1 + (sums[lines.size()] / weight - 1) / (damping(column) * damping(row)));
                lines.add(new double[] {
                    2 * Math.PI * column / sides[0],
                    2 * Math.PI * row / sides[1],
                    Math.abs(column) <= 1 && Math.abs(row) <= 1 ? Double.NaN : s
                });
            }
        }
        return List.of(new Table(MeasurementKind.STRUCTURE_MAP.label(), List.of("kx", "ky", "s"), lines));
    }

    private static double damping(int wave) {
        double sinc = wave == 0 ? 1 : PortableMath.sinOfTurns(0.5 * wave / POINTS) / (Math.PI * wave / POINTS);
        return sinc * sinc;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Saved.write(out, sides);
        Saved.write(out, sums);
        out.writeDouble(diameter);
        out.writeDouble(weight);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sides = Saved.doubles(in);
        sums = Saved.doubles(in);
        diameter = in.readDouble();
        weight = in.readDouble();
    }
}
