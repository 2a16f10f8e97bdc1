package dev.carom.kernel;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.World;
import dev.carom.kernel.cells.CellSearch;
import dev.carom.kernel.lists.ListSearch;
import dev.carom.model.EngineOptions;
import org.jspecify.annotations.Nullable;

/** Builds whichever search suits a region, as far as the options leave the choice. Each is made when first needed. */
final class Searches implements AutoCloseable {
    private final World world;
    private final EngineOptions options;
    private final Region region;
    private final Agenda agenda;
    private final Work work;
    private final boolean cellsAllowed;
    private @Nullable CellSearch cells;
    private @Nullable ListSearch lists;
    /** Cells have turned out not to suit the present window. */
    private boolean listed;

    Searches(World world, EngineOptions options, Region region, Agenda agenda, Work work) {
        this.world = world;
        this.options = options;
        this.region = region;
        this.agenda = agenda;
        this.work = work;

        cellsAllowed =
                options.cutoff() == EngineOptions.Cutoff.PER_PARTICLE && options.grid() == EngineOptions.Grid.AUTO;
    }

    void enter() {
        listed = false;
    }

    /** Puts every body's first event into the queue. */
    Search build(Window window, Dynamics dynamics, double now) {
        if (!listed) {
            if (cellsAllowed && cells(dynamics).build(dynamics, now, window.end())) {
                return cells(dynamics);
            }
            listed = true;
            lists(window).enter(window);
        }
        lists(window).build(dynamics, now, window.end());
        return lists(window);
    }

    private CellSearch cells(Dynamics dynamics) {
        if (cells == null) {
            cells = new CellSearch(world, options, region, agenda, work, dynamics);
        }
        return cells;
    }

    ListSearch lists(Window window) {
        if (lists == null) {
            lists = new ListSearch(world, options, region, agenda, work, window);
        }
        return lists;
    }

    @Override
    public void close() {
        if (cells != null) {
            cells.close();
        }
        if (lists != null) {
            lists.close();
        }
    }
}
