package dev.carom.kernel;

import dev.carom.bench.Micro;
import dev.carom.cli.bench.Workloads;
import dev.carom.store.Bodies;
import dev.carom.tiling.LoadedKernel;
import java.lang.reflect.Field;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The kernel's own steps, per particle, in a region of about the size of a tile. */
@OperationsPerInvocation(PredictionBenchmark.COUNT)
public class PredictionBenchmark extends Micro {
    static final int COUNT = 16_384;

    @Param({"disks", "mixture", "spheres"})
    public String system;

    /** Events come in no order of place. */
    private final int[] bodies =
            new SplittableRandom(1).ints(COUNT, 0, COUNT).map(Bodies::handle).toArray();

    private final Delays delays = new Delays();
    private LoadedKernel loaded;
    private Predictor predictor;

    @Setup
    public void load() throws ReflectiveOperationException {
        loaded = new LoadedKernel(
                switch (system) {
                    case "disks" -> Workloads.disks(COUNT, 0.7);
                    case "mixture" -> Workloads.mixture(COUNT);
                    case "spheres" -> Workloads.spheres(COUNT);
                    default -> throw new IllegalArgumentException("There is no system " + system + ".");
                });
        Field field = Kernel.class.getDeclaredField("predictor");
        field.setAccessible(true);
        predictor = (Predictor) field.get(loaded.kernel());
    }

    /** Finds a particle's earliest event from its neighbour list. */
    @Benchmark
    public long predict() {
        double now = loaded.kernel().now();
        long sum = 0;
        for (int body : bodies) {
            sum += predictor.predict(body, 0, now, delays);
        }
        return sum;
    }

    /** Grid, lists, first predictions and queue. */
    @Benchmark
    public void rebuild() {
        loaded.rebuild();
    }

    @TearDown
    public void close() {
        loaded.close();
        delays.close();
    }
}
