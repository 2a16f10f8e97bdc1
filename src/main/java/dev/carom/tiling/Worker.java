package dev.carom.tiling;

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

    private final World world;
    private final ParticleStore store;
    private final Kernel kernel;
    private final Loader loader;
    private final Seams seams;
    private final boolean spatial;

    Worker(World world, EngineOptions options, Epoch epoch, ParticleStore store) {
        this.world = world;
        this.store = store;
        kernel = new Kernel(world, options, epoch);
        loader = new Loader(world, kernel.region());
        seams = new Seams(world, kernel.region(), loader);
        spatial = world.dimensions() == 3;
    }

    void run(TileRun run) {
        loader.load(run, store.parcels());
        if (kernel.region().bodies().count() == 0) {
            return;
        }
        boolean finished = kernel.run(run.window, budget(run), run.log);
        run.work.add(kernel.work());
        run.reached = kernel.now();
        if (!finished && !run.isAlone()) {
            run.verdict = TileRun.Verdict.TOO_LONG;
        } else {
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
            return Math.max(1 << 19, 24 * bodies);
        }
        Conditions expected = run.tile.conditions;
        double planned = (expected.rate + expected.rebuildRate) * run.window.length();
        return (1 << 16) + (long) (bodies * OVERRUN * (2 + planned));
    }

    private void unload(TileRun run) {
        Bodies bodies = kernel.region().bodies();
        Frame frame = kernel.region().frame();
        Flight flight = kernel.dynamics().flight();
        boolean seamed = !run.isAlone();
        boolean sized = world.traits().sized();
        double time = run.reached;
        if (seamed) {
            seams.begin(run);
        }
        int owned = 0;
        long changes = 0;
        long changesSquared = 0;
        for (int index = 0; index < bodies.count(); index++) {
            int body = Bodies.handle(index);
            boolean retired = bodies.has(body, Bodies.RETIRED);
            double x = frame.local(index, 0, retired ? bodies.anchor(body, 0) : flight.position(body, 0, time));
            double y = frame.local(index, 1, retired ? bodies.anchor(body, 1) : flight.position(body, 1, time));
            double z = spatial
                    ? frame.local(index, 2, retired ? bodies.anchor(body, 2) : flight.position(body, 2, time))
                    : 0;
            if (seamed) {
                seams.add(run, flight, index, x, y, z);
            }
            if (bodies.has(body, Bodies.OWNED)) {
                Page page = run.parcel.pageWithRoom();
                bodies.unload(body, page, sized ? loader.sourcePage(index).radius(loader.sourceSlot(index)) : 0);
                page.bounds().include(0, x);
                page.bounds().include(1, y);
                page.bounds().include(2, z);
                owned++;
                changes += bodies.changes(body);
                changesSquared += (long) bodies.changes(body) * bodies.changes(body);
            }
        }
        run.parcel.seal();
        describe(run, owned, changes, changesSquared);
    }

    private void describe(TileRun run, int owned, long changes, long changesSquared) {
        double length = Math.max(run.reached - run.window.start(), Double.MIN_NORMAL);
        Conditions seen = run.seen;
        seen.owned = owned;
        seen.rate = (double) changes / Math.max(1, owned) / length;
        // The one taken off is what chance alone adds to the ratio.
        seen.busyRate = Math.max(seen.rate, ((double) changesSquared / (double) Math.max(1, changes) - 1) / length);
        double builds =
                (double) kernel.work().anchored / kernel.region().bodies().count();
        // The last lists were on average half used up.
        seen.rebuildRate = builds > 1 ? (builds - 0.5) / length : 0;
        seen.speed = kernel.region().speed();
        seen.density = kernel.region().density();
    }

    @Override
    public void close() {
        kernel.close();
        loader.close();
    }
}
