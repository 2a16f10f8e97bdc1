package dev.carom.measure.melting;

import dev.carom.measure.structure.Fourier;
import java.util.Arrays;
import java.util.Collections;

/** Complex values on a periodic grid whose sides are powers of two. */
final class Plane {
    final int columns;
    final int rows;
    private final double[][] real;
    private final double[][] imaginary;

    Plane(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        real = new double[rows][columns];
        imaginary = new double[rows][columns];
    }

    void clear() {
        for (int row = 0; row < rows; row++) {
            Arrays.fill(real[row], 0);
            Arrays.fill(imaginary[row], 0);
        }
    }

    /** At the point nearest to a place that is given in shares of the sides. */
    void add(double x, double y, double realPart, double imaginaryPart) {
        int column = (int) (x * columns + 0.5) & (columns - 1);
        int row = (int) (y * rows + 0.5) & (rows - 1);
        real[row][column] += realPart;
        imaginary[row][column] += imaginaryPart;
    }

    /** Indices wrap round. */
    double real(int column, int row) {
        return real[row & (rows - 1)][column & (columns - 1)];
    }

    /** Replaces the values by the squared magnitudes of their transform. */
    void toPower() {
        transform();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                real[row][column] =
                        real[row][column] * real[row][column] + imaginary[row][column] * imaginary[row][column];
                imaginary[row][column] = 0;
            }
        }
    }

    /** Moves what is at these indices to the origin, if the values are real. */
    void recentre(int column, int row) {
        Collections.rotate(Arrays.asList(real), -row);
        for (double[] line : real) {
            double[] before = line.clone();
            Arrays.setAll(line, at -> before[(at + column) & (columns - 1)]);
        }
    }

    void transform() {
        for (int row = 0; row < rows; row++) {
            Fourier.transform(real[row], imaginary[row]);
        }
        double[] downReal = new double[rows];
        double[] downImaginary = new double[rows];
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                downReal[row] = real[row][column];
                downImaginary[row] = imaginary[row][column];
            }
            Fourier.transform(downReal, downImaginary);
            for (int row = 0; row < rows; row++) {
                real[row][column] = downReal[row];
                imaginary[row][column] = downImaginary[row];
            }
        }
    }
}
