package dev.carom.tiling.worker;

import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Sum;
import dev.carom.dynamics.World;
import dev.carom.dynamics.walls.PistonFace;
import dev.carom.kernel.Kernel;
import dev.carom.kernel.region.Dynamics;
import dev.carom.kernel.region.Frame;
import dev.carom.kernel.region.Overlap;
import dev.carom.model.EngineOptions;
import dev.carom.model.Side;
import dev.carom.store.Bodies;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;
import dev.carom.tiling.Conditions;
import dev.carom.tiling.RestingTile;
import dev.carom.tiling.TileRun;
import dev.carom.tiling.Verdict;

/** Runs tiles, one after another, in buffers of its own: load, run the kernel, write the owned particles out. */
final class Worker implements AutoCloseable {
    /** A tile with this many times the events it was planned for has been given too long a window. */
    private static final double OVERRUN = 20;

    /** The conditions leave hot spots out, and those can have this many times the events. */
    private static final int HOT = 64;

    private final World world;
    private final ParticleStore store;
    private final Kernel kernel;
    private final Loader loader;
    private final Seams seams;
    private final Activity activity;
    private final boolean spatial;
    private final boolean sized;

    Worker(World world, EngineOptions options, Epoch epoch, ParticleStore store) {
        this.store = store;
        this.world = world;
        kernel = new Kernel(world, options, epoch);
        loader = new Loader(world, kernel.region());
        seams = new Seams(world, kernel.region(), loader);
        activity = new Activity(kernel.region());
        spatial = world.dimensions() == 3;
        sized = world.traits().sized();
    }

    void run(TileRun run) {
        long began = System.nanoTime();
        holdPiston(run);
        if (!loader.load(run, store.pageGroups())) {
            run.verdict = Verdict.TOO_LARGE;
        } else if (kernel.region().bodies().count() > 0) {
            simulate(run);
        } else if (run.piston != null) {
            losePiston(run);
        }
        run.nanos = System.nanoTime() - began;
    }

    /** The last tile on its side does. */
    private void holdPiston(TileRun run) {
        boolean holds = !run.window.epoch().isGrowing()
                && world.physics()
                        .piston()
                        .filter(side -> Double.isInfinite(
                                side.isUpper() ? run.tile.core.high(side.axis()) : run.tile.core.low(side.axis())))
                        .isPresent();
        run.piston = holds ? store.piston() : null;
        kernel.region().holdPiston(run.piston);
    }

    /** Whoever touches the piston must be in the tile's core or a visitor of it, or no seam would show what was missed. */
    private boolean keepPiston(TileRun run, PistonFace piston) {
        Side side = world.physics().piston().orElseThrow();
        run.piston = piston.motion();
        return run.tile.holds(
                side.axis(), side.isUpper() ? world.space().size(side.axis()) - piston.deepest() : piston.deepest());
    }

    private static void losePiston(TileRun run) {
        run.verdict = Verdict.TOO_NARROW;
        run.reached = run.window.start();
    }

    private void simulate(TileRun run) {
        boolean finished = kernel.run(run.window, budget(run), run.log);
        run.work.add(kernel.work());
        run.ownedCollisions = kernel.dynamics().tally().value(Sum.COLLISIONS)
                + kernel.dynamics().tally().value(Sum.STEP_EVENTS);
        run.path = kernel.path();
        run.reached = kernel.now();
        if (!finished) {
            run.verdict = kernel.isStalled() ? Verdict.STALLED : Verdict.TOO_LONG;
        }
        PistonFace piston =
                run.piston == null ? null : kernel.dynamics().walls().piston();
        if (piston != null && !keepPiston(run, piston)) {
            losePiston(run);
        } else if (finished || run.isAlone()) {
            unload(run);
        }
    }

    Overlap deepestOverlap(TileRun run) {
        holdPiston(run);
        if (!loader.load(run, store.pageGroups())) {
            throw new OutOfMemoryError("a tile can hold only " + run.terms.mostBodies() + " particles");
        }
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
        return ((1 << 16) + (long) (bodies * OVERRUN * (2 + planned))) * (run.isNearHotSpot() ? HOT : 1);
    }

    private void unload(TileRun run) {
        Bodies bodies = kernel.region().bodies();
        boolean seamed = !run.isAlone();
        if (seamed) {
            seams.begin(run);
        }
        activity.begin(run);
        for (int from = 0; from < bodies.count(); ) {
            int to = Math.min(bodies.count(), from + Page.CAPACITY);
            if (seamed) {
                seams.add(run, from, to);
            }
            for (from = nextOwned(from, to); from < to; from = nextOwned(from, to)) {
                from = unload(run.pageGroup.pageWithRoom(), from, to, run.reached);
            }
        }
        run.pageGroup.seal();
        activity.describe(run, kernel.work());
        Dynamics dynamics = kernel.dynamics();
        if (seamed && kernel.region().moving() == 0 && kernel.work().cues == 0 && dynamics.leavesAtRest()) {
            dynamics.census().take(bodies, run.reached);
            run.resting = new RestingTile(run, dynamics.tally());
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

        int index = from;
        for (; index < to && !page.isFull(); index++) {
            int body = Bodies.handle(index);
            if (bodies.has(body, Bodies.OWNED)) {
                write(index, page, time);
                activity.add(body);
            }
        }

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

    @Override
    public void close() {
        kernel.close();
        loader.close();
    }
}
