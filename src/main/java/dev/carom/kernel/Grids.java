package dev.carom.kernel;

import dev.carom.grid.Balls;
import dev.carom.grid.CellGrid;
import dev.carom.grid.DenseGrid;
import dev.carom.grid.HashedGrid;
import dev.carom.model.EngineOptions;

/** Builds whichever grid suits the balls of a region, as far as the options leave the choice. */
final class Grids implements AutoCloseable {
    /** Above this many cells a particle, scanning empty cells costs more than hashing. */
    private static final double CELLS_WORTH_SCANNING = 8;

    private static final double MASK_WORTH_SCANNING = 3.1;
    /** The same for the global cut-off, whose hashed grid has the same small cells. */
    private static final double CELLS_WORTH_CLEARING = 64;
    /** Above this many, a dense grid is given up even when it was asked for, to keep memory O(N). */
    private static final double CELLS_WORTH_STORING = 256;

    private static final double WIDEST_MASK = 12;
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

    /**
     * Sorts the balls for searches of about the given range.
     *
     * @param exclusive whether the centres are those of the bodies, which keep a diameter apart
     */
    void build(double smallestDiameter, double range, boolean exclusive) {
        double side = DenseGrid.exclusiveSide(smallestDiameter, balls.dimensions());
        if (exclusive && suitsDense(dense.cellsNeeded(side, range), range / side) && dense.build(side, range)) {
            current = dense;
            return;
        }
        if (options.cutoff() == EngineOptions.Cutoff.GLOBAL) {
            hashed.build(side, EXCLUSIVE_BUCKET_BITS, range);
        } else {
            hashed.build(range, 0, range);
        }
        current = hashed;
    }

    private boolean suitsDense(double cells, double maskRadius) {
        double perBall = cells / balls.count();
        return switch (options.grid()) {
            case DENSE ->
                maskRadius <= WIDEST_MASK
                        && (cells <= CELLS_ALWAYS_STORED || (perBall <= CELLS_WORTH_STORING && cells <= 1 << 28));
            case HASHED -> false;
            case AUTO ->
                options.cutoff() == EngineOptions.Cutoff.GLOBAL
                        ? perBall <= CELLS_WORTH_CLEARING && cells <= 1 << 28
                        : perBall <= CELLS_WORTH_SCANNING
                                && balls.dimensions() == 2
                                && maskRadius <= MASK_WORTH_SCANNING;
        };
    }

    @Override
    public void close() {
        dense.close();
        hashed.close();
    }
}
