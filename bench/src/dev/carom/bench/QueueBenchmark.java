package dev.carom.bench;

import dev.carom.queue.EventQueue;
import java.lang.reflect.Field;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The tree against the calendar, on the updates that collisions cause. */
public class QueueBenchmark extends Micro {
    private static final int DRAWS = 1 << 12;
    /** In mean delays. The calendar takes its first length of day from the window, so that must be finite. */
    private static final double WINDOW = 50;

    @Param({"tree", "calendar"})
    public String kind;

    @Param({"2500", "20000", "1048576"})
    public int count;

    private final double[] delays =
            new SplittableRandom(1).doubles(DRAWS).map(u -> -Math.log1p(-u)).toArray();
    private EventQueue queue;
    private long random = 1;

    @Setup
    public void create() {
        queue = new EventQueue(new ByIndex(), kind.equals("tree"));
        fill();
    }

    private void fill() {
        queue.reset(count, 2 * WINDOW);
        SplittableRandom start = new SplittableRandom(2);
        for (int particle = 0; particle < count; particle++) {
            queue.put(particle, Double.doubleToRawLongBits(-Math.log1p(-start.nextDouble())));
        }
        queue.build();
    }

    /** Takes the earliest event, and gives new times to its particle and to a partner stored near it. */
    @Benchmark
    public int collision() {
        random = random * 6364136223846793005L + 1442695040888963407L;
        int particle = queue.earliest();
        int partner = Math.abs(particle - 1 - (int) (random >>> 58));
        double now = queue.time(particle);
        queue.pass(particle);
        queue.update(particle, Double.doubleToRawLongBits(now + delays[(int) (random >>> 44) % DRAWS]));
        queue.update(partner, Double.doubleToRawLongBits(now + delays[(int) (random >>> 33) % DRAWS]));
        if (now > WINDOW) {
            fill();
        }
        return particle;
    }

    @TearDown
    public void close() throws ReflectiveOperationException {
        queue.close();
        Field byCalendar = EventQueue.class.getDeclaredField("byCalendar");
        byCalendar.setAccessible(true);
        if (kind.equals("calendar") && !byCalendar.getBoolean(queue)) {
            throw new IllegalStateException("The calendar gave up, so this timed the tree.");
        }
    }
}
