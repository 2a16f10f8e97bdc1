package dev.carom.kernel.cells;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.concurrent.locks.LockSupport;

/** Runs a screen on made-up scans until the JIT has compiled it, which shows in that its vectors are no longer objects. */
final class Drill implements AutoCloseable {
    private static final int BATCH = 200;
    private static final int MOST_BLOCKS = 4;
    /** Less than one boxed vector a scan, and more than asking takes. */
    private static final long FEW_BYTES = 16 * BATCH;
    /** By then the JIT has had enough calls, and only needs the processor. */
    private static final int BUSY_BATCHES = 25;

    /** Half a minute, since the compiler may have to wait on a busy machine. */
    private static final int MOST_BATCHES = 3000;

    private static final long PAUSE_NANOS = 10_000_000;

    private static final double[][] SHELLS = {{1}, {0.5, 0.9, 1}, {0.4, 0.6, 0.7, 0.9, 1}};

    private final Scan scan;
    private final float[] block;

    Drill(Screen.Needs kind) {
        scan = new Scan(new Shells(kind.stepped()));
        block = Lanes.vacantBlock(kind.spatial(), kind.sized());
    }

    /** Returns false if the screen keeps allocating, as it does without the optimising compiler. */
    boolean train(Screen screen) throws ReflectiveOperationException {
        Method allocated = Class.forName("com.sun.management.ThreadMXBean").getMethod("getCurrentThreadAllocatedBytes");
        Object threads = ManagementFactory.getThreadMXBean();
        for (int batch = 0; batch < MOST_BATCHES; batch++) {
            long before = (long) allocated.invoke(threads);
            run(screen);
            if (before >= 0 && (long) allocated.invoke(threads) - before < FEW_BYTES) {
                return true;
            }
            if (batch > BUSY_BATCHES) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return false;
    }

    /** Takes every path from the start, so that the screen is compiled once and for good. */
    private void run(Screen screen) {
        for (int k = 0; k < BATCH; k++) {
            scan.end = k % MOST_BLOCKS * Scan.STEP;
            scan.shells.set(SHELLS[k % SHELLS.length]);
            screen.run(block, scan, Scan.FIRST_KEY);
        }
    }

    @Override
    public void close() {
        scan.close();
    }
}
