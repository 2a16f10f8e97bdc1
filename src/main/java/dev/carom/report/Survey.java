package dev.carom.report;

import dev.carom.measure.Cells;
import dev.carom.measure.LocalOrder;
import dev.carom.measure.Window;
import dev.carom.measure.Workers;
import dev.carom.model.Boundary;
import dev.carom.model.Particles;
import java.util.Arrays;

/**
 * Order, density and speed on a coarse grid over the window of a picture, which for spheres is a thin slab.
 *
 * <p>Neighbours are found one band of rows at a time, so that besides the grid it needs one byte for each particle and
 * no copy of the system. A band writes only its own rows, so bands run at once.
 */
final class Survey {
    /** Rows go in pairs into strips, and a strip's number must fit a byte. */
    private static final int MOST_CELLS_ALONG = 480;

    private static final int OUTSIDE = 255;
    private static final double SPACINGS_PER_CELL = 1.5;
    private static final int PARTICLES_PER_BAND = 16_384;
    private static final int LEAST_STRIPS_PER_BAND = 3;

    /** The real part of ψ6, or q6. */
    final Raster order;

    final Raster orderImaginary;
    /** The packing fraction. */
    final Raster density;

    final Raster speed;
    /** The colour of one particle in each cell; the background if it is empty. */
    final byte[] species;

    private final Particles particles;
    private final Window window;
    private final int columns;
    private final int rows;
    private final int strips;
    private final int orderedPerCell;
    private final char[] counts;

    /** The order is that of at most so many particles in each cell. */
    Survey(Particles particles, Window window, double spacing, int orderedPerCell, Workers workers) {
        this.particles = particles;
        this.window = window;
        this.orderedPerCell = orderedPerCell;
        double side =
                Math.max(SPACINGS_PER_CELL * spacing, Math.max(window.length(0), window.length(1)) / MOST_CELLS_ALONG);
        columns = (int) Math.max(1, window.length(0) / side);
        rows = (int) Math.max(1, window.length(1) / side);
        strips = (rows + 1) / 2;
        order = raster();
        orderImaginary = raster();
        density = raster();
        speed = raster();
        species = new byte[columns * rows];
        counts = new char[species.length];
        Window slab = particles.dimensions() == 2 ? window : thickened(2 * spacing);
        byte[] stripOf = new byte[particles.count()];
        int[] perStrip = assignStrips(slab, stripOf);
        int perBand = (int) Math.max(
                LEAST_STRIPS_PER_BAND,
                (long) strips * PARTICLES_PER_BAND / (Arrays.stream(perStrip).sum() + 1L));
        int bands = Math.max(1, strips / perBand);
        workers.inOrder(
                bands,
                band -> surveyBand(slab, band * strips / bands, (band + 1) * strips / bands, stripOf, perStrip),
                done -> {});
        normalise();
    }

    private Raster raster() {
        return new Raster(columns, rows, wraps(0), wraps(1));
    }

    private boolean wraps(int axis) {
        return particles.boundary(axis) == Boundary.PERIODIC;
    }

    private Window thickened(double margin) {
        double low = window.low(2) - margin;
        double high = window.low(2) + window.length(2) + margin;
        return wraps(2)
                ? window.withRange(2, Math.max(0, low), Math.min(particles.size(2), high))
                : window.withRange(2, low, high);
    }

    /** Returns the number of particles in each strip. */
    private int[] assignStrips(Window slab, byte[] stripOf) {
        int[] perStrip = new int[strips];
        boolean flat = particles.dimensions() == 2;
        for (int id = 0; id < stripOf.length; id++) {
            boolean near = !particles.isFixed(id) && (flat || slab.slice(particles.position(id, 2), 2, 1) == 0);
            int row = near ? window.slice(particles.position(id, 1), 1, rows) : -1;
            stripOf[id] = (byte) (row < 0 ? OUTSIDE : row / 2);
            if (row >= 0) {
                perStrip[row / 2]++;
            }
        }
        return perStrip;
    }

    /** Surveys the strips from the first up to the end, with those next to them as neighbours. */
    private boolean surveyBand(Window slab, int first, int end, byte[] stripOf, int[] perStrip) {
        boolean[] wanted = new boolean[OUTSIDE + 1];
        int count = 0;
        for (int strip = first - 1; strip <= end; strip++) {
            int own = Math.floorMod(strip, strips);
            if ((own == strip || wraps(1)) && !wanted[own]) {
                wanted[own] = true;
                count += perStrip[own];
            }
        }
        int[] members = new int[count];
        for (int id = 0, found = 0; found < count; id++) {
            if (wanted[stripOf[id] & 255]) {
                members[found++] = id;
            }
        }
        double height = 2 * window.length(1) / rows;
        Window band = end - first == strips
                ? slab
                : slab.withRange(1, window.low(1) + (first - 1.5) * height, window.low(1) + (end + 1) * height);
        Cells cells = new Cells(particles, members, band);
        LocalOrder local = new LocalOrder(cells);
        for (int slot = 0; slot < cells.count(); slot++) {
            int strip = stripOf[cells.id(slot)] & 255;
            if (strip >= first && strip < end) {
                deposit(cells.id(slot), slot, local);
            }
        }
        return true;
    }

    private void deposit(int id, int slot, LocalOrder local) {
        boolean flat = particles.dimensions() == 2;
        int column = window.slice(particles.position(id, 0), 0, columns);
        if (column < 0 || (!flat && window.slice(particles.position(id, 2), 2, 1) < 0)) {
            return;
        }
        int cell = window.slice(particles.position(id, 1), 1, rows) * columns + column;
        double radius = particles.radius(id);
        density.values[cell] += (float) (Math.PI * radius * radius * (flat ? 1 : 4.0 / 3 * radius));
        species[cell] = (byte) Palette.ofSpecies(particles.species(id));
        if (counts[cell] == Character.MAX_VALUE) {
            return;
        }
        speed.values[cell] += (float) Snapshot.speed(particles, id);
        if (counts[cell]++ < orderedPerCell) {
            double magnitude = local.measure(slot);
            order.values[cell] += (float) (flat ? local.component(0) : magnitude);
            orderImaginary.values[cell] += (float) local.component(1);
        }
    }

    /** Order is smoothed as a sum and then divided, so that empty cells do not dilute it. */
    private void normalise() {
        Raster weight = raster();
        float cellVolume = (float) (window.volume() / counts.length);
        for (int cell = 0; cell < counts.length; cell++) {
            weight.values[cell] = Math.min(orderedPerCell, counts[cell]);
            speed.values[cell] /= Math.max(1, counts[cell]);
            density.values[cell] /= cellVolume;
        }
        for (Raster raster : new Raster[] {weight, order, orderImaginary, density, density}) {
            raster.blur();
        }
        for (int cell = 0; cell < counts.length; cell++) {
            float share = weight.values[cell] > 0 ? 1 / weight.values[cell] : 0;
            order.values[cell] *= share;
            orderImaginary.values[cell] *= share;
        }
    }
}
