package dev.carom.bench.cells;

import dev.carom.Simulation;
import dev.carom.bench.Workloads;
import dev.carom.format.ParticleFiles;
import dev.carom.format.frame.FrameInfo;
import dev.carom.grid.DenseGrid;
import dev.carom.grid.Mask;
import dev.carom.model.EngineOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tests the paper's central claim, that a global cut-off beats cell-crossing events. All engines get the same fluid. */
@Command(
        name = "bench/cells",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Time linked cells, the global cut-off at each mask and the default engine. Prints Markdown.")
public final class CompareEngines implements Callable<Integer> {
    private static final int LARGEST_MASK = 10;
    private static final double[] DISKS_PER_CELL = {0.5, 1, 2};

    @Option(names = "-n", split = ",", description = "Numbers of disks.")
    private List<Integer> counts = List.of(2500, 25_000, 250_000);

    @Option(names = "--phi", split = ",", description = "Packing fractions.")
    private List<Double> packingFractions = List.of(0.15, 0.45, 0.7);

    @Option(names = "--collisions", description = "The fewest collisions in one timing.")
    private int collisions = 500_000;

    private Path start;
    private Contender cells;
    private Contender global;
    private Contender standard;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new CompareEngines()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        start = Files.createTempFile("carom-fluid", ".gsd");
        try (Contender linked = new Contender(Contender.Kind.LINKED_CELLS);
                Contender paper = new Contender(Contender.Kind.GLOBAL_CUTOFF);
                Contender carom = new Contender(Contender.Kind.DEFAULT)) {
            cells = linked;
            global = paper;
            standard = carom;
            warmUp();
            System.out.println(
                    "Millions of collisions a second of CPU time, on one thread. MIN to 10 are the masks of the global cut-off.\n");
            System.out.println(
                    "| φ | N | Linked cells | MIN | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | Default | Best mask / cells | Default / cells |");
            System.out.println("|" + " ---: |".repeat(15));
            for (double packingFraction : packingFractions) {
                for (int count : counts) {
                    System.out.println(row(count, packingFraction));
                }
            }
        } finally {
            Files.deleteIfExists(start);
        }
        return 0;
    }

    /** Takes each engine through the branches of a gas and of a dense fluid, on one tile and on several. */
    private void warmUp() throws IOException {
        for (int count : List.of(counts.get(0), Math.min(60_000, counts.get(counts.size() - 1)))) {
            for (double packingFraction :
                    List.of(packingFractions.get(0), packingFractions.get(packingFractions.size() - 1))) {
                double time = collisions / melt(count, packingFraction);
                cells.rate(start, time, 1);
                global.rate(start, time, 4);
                standard.rate(start, 2 * time, 0);
            }
        }
    }

    /** Writes a fluid to the start file, and returns its collisions per unit time. */
    private double melt(int count, double packingFraction) throws IOException {
        try (Simulation fluid = Simulation.create(Workloads.disks(count, packingFraction), EngineOptions.defaults())) {
            // About the time between a disk's collisions.
            double stride = (1 - packingFraction) * (1 - packingFraction) / (4 * packingFraction);
            fluid.advanceTo(4 * stride);
            long before = fluid.collisions();
            fluid.advanceTo(6 * stride);
            ParticleFiles.write(fluid.particles(), FrameInfo.at(0, 0), start);
            return (fluid.collisions() - before) / (2 * stride);
        }
    }

    private String row(int count, double packingFraction) throws IOException {
        double frequency = melt(count, packingFraction);
        // The first lists cost about a collision a disk, and are inside the timing.
        double time = Math.max(collisions, 2.0 * count) / frequency;
        double linked = 0;
        for (double disksPerCell : DISKS_PER_CELL) {
            linked = Math.max(linked, cells.rate(start, time, disksPerCell));
        }
        List<Double> figures = new ArrayList<>(List.of(linked));
        double bestMask = 0;
        for (int mask = EngineOptions.MASK_MIN; mask <= LARGEST_MASK; mask++) {
            double rate = global.rate(start, Math.max(time, listLife(count, mask)), mask);
            figures.add(rate);
            bestMask = Math.max(bestMask, rate);
        }
        double carom = standard.rate(start, 4 * time, 0);
        figures.addAll(List.of(carom, bestMask / linked, carom / linked));
        StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "| %.2f | %,d |", packingFraction, count));
        figures.forEach(figure -> row.append(String.format(Locale.ROOT, " %.2f |", figure)));
        return row.toString();
    }

    /** A little less than a mask's lists last. A shorter timing would pay for lists that it does not use up. */
    private static double listLife(int count, int mask) {
        double topSpeed = Math.sqrt(2 * Math.log(count)) + 1;
        return (Mask.range(mask) * DenseGrid.exclusiveSide(1, 2) - 1) / (2 * topSpeed);
    }
}
