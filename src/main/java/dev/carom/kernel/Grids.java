package dev.carom.kernel;

import dev.carom.grid.Balls;
import dev.carom.grid.CellGrid;
import dev.carom.grid.DenseGrid;
import dev.carom.grid.HashedGrid;
import dev.carom.model.EngineOptions;

/** Builds whichever grid suits the balls of a region, as far as the options leave the choice. */
final class Grids implements AutoCloseable {
    /** Above this many cells a particle, scanning empty cells costs more than hashing. */
    private static final double CELLS_WORTH_SCANNING = Double.parseDouble(System.getProperty("cells", "8"));
    /** Above this many, a dense grid is given up even when it was asked for, to keep memory O(N). */
    private static final double CELLS_WORTH_STORING = 256;

    private static final double CELLS_ALWAYS_STORED = 1 << 20;
    /** The paper's L, as a power of two. */
    private static final int EXCLUSIVE_BUCKET_BITS = 3;

    private final Balls balls;
    private final EngineOptions options;
    private final DenseGrid dense;
    private final HashedGrid hashed;
    private CellGrid current;

    Grids(Balls balls, EngineOptions options) {
        this.balls = balls;
        this.options = options;
        dense = new DenseGrid(balls);
        hashed = new HashedGrid(balls);
        current = dense;
    }

    CellGrid current() {
        return current;
    }

    /** Sorts the balls for searches of the given range; those of the smallest particles span the other length. */
    void build(double smallestDiameter, double range, double smallestRange) {
        double side = DenseGrid.exclusiveSide(smallestDiameter, balls.dimensions());
        if (dense.cellsNeeded(side, range) <= mostDenseCells() && dense.build(side, range)) {
            current = dense;
            return;
        }
        if (options.cutoff() == EngineOptions.Cutoff.GLOBAL) {
            hashed.build(side, EXCLUSIVE_BUCKET_BITS, range);
        } else {
            hashed.build(Math.max(range, smallestRange), 0, range);
        }
        current = hashed;
    }

    private double mostDenseCells() {
        double storable = Math.min(1 << 28, Math.max(CELLS_ALWAYS_STORED, CELLS_WORTH_STORING * balls.count()));
        return switch (options.grid()) {
            case DENSE -> storable;
            case HASHED -> 0;
            case AUTO ->
                options.cutoff() == EngineOptions.Cutoff.GLOBAL
                        ? Math.min(storable, 64.0 * balls.count())
                        : CELLS_WORTH_SCANNING * balls.count();
        };
    }

    @Override
    public void close() {
        dense.close();
        hashed.close();
    }
}
