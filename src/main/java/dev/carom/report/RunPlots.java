package dev.carom.report;

import dev.carom.measure.series.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The plots that the CSV files in a folder give. One that would be empty or flat is left out. */
final class RunPlots {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_FIELD_CELLS = 256 * 256;

    private final Path folder;
    private final List<Plot> plots = new ArrayList<>();

    private RunPlots(Path folder) {
        this.folder = folder;
    }

    static List<Plot> throughTime(Path folder) throws IOException {
        RunPlots run = new RunPlots(folder);
        Table thermo = run.read("thermo");
        run.plot("Pressure", thermo, "pressure", "pressure_xx", "pressure_yy", "pressure_zz")
                .logYIfWide();
        run.plot("Temperature", thermo, "temperature", "rotational_temperature", "temperature_*")
                .logYIfWide();
        run.plot("Collisions per particle and unit time", thermo, "collision_rate")
                .logYIfWide();
        run.plot("Particles of each species", thermo, "count_*");
        run.plot("Kinetic energy", thermo, "kinetic_energy").logYIfWide();
        run.plot("Potential energy", thermo, "potential_energy");
        run.plot("Shear stress", thermo, thermo.has("shear_power") ? "pressure_xy" : "");
        run.plot("Position of the walls", thermo, "position_*");
        run.plot("Mean height", thermo, "mean_height");
        run.plot("Force on the walls", thermo, "force_*");
        run.plot("Heat from the walls", thermo, "heat_*");
        run.plot("Share of collisions that the TC model made elastic", thermo, "tc_share");
        run.plot("Bond order", run.read("bond_order"), "psi6_global", "psi6_local", "q6_global", "q6_local");
        return run.plots;
    }

    static List<Plot> averaged(Path folder) throws IOException {
        RunPlots run = new RunPlots(folder);
        Table profile = run.read("profile");
        run.plot("Packing fraction along y", profile, "packing_fraction");
        run.plot("Temperature along y", profile, "temperature");
        run.plot("Flow along y", profile, "velocity_*");
        run.plot("Pair correlation g(r)", run.read("pair_correlation"), "g", "g_*");
        run.plot("Structure factor S(k)", run.read("structure_factor"), "s").logYIfWide();
        Table velocities = run.read("velocity_distribution");
        if (velocities.has("gaussian") && velocities.has("maxwell")) {
            run.plot("Velocity components, over √(T / m)", velocities, "p_x", "p_y", "p_z")
                    .reference("gaussian", velocities.column("gaussian"))
                    .logY();
            Table speeds = new Table(
                    "speeds",
                    velocities.columns(),
                    velocities.rows().stream().filter(row -> row[0] > 0).toList());
            run.plot("Speed, over √(T / m)", speeds, "p_speed").reference("maxwell", speeds.column("maxwell"));
        }
        Table displacement = run.read("displacement");
        run.plot("Mean squared displacement", displacement, "msd").logX().logY();
        run.plot("Velocity autocorrelation", displacement, "vacf").logX();
        run.plot("Distribution of the local bond order", run.read("bond_order_distribution"), "p");
        return run.plots;
    }

    /** The columns of fields.csv, in single precision, if there is one. */
    static Map<String, Object> fields(Path folder) throws IOException {
        Table table = Csv.read(folder.resolve("fields.csv"), MOST_FIELD_CELLS);
        Map<String, Object> fields = new LinkedHashMap<>();
        if (table.rows().isEmpty() || !table.has("x") || !table.has("y") || !table.has("packing_fraction")) {
            return fields;
        }
        double[] y = table.column("y");
        int columns = 1;
        while (columns < y.length && y[columns] == y[0]) {
            columns++;
        }
        fields.put("columns", columns);
        fields.put("first", List.of(table.column("x")[0], y[0]));
        fields.put("last", List.of(table.column("x")[columns - 1], y[y.length - 1]));
        for (String name : List.of("packing_fraction", "temperature", "velocity_x", "velocity_y")) {
            if (table.has(name)) {
                List<Float> values = new ArrayList<>();
                for (double value : table.column(name)) {
                    values.add((float) value);
                }
                fields.put(name, values);
            }
        }
        return fields;
    }

    private Table read(String name) throws IOException {
        return Csv.read(folder.resolve(name + ".csv"), MOST_ROWS);
    }

    /** Of the named columns, over the first. A name that ends in * stands for all that start so. */
    private Plot plot(String title, Table table, String... names) {
        List<String> columns = table.columns();
        Plot plot = columns.isEmpty()
                ? new Plot(title, "", new double[0])
                : new Plot(title, columns.get(0), table.column(columns.get(0)));
        boolean anyChanges = false;
        for (String column : columns) {
            boolean isError = column.endsWith("_error") && table.has(column.substring(0, column.length() - 6));
            if (!isError && matches(column, names)) {
                double[] values = table.column(column);
                plot.line(
                        column, values, table.has(column + "_error") ? table.column(column + "_error") : new double[0]);
                anyChanges |= changes(values);
            }
        }
        if (anyChanges) {
            plots.add(plot);
        }
        return plot;
    }

    private static boolean matches(String column, String... names) {
        for (String name : names) {
            if (name.endsWith("*") ? column.startsWith(name.substring(0, name.length() - 1)) : column.equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** By more than rounding. */
    private static boolean changes(double[] values) {
        double first = Double.NaN;
        for (double value : values) {
            first = Double.isNaN(first) ? value : first;
            if (Math.abs(value - first) > 1e-8 * Math.abs(first)) {
                return true;
            }
        }
        return false;
    }
}
