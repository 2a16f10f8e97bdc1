package dev.carom.kernel;

import dev.carom.bench.Micro;
import dev.carom.bench.Workloads;
import dev.carom.kernel.region.Events;
import dev.carom.kernel.search.EventList;
import dev.carom.kernel.search.Search;
import dev.carom.store.Bodies;
import dev.carom.tiling.LoadedKernel;
import java.lang.reflect.Field;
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

    private final EventList reviews = new EventList();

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
        reviews.makeRoom(COUNT);
        for (int k = 0; k < COUNT; k++) {
            // Events come in no order of place.
            reviews.add(
                    Bodies.handle(k * 7919 % COUNT),
                    Events.REVIEW,
                    loaded.kernel().now());
        }
    }

    /** Finds a particle's earliest event, as one of a batch. */
    @Benchmark
    public void predict() {
        long atOnce = Search.MOST_AT_ONCE * EventList.STEP;
        for (long from = 0; from != reviews.end(); from += atOnce) {
            search.predict(reviews, from, from + atOnce);
        }
    }

    /** Cells or lists, first predictions and calendar. */
    @Benchmark
    public void rebuild() {
        loaded.rebuild();
    }

    @TearDown
    public void close() {
        loaded.close();
        reviews.close();
    }
}
