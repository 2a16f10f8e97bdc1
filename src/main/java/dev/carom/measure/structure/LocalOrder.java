package dev.carom.measure.structure;

import dev.carom.grid.near.NearSearch;
import dev.carom.grid.near.SortedCells;
import java.util.Arrays;

/**
 * The sixfold order of the bonds from one particle to its nearest neighbours: ψ6 over six of them in two dimensions,
 * Steinhardt's q6m over twelve in three. Either is held as real components whose norm is |ψ6| or q6, so an average of
 * components over particles gives the global order. For one thread.
 */
public final class LocalOrder {
    /** The m-th derivative of the Legendre polynomial P6, times 16, by falling powers of z². */
    private static final double[][] LEGENDRE = {
        {231, -315, 105, -5}, {1386, -1260, 210}, {6930, -3780, 210}, {27720, -7560}, {83160, -7560}, {166320}, {166320}
    };
    /** (6 + m)! / (6 − m)!, halved above m = 0 since each such term stands for −m too. */
    private static final double[] NORMS = {1, 21, 840, 30240, 907200, 19958400, 239500800};

    private final NearSearch neighbours;
    private final boolean planar;
    private final double[] components;

    public LocalOrder(SortedCells cells) {
        neighbours = new NearSearch(cells);
        planar = cells.dimensions() == 2;
        components = new double[components(cells.dimensions())];
    }

    static int components(int dimensions) {
        return dimensions == 2 ? 2 : 2 * LEGENDRE.length;
    }

    /** Returns |ψ6| or q6 of the particle in the slot. A missing neighbour counts as no order. */
    public double measure(int slot) {
        int bonds = planar ? 6 : 12;
        neighbours.findNearest(slot, bonds);
        Arrays.fill(components, 0);
        for (int bond = 0; bond < neighbours.count(); bond++) {
            if (neighbours.squaredDistance(bond) == 0) {
                continue;
            }
            if (planar) {
                addPlanar(bond, 1.0 / bonds);
            } else {
                addSpatial(bond, 1.0 / bonds);
            }
        }
        return norm(components, components.length);
    }

    /** Of the last particle measured. In two dimensions, 0 and 1 are the real and imaginary parts of ψ6. */
    public double component(int index) {
        return components[index];
    }

    static double norm(double[] components, int length) {
        double squared = 0;
        for (int index = 0; index < length; index++) {
            squared += components[index] * components[index];
        }
        return Math.sqrt(squared);
    }

    private void addPlanar(int bond, double weight) {
        double x = neighbours.separation(bond, 0);
        double y = neighbours.separation(bond, 1);
        double inverse = 1 / neighbours.squaredDistance(bond);
        double cosineOfDouble = (x * x - y * y) * inverse;
        double sineOfDouble = 2 * x * y * inverse;
        components[0] += weight * cosineOfDouble * (4 * cosineOfDouble * cosineOfDouble - 3);
        components[1] += weight * sineOfDouble * (3 - 4 * sineOfDouble * sineOfDouble);
    }

    private void addSpatial(int bond, double weight) {
        double inverse = 1 / Math.sqrt(neighbours.squaredDistance(bond));
        double x = neighbours.separation(bond, 0) * inverse;
        double y = neighbours.separation(bond, 1) * inverse;
        double z = neighbours.separation(bond, 2) * inverse;
        // (x + iy)^m
        double real = 1;
        double imaginary = 0;
        for (int m = 0; m < LEGENDRE.length; m++) {
            double polynomial = 0;
            for (double coefficient : LEGENDRE[m]) {
                polynomial = polynomial * z * z + coefficient;
            }
            double amplitude = weight * polynomial * (m % 2 == 1 ? z : 1) / (16 * Math.sqrt(NORMS[m]));
            components[2 * m] += amplitude * real;
            components[2 * m + 1] += amplitude * imaginary;
            double next = real * x - imaginary * y;
            imaginary = real * y + imaginary * x;
            real = next;
        }
    }
}
