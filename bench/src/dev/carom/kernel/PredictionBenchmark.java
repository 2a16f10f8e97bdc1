package dev.carom.kernel;

import dev.carom.bench.Micro;
import dev.carom.bench.Workloads;
import dev.carom.store.Bodies;
import dev.carom.tiling.LoadedKernel;
import java.lang.reflect.Field;
import java.util.stream.IntStream;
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
            IntStream.range(0, COUNT).map(k -> Bodies.handle(k * 7919 % COUNT)).toArray();

    private LoadedKernel loaded;
    private Search search;

    @Setup
    public void load() throws ReflectiveOperationException {
        loaded = new LoadedKernel(
                switch (system) {
                    case "disks" -> Workloads.disks(COUNT, 0.7);
                    case "mixture" -> Workloads.mixture(COUNT);
                    case "spheres" -> Workloads.spheres(COUNT);
                    default -> throw new IllegalArgumentException("There is no system " + system + ".");
                });
        Field field = Kernel.class.getDeclaredField("search");
        field.setAccessible(true);
        search = (Search) field.get(loaded.kernel());
    }

    /** Finds a particle's earliest event, and enters it in the queue. */
    @Benchmark
    public void predict() {
        double now = loaded.kernel().now();
        for (int body : bodies) {
            search.review(body, now);
            if (search.deadline() <= now) {
                search.catchUp(now);
            }
        }
        search.catchUp(now);
    }

    /** Cells or lists, first predictions and queue. */
    @Benchmark
    public void rebuild() {
        loaded.rebuild();
    }

    @TearDown
    public void close() {
        loaded.close();
    }
}
