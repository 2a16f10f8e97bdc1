package dev.carom.bench;

import dev.carom.Simulation;
import dev.carom.grid.Balls;
import dev.carom.grid.CellGrid;
import dev.carom.grid.DenseGrid;
import dev.carom.grid.Found;
import dev.carom.grid.HashedGrid;
import dev.carom.grid.RowGrid;
import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Building and searching the grids, per disk, for a fluid of about the size of a tile. */
@OperationsPerInvocation(GridBenchmark.COUNT)
public class GridBenchmark extends Micro {
    static final int COUNT = 16_384;
    private static final int BATCH = 64;
    private static final double SIDE = DenseGrid.exclusiveSide(1, 2);

    /** "hashed" has the dense grid's cells, as in the paper; "hashed-coarse" has cells as wide as the search. */
    @Param({"dense", "hashed", "hashed-coarse", "rows"})
    public String kind;

    @Param({"0.7", "0.05"})
    public double packingFraction;

    private final Balls balls = new Balls(2);
    private final DenseGrid dense = new DenseGrid(balls);
    private final HashedGrid hashed = new HashedGrid(balls);
    private final RowGrid rows = new RowGrid(balls);
    private final Found found = new Found();
    private CellGrid grid;
    private double range;

    @Setup
    public void place() {
        // Seven centres lie within this on average, as in the engine's lists.
        range = Math.sqrt(7 / (4 * packingFraction));
        try (Simulation fluid = Simulation.create(
                Workloads.disks(COUNT, packingFraction),
                EngineOptions.defaults().withThreads(1))) {
            fluid.advanceTo(0.5 / (packingFraction * packingFraction));
            Particles particles = fluid.particles();
            balls.reset(COUNT);
            for (int id = 0; id < COUNT; id++) {
                balls.setCentre(id, particles.position(id, 0), particles.position(id, 1), 0);
                balls.setExtent(id, 0.5 * range);
            }
            balls.enclose(0, COUNT);
        }
        grid = kind.equals("dense") ? dense : kind.equals("rows") ? rows : hashed;
        build();
    }

    @Benchmark
    public void build() {
        switch (kind) {
            case "dense" -> dense.build(SIDE, range);
            case "hashed" -> hashed.build(SIDE, 3, range);
            case "rows" -> rows.build(range, 2);
            default -> hashed.build(range, 0, range);
        }
    }

    /** The search of half a mask that fills the neighbour lists. */
    @Benchmark
    public int pairs() {
        int total = 0;
        for (int index = 0; index < COUNT; index += BATCH) {
            total += grid.overlaps(index, index + BATCH, found);
        }
        return total;
    }

    /** The search round one point that follows when a particle leaves its reach. */
    @Benchmark
    public int lookUp() {
        int total = 0;
        for (int index = 0; index < COUNT; index++) {
            total += grid.near(balls.centre(index, 0), balls.centre(index, 1), 0, range, found, 0);
        }
        return total;
    }

    @TearDown
    public void close() {
        dense.close();
        hashed.close();
        rows.close();
        balls.close();
    }
}
