package dev.carom.kernel.cells;

import dev.carom.kernel.search.JitWarmUp;
import dev.carom.kernel.search.ScreenKind;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The screens of each kind of system. A vector one is compiled once, for all runs in the process. */
final class CellScreens {
    private static final Map<ScreenKind, JitWarmUp<CellScreen>> BY_KIND = new ConcurrentHashMap<>();
    private static final double[][] SHELLS = {{1}, {0.5, 0.9, 1}, {0.4, 0.6, 0.7, 0.9, 1}};
    private static final int MOST_SCANS = 4;
    private static final int MOST_TASKS = 16;

    private CellScreens() {}

    static JitWarmUp<CellScreen> of(ScreenKind kind) {
        return BY_KIND.computeIfAbsent(kind, CellScreens::create);
    }

    private static JitWarmUp<CellScreen> create(ScreenKind kind) {
        CellScreen scalar = new ScalarCellScreen(kind.spatial(), kind.sized(), kind.stepped());
        List<String> passes = (kind.stepped()
                        ? Stream.of("Measure", "FindShells", "LeaveShells", "Rank", "Reduce")
                        : Stream.of("Measure", "Rank", "Reduce"))
                .map("VectorCellScreen$"::concat)
                .toList();
        return new JitWarmUp<>(
                MethodHandles.lookup(),
                passes,
                CellScreen.class,
                kind,
                scalar,
                CellScreens::inTurn,
                () -> new Vacancies(kind));
    }

    private static CellScreen inTurn(List<CellScreen> passes) {
        CellScreen[] all = passes.toArray(CellScreen[]::new);
        return (lanes, tasks, scans) -> {
            for (CellScreen pass : all) {
                pass.run(lanes, tasks, scans);
            }
        };
    }

    /** Tasks that are all 0, against a vacant block. */
    private static final class Vacancies implements JitWarmUp.Exercise<CellScreen> {
        private final Tasks tasks;
        private final float[] block;

        Vacancies(ScreenKind kind) {
            tasks = new Tasks(new Stencils(2), kind.stepped());
            tasks.end = MOST_TASKS * Tasks.STEP;
            tasks.reserve(tasks.end);
            tasks.clear(0, tasks.end);
            tasks.finish();

            block = Lanes.vacantBlock(kind.spatial(), kind.sized());
        }

        @Override
        public void run(CellScreen screen, int call) {
            tasks.end = call % MOST_TASKS * Tasks.STEP;
            tasks.shells.set(SHELLS[call % SHELLS.length]);
            screen.run(block, tasks, call % MOST_SCANS);
        }

        @Override
        public void close() {
            tasks.close();
            tasks.stencils.close();
        }
    }
}
