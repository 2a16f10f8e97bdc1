package dev.carom.measure.hydrodynamics;

import dev.carom.measure.sampling.Look;
import dev.carom.measure.sampling.Measurement;
import dev.carom.measure.sampling.Viewport;
import dev.carom.measure.series.Saved;
import dev.carom.measure.series.Table;
import dev.carom.model.Particles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Density, flow and temperature on a grid over x and y, averaged over time and over z. */
public final class FlowFields implements Measurement {
    private final int cellsAlongLonger;
    private @Nullable Viewport window;
    private int dimensions;
    private long looks;
    private double[] sums = {};
    private final String tableName;

    public FlowFields(String tableName, int cellsAlongLonger) {
        this.tableName = tableName;
        this.cellsAlongLonger = cellsAlongLonger;
    }

    private int cells(Viewport area, int axis) {
        double share = area.length(axis) / Math.max(area.length(0), area.length(1));
        return (int) Math.max(1, Math.round(cellsAlongLonger * share));
    }

    @Override
    public void observe(Look look) {
        Particles particles = look.particles;
        int columns = cells(look.window, 0);
        int rows = cells(look.window, 1);
        double[] fresh = Moments.sum(look, columns * rows, id -> {
            int column = look.window.slice(particles.position(id, 0), 0, columns);
            int row = look.window.slice(particles.position(id, 1), 1, rows);
            return column < 0 || row < 0 ? -1 : row * columns + column;
        });
        for (int at = 0; at < sums.length; at++) {
            fresh[at] += sums[at];
        }
        sums = fresh;
        window = look.window;
        dimensions = look.dimensions;
        looks++;
    }

    @Override
    public List<Table> tables() {
        if (window == null) {
            return List.of();
        }
        List<String> names = new ArrayList<>(
                List.of("x", "y", "density", "packing_fraction", "temperature", "velocity_x", "velocity_y"));
        if (dimensions == 3) {
            names.add("velocity_z");
        }
        int columns = cells(window, 0);
        int rows = cells(window, 1);
        double volume = window.volume() / (columns * rows) * (double) looks;
        List<double[]> lines = new ArrayList<>();
        for (int cell = 0; cell < columns * rows; cell++) {
            int at = cell * Moments.PER_BIN;
            double count = sums[at + Moments.COUNT];
            double[] flow = Moments.flow(sums, at, dimensions);
            double[] line = new double[names.size()];
            line[0] = window.middleOfSlice(cell % columns, 0, columns);
            line[1] = window.middleOfSlice(cell / columns, 1, rows);
            line[2] = count / volume;
            line[3] = sums[at + Moments.FILLED] / volume;
            line[4] = count > 1 ? Moments.twiceHeat(sums, at, flow) / (dimensions * (count - 1)) : Double.NaN;
            System.arraycopy(flow, 0, line, 5, dimensions);
            lines.add(line);
        }
        return List.of(new Table(tableName, names, lines));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(looks);
        if (window != null) {
            window.save(out);
            out.writeInt(dimensions);
            Saved.write(out, sums);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        looks = in.readLong();
        if (looks > 0) {
            window = Viewport.restore(in);
            dimensions = in.readInt();
            sums = Saved.doubles(in);
        }
    }
}
