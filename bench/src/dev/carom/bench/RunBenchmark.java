package dev.carom.bench;

import dev.carom.Simulation;
import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Whole runs on one thread. Time and allocation are per collision. */
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class RunBenchmark extends Micro {
    private static final int BATCH = 100_000;

    @Param({"disks", "gas", "mixture", "column", "spheres"})
    public String system;

    @Param({"2500", "65536"})
    public int count;

    private Simulation simulation;
    private long paidFor;

    @Setup
    public void create() {
        Physics physics = switch (system) {
            case "disks" -> Workloads.disks(count, 0.7);
            case "gas" -> Workloads.disks(count, 0.3);
            case "mixture" -> Workloads.mixture(count);
            case "column" -> Workloads.column(count);
            case "spheres" -> Workloads.spheres(count);
            default -> throw new IllegalArgumentException("There is no system " + system + ".");
        };
        simulation = Simulation.create(physics, EngineOptions.defaults().withThreads(1));
    }

    /** Windows keep their natural length; what one has beyond this batch counts towards the next. */
    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void collision() {
        paidFor += BATCH;
        while (simulation.collisions() < paidFor) {
            simulation.step(Double.MAX_VALUE);
        }
    }

    @TearDown
    public void close() {
        simulation.close();
    }
}
