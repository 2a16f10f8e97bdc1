package dev.carom.measure.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Numbers in named columns. NaN is a missing value.
 *
 * @param name that of its file, without ".csv"
 */
public record Table(String name, List<String> columns, List<double[]> rows) {
    public boolean has(String column) {
        return columns.contains(column);
    }

    public Table without(Predicate<String> unwanted) {
        int[] kept = IntStream.range(0, columns.size())
                .filter(index -> !unwanted.test(columns.get(index)))
                .toArray();
        return kept.length == columns.size()
                ? this
                : new Table(
                        name,
                        Arrays.stream(kept).mapToObj(columns::get).toList(),
                        rows.stream()
                                .map(row -> Arrays.stream(kept)
                                        .mapToDouble(index -> row[index])
                                        .toArray())
                                .toList());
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
