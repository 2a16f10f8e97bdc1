package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.ExactSums;
import dev.carom.dynamics.Tally;
import dev.carom.kernel.region.Window;
import dev.carom.store.Page;
import java.util.List;
import org.agrona.collections.LongArrayList;

/**
 * The result of a run in which a tile and its halo were at rest. While nothing that moves comes near, it is the result of
 * every later window of the epoch too, and the tile is not loaded. Its seams are checked as ever, so an intruder from
 * further away costs a redo and nothing else.
 */
public final class RestingTile {
    private final Epoch epoch;
    private final List<Page> pages;
    private final LongArrayList census = new LongArrayList();
    private final SeamSums seams;
    private final Conditions seen;

    /** The tally must hold a census of the tile. */
    public RestingTile(TileRun run, Tally tally) {
        epoch = run.window.epoch();
        pages = List.copyOf(run.pageGroup.pages());
        tally.writeTo(census);
        seams = run.seams;
        seen = run.seen;
    }

    boolean holdsIn(Window window) {
        return epoch.equals(window.epoch());
    }

    /** Gives the run its result. */
    void repeat(TileRun run) {
        run.pageGroup.share(pages);
        for (int sample = 0; sample < run.window.sampleTimes().size(); sample++) {
            run.log.addAll(census);
        }
        run.log.addLong(ExactSums.END_OF_ENTRY);
        run.seams = seams;
        run.seen = seen;
        run.resting = this;
    }
}
