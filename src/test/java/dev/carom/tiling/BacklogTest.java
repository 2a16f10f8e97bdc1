package dev.carom.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.carom.dynamics.Space;
import dev.carom.engine.Engine;
import dev.carom.engine.InitialState;
import dev.carom.engine.State;
import dev.carom.kernel.region.Window;
import dev.carom.model.Boundary;
import dev.carom.model.EngineOptions;
import dev.carom.model.Physics;
import dev.carom.setup.Starts;
import dev.carom.store.Bounds;
import dev.carom.store.PageGroup;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
    /** Six slabs, of which the oldest run always returns first. The fourth to start is a redo of the first. */
    @ParameterizedTest
    @CsvSource({"PERIODIC, 1, 0 5 1 0 2 3 4", "PERIODIC, 2, 0 2 5 0 3 1 4", "WALLS, 2, 0 5 1 0 2 4 3"})
    void neighboursRunApartAndARedoGoesFirst(Boundary boundary, int capacity, String expected) {
        Physics physics =
                Physics.builder().count(10).size(60, 60).boundary(1, boundary).build();
        try (Engine engine = new Engine(InitialState.of(physics, Starts.generate(physics)), EngineOptions.defaults())) {
            State state = engine.state();
            Space space = state.world().space();
            Terms terms = Terms.ofOneTile(space, new Window(state.epoch(), 0, 1, List.of()), List.of());
            Backlog backlog = new Backlog(space, capacity);
            for (int number : new int[] {0, 5, 1, 2, 3, 4}) {
                backlog.add(slab(state, terms, number, 0));
            }
            List<TileRun> started = new ArrayList<>();
            while (!backlog.isEmpty()) {
                if (started.size() >= capacity) {
                    backlog.returned(started.get(started.size() - capacity));
                }
                if (started.size() == 3) {
                    backlog.add(slab(state, terms, 0, 1));
                }
                started.add(backlog.take());
            }
            assertThat(started.stream().map(run -> String.valueOf(run.tile.number)))
                    .containsExactly(expected.split(" ", -1));
        }
    }

    private static TileRun slab(State state, Terms terms, int number, int attempt) {
        Bounds core = Tile.everywhere(state.world().space());
        core.set(1, number == 0 ? core.low(1) : 10 * number, number == 5 ? core.high(1) : 10 * number + 10);
        return new TileRun(
                terms,
                new Tile(number, core, new Conditions()),
                new Halo(2, 0, 0, 1),
                attempt,
                null,
                new PageGroup(state.store().pool()));
    }
}
