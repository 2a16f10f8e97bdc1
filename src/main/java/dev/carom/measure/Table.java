package dev.carom.measure;

import java.util.List;

/**
 * Numbers in named columns. NaN is a missing value.
 *
 * @param name that of its file, without ".csv"
 */
public record Table(String name, List<String> columns, List<double[]> rows) {
    public boolean has(String column) {
        return columns.contains(column);
    }

    public double[] column(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new IllegalArgumentException(name + " has no column " + column);
        }
        double[] values = new double[rows.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = rows.get(row)[index];
        }
        return values;
    }
}
