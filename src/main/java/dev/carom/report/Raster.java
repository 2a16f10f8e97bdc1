package dev.carom.report;

/** Values on a grid of cells that may close on itself along either axis. */
final class Raster {
    final int columns;
    final int rows;
    final float[] values;
    private final boolean wrapsX;
    private final boolean wrapsY;

    Raster(int columns, int rows, boolean wrapsX, boolean wrapsY) {
        this.columns = columns;
        this.rows = rows;
        this.wrapsX = wrapsX;
        this.wrapsY = wrapsY;
        values = new float[columns * rows];
    }

    /** Gives each cell half its own value and a quarter of each neighbour's, along x and then along y. */
    void blur() {
        for (int row = 0; row < rows; row++) {
            blurLine(row * columns, 1, columns, wrapsX);
        }
        for (int column = 0; column < columns; column++) {
            blurLine(column, columns, rows, wrapsY);
        }
    }

    private void blurLine(int start, int stride, int length, boolean wraps) {
        int last = start + (length - 1) * stride;
        float before = values[wraps ? last : start];
        float beyond = values[wraps ? start : last];
        for (int at = start; at <= last; at += stride) {
            float own = values[at];
            values[at] = (before + 2 * own + (at == last ? beyond : values[at + stride])) / 4;
            before = own;
        }
    }

    /** Interpolates at a point given in fractions of the width and the height. */
    double at(double x, double y) {
        double across = x * columns - 0.5;
        double up = y * rows - 0.5;
        int column = (int) Math.floor(across);
        int row = (int) Math.floor(up);
        double right = across - column;
        double lower = (1 - right) * cell(column, row) + right * cell(column + 1, row);
        double upper = (1 - right) * cell(column, row + 1) + right * cell(column + 1, row + 1);
        return lower + (up - row) * (upper - lower);
    }

    private float cell(int column, int row) {
        return values[inRange(row, rows, wrapsY) * columns + inRange(column, columns, wrapsX)];
    }

    private static int inRange(int index, int length, boolean wraps) {
        if (index >= 0 && index < length) {
            return index;
        }
        return wraps ? Math.floorMod(index, length) : Math.max(0, Math.min(length - 1, index));
    }
}
