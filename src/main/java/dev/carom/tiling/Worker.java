package dev.carom.tiling;

import dev.carom.dynamics.Dynamics;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.World;
import dev.carom.kernel.Frame;
import dev.carom.kernel.Kernel;
import dev.carom.kernel.Overlap;
import dev.carom.model.EngineOptions;
import dev.carom.store.Bodies;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;

/** Runs tiles, one after another, in buffers of its own: load, run the kernel, write the owned particles out. */
final class Worker implements AutoCloseable {
    /** A tile with this many times the events it was planned for has been given too long a window. */
    private static final double OVERRUN = 20;

    private final ParticleStore store;
    private final Kernel kernel;
    private final Loader loader;
    private final Seams seams;
    private final boolean spatial;
    private final boolean sized;
    private int owned;
    private int moving;
    private long changes;
    private long changesSquared;

    Worker(World world, EngineOptions options, Epoch epoch, ParticleStore store) {
        this.store = store;
        kernel = new Kernel(world, options, epoch);
        loader = new Loader(world, kernel.region());
        seams = new Seams(world, kernel.region(), loader);
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
    }

    void run(TileRun run) {
        loader.load(run, store.parcels());
        if (kernel.region().bodies().count() == 0) {
            return;
        }
        boolean finished = kernel.run(run.window, budget(run), run.log);
        run.work.add(kernel.work());
        run.reached = kernel.now();
        if (!finished) {
            run.verdict = kernel.isStalled() ? TileRun.Verdict.STALLED : TileRun.Verdict.TOO_LONG;
        }
        if (finished || run.isAlone()) {
            unload(run);
        }
    }

    Overlap deepestOverlap(TileRun run) {
        loader.load(run, store.parcels());
        return kernel.region().bodies().count() == 0 ? Overlap.NONE : kernel.deepestOverlap(run.window);
    }

    /** A tile on its own simply stops where its budget ends, which is how a stall comes to light. */
    private long budget(TileRun run) {
        long bodies = kernel.region().bodies().count();
        if (run.isAlone()) {
            // Stopping costs a loading, so a middling system gets a whole epoch, if that takes no more than a second or
            // so.
            return Math.max(Math.max(1 << 19, 24 * bodies), Math.min(1 << 22, 256 * bodies));
        }
        Conditions expected = run.tile.conditions;
        double planned = (expected.rate + expected.reachRate + expected.rebuildRate) * run.window.length();
        return (1 << 16) + (long) (bodies * OVERRUN * (2 + planned));
    }

    private void unload(TileRun run) {
        Bodies bodies = kernel.region().bodies();
        boolean seamed = !run.isAlone();
        if (seamed) {
            seams.begin(run);
        }
        owned = 0;
        moving = 0;
        changes = 0;
        changesSquared = 0;
        for (int from = 0; from < bodies.count(); ) {
            int to = Math.min(bodies.count(), from + Page.CAPACITY);
            if (seamed) {
                seams.add(run, from, to);
            }
            for (from = nextOwned(from, to); from < to; from = nextOwned(from, to)) {
                from = unload(run.parcel.pageWithRoom(), from, to, run.reached);
            }
        }
        run.parcel.seal();
        describe(run);
        Dynamics dynamics = kernel.dynamics();
        if (seamed && kernel.region().moving() == 0 && kernel.work().cues == 0 && dynamics.leavesAtRest()) {
            dynamics.census().take(run.reached);
            run.lull = new Lull(run, dynamics.tally());
        }
    }

    private int nextOwned(int from, int to) {
        int index = from;
        while (index < to && !kernel.region().bodies().has(Bodies.handle(index), Bodies.OWNED)) {
            index++;
        }
        return index;
    }

    /** Writes the owned bodies of a stretch of indices until the page is full, and returns where it stopped. */
    private int unload(Page page, int from, int to, double time) {
        Bodies bodies = kernel.region().bodies();
        boolean still = page.count() == 0 || page.isStill();
        int movingBefore = moving;
        int index = from;
        for (; index < to && !page.isFull(); index++) {
            int body = Bodies.handle(index);
            if (bodies.has(body, Bodies.OWNED)) {
                write(index, page, time);
                owned++;
                moving += bodies.isAtRest(body) ? 0 : 1;
                changes += bodies.changes(body);
                changesSquared += (long) bodies.changes(body) * bodies.changes(body);
            }
        }
        page.setStill(still && moving == movingBefore);
        return index;
    }

    private void write(int index, Page page, double time) {
        Frame frame = kernel.region().frame();
        Flight flight = kernel.dynamics().flight();
        int body = Bodies.handle(index);
        page.bounds()
                .include(
                        frame.local(index, 0, flight.position(body, 0, time)),
                        frame.local(index, 1, flight.position(body, 1, time)),
                        spatial ? frame.local(index, 2, flight.position(body, 2, time)) : 0);
        kernel.region()
                .bodies()
                .unload(body, page, sized ? loader.sourcePage(index).radius(loader.sourceSlot(index)) : 0);
    }

    private void describe(TileRun run) {
        double length = Math.max(run.reached - run.window.start(), Double.MIN_NORMAL);
        Conditions seen = run.seen;
        seen.owned = owned;
        seen.movingShare = (double) moving / Math.max(1, owned);
        seen.rate = (double) changes / Math.max(1, moving) / length;
        seen.reachRate = (double) kernel.work().reachEvents
                / Math.max(1, Math.max(moving, kernel.region().moving()))
                / length;
        // The one taken off is what chance alone adds to the ratio.
        seen.busyRate = Math.max(seen.rate, ((double) changesSquared / (double) Math.max(1, changes) - 1) / length);
        double builds =
                (double) kernel.work().anchored / kernel.region().bodies().count();
        // The last lists were on average half used up.
        seen.rebuildRate = builds > 1 ? (builds - 0.5) / length : 0;
        seen.inCells = kernel.work().screened > 0;
        seen.speed = kernel.region().speed();
        seen.density = kernel.region().density();
    }

    @Override
    public void close() {
        kernel.close();
        loader.close();
    }
}
