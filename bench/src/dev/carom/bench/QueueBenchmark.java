package dev.carom.bench;

import dev.carom.queue.TournamentTree;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The tree of the paper's method, on the updates that collisions cause. */
public class QueueBenchmark extends Micro {
    private static final int DRAWS = 1 << 12;

    @Param({"2500", "20000", "1048576"})
    public int count;

    private final double[] delays =
            new SplittableRandom(1).doubles(DRAWS).map(u -> -Math.log1p(-u)).toArray();
    private TournamentTree tree;
    private long random = 1;

    @Setup
    public void create() {
        tree = new TournamentTree((leaf, other) -> leaf < other);
        tree.reset(count);
        SplittableRandom start = new SplittableRandom(2);
        for (int particle = 0; particle < count; particle++) {
            tree.update(particle, start.nextExponential());
        }
    }

    /** Takes the earliest event, and gives new times to its particle and to a partner stored near it. */
    @Benchmark
    public int collision() {
        random = random * 6364136223846793005L + 1442695040888963407L;
        int particle = tree.earliest();
        int partner = Math.abs(particle - 1 - (int) (random >>> 58));
        double now = tree.time(particle);
        tree.update(particle, now + delays[(int) (random >>> 44) % DRAWS]);
        tree.update(partner, now + delays[(int) (random >>> 33) % DRAWS]);
        return particle;
    }

    @TearDown
    public void close() {
        tree.close();
    }
}
