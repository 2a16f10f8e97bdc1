package dev.carom.kernel.cells;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Hands out the fastest screen that is ready for one kind of system. Vector code is hundreds of times slower until the JIT
 * has compiled it, so runs start on the scalar screen while a thread warms the vector one up. Thread-safe.
 */
final class Screens {
    private static final int LEAST_LANES = 4;
    private static final int MOST_LANES = 16;
    private static final int LANES = Math.min(MOST_LANES, VectorModule.lanes());

    static final int BLOCK_WIDTH = Math.max(LEAST_LANES, LANES);

    /** What the JIT makes of a copy depends on what it has seen before, so one that fails is worth another try. */
    private static final int COPIES = 2;

    private static final Map<Screen.Needs, Screens> WITH_VECTORS = new HashMap<>();

    private final Screen.Needs kind;
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile Screen fastest;
    private volatile boolean scalarOnly;

    private Screens(Screen.Needs kind, boolean scalarOnly) {
        this.kind = kind;
        this.scalarOnly = scalarOnly;
        fastest = new ScalarScreen(kind);
    }

    /** The vector screen of a kind is compiled once, for all runs in the process. */
    static synchronized Screens of(Screen.Needs kind, boolean vectorsWanted) {
        if (!vectorsWanted || LANES < LEAST_LANES) {
            return new Screens(kind, true);
        }
        if (!WITH_VECTORS.containsKey(kind)) {
            WITH_VECTORS.put(kind, new Screens(kind, false));
        }
        return WITH_VECTORS.get(kind);
    }

    Screen fastest() {
        return fastest;
    }

    /** Those of the screen that is ready or may become so. */
    int lanes() {
        return scalarOnly ? 1 : BLOCK_WIDTH;
    }

    /** Returns at once. */
    void warmUp() {
        if (!scalarOnly && !started.getAndSet(true)) {
            Thread thread = new Thread(this::train, "carom-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** A new copy of the vector screen, not yet compiled. */
    private Screen defineVectorScreen() throws IOException, ReflectiveOperationException {
        VectorModule.load();
        try (InputStream code = Objects.requireNonNull(
                Screens.class.getResourceAsStream(kind.stepped() ? "VectorShellScreen.class" : "VectorScreen.class"))) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(code.readAllBytes(), kind, true)
                    .lookupClass()
                    .asSubclass(Screen.class)
                    .getDeclaredConstructor()
                    .newInstance();
        }
    }

    /** Returns when the vector screen is ready or given up. */
    void train() {
        try (Drill drill = new Drill(kind)) {
            for (int copy = 0; copy < COPIES; copy++) {
                Screen vector = defineVectorScreen();
                if (drill.train(vector)) {
                    fastest = vector;
                    return;
                }
            }
        } catch (IOException | ReflectiveOperationException | LinkageError unusable) {
            // The scalar path gives the same bits.
        }
        scalarOnly = true;
    }
}
