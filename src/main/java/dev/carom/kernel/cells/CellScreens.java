package dev.carom.kernel.cells;

import dev.carom.kernel.search.JitWarmUp;
import dev.carom.kernel.search.ScreenKind;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The screens of each kind of system. A vector one is compiled once, for all runs in the process. */
final class CellScreens {
    private static final Map<ScreenKind, JitWarmUp<CellScreen>> BY_KIND = new ConcurrentHashMap<>();
    private static final double[][] SHELLS = {{1}, {0.5, 0.9, 1}, {0.4, 0.6, 0.7, 0.9, 1}};
    private static final int MOST_SCANS = 4;

    private CellScreens() {}

    static JitWarmUp<CellScreen> of(ScreenKind kind) {
        return BY_KIND.computeIfAbsent(kind, CellScreens::create);
    }

    private static JitWarmUp<CellScreen> create(ScreenKind kind) {
        CellScreen scalar = new ScalarCellScreen(kind.spatial(), kind.sized(), kind.stepped());
        return new JitWarmUp<>(
                MethodHandles.lookup(), "VectorCellScreen", CellScreen.class, kind, scalar, () -> new Vacancies(kind));
    }

    /** Tasks that are all 0, against a vacant block. */
    private static final class Vacancies implements JitWarmUp.Exercise<CellScreen> {
        private final Tasks tasks;
        private final float[] block;

        Vacancies(ScreenKind kind) {
            tasks = new Tasks(kind.stepped());
            tasks.clear(0, tasks.capacity());
            block = Lanes.vacantBlock(kind.spatial(), kind.sized());
        }

        @Override
        public void run(CellScreen screen, int call) {
            for (int number = 0; number < MOST_SCANS; number++) {
                tasks.scans[number].end = number * (call % 3) * Tasks.STEP;
            }
            tasks.shells.set(SHELLS[call % SHELLS.length]);
            screen.run(block, tasks, MOST_SCANS);
        }

        @Override
        public void close() {
            tasks.close();
        }
    }
}
