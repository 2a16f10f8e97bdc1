package dev.carom.kernel.lists;

import dev.carom.kernel.search.JitWarmUp;
import dev.carom.kernel.search.ScreenKind;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The screens of each kind of system. A vector one is compiled once, for all runs in the process. */
final class ListScreens {
    private static final Map<ScreenKind, JitWarmUp<ListScreen>> BY_KIND = new ConcurrentHashMap<>();

    private ListScreens() {}

    static JitWarmUp<ListScreen> of(ScreenKind kind) {
        return BY_KIND.computeIfAbsent(kind, ListScreens::create);
    }

    private static JitWarmUp<ListScreen> create(ScreenKind kind) {
        return new JitWarmUp<>(
                MethodHandles.lookup(),
                "VectorListScreen",
                ListScreen.class,
                kind,
                new ScalarListScreen(kind.spatial(), kind.sized()),
                () -> {
                    ListRows rows = new ListRows();
                    return (screen, call) -> screen.run(rows, 0, ListRows.LANES);
                });
    }
}
