package dev.carom.kernel.cells;

import dev.carom.kernel.Agenda;
import dev.carom.kernel.Branchless;
import dev.carom.kernel.Events;
import dev.carom.kernel.QuickContact;
import dev.carom.kernel.Times;
import dev.carom.kernel.Work;
import dev.carom.store.Bodies;
import dev.carom.store.IntColumn;
import org.jspecify.annotations.Nullable;

/** Runs the screen, solves exactly the pairs that it could not rule out, and stores the first event. */
final class Solver implements AutoCloseable {
    /** Scans before the vector screen is worth loading. A tiny run is over by then. */
    private static final int WORTH_VECTORS = 30_000;

    private static final int SCANS_PER_LOOK = 4096;

    private final Bodies bodies;
    private final Lanes lanes;
    private final Stencils stencils;
    private final Gauge gauge;
    private final Agenda agenda;
    private final Work work;
    private final Screens screens;
    private final @Nullable SlidingRows rows;
    private final Backlog backlog = new Backlog();
    /** Places in the backlog, and then the bodies that it has left undecided. */
    private final IntColumn chosen = new IntColumn();

    private Screen screen;
    private long lookAt = WORTH_VECTORS;

    @SuppressWarnings("NullAway.Init") // Each build enters one.
    private QuickContact quick;

    private boolean general;

    Solver(
            Bodies bodies,
            Lanes lanes,
            Stencils stencils,
            @Nullable SlidingRows rows,
            Gauge gauge,
            Agenda agenda,
            Work work,
            Screens screens) {
        this.rows = rows;
        this.bodies = bodies;
        this.lanes = lanes;
        this.stencils = stencils;
        this.gauge = gauge;
        this.agenda = agenda;
        this.work = work;
        this.screens = screens;
        screen = screens.fastest();
        chosen.makeRoom(Backlog.MOST + 2);
    }

    void enter(QuickContact contact, boolean plainPairs) {
        quick = contact;
        general = !plainPairs;
        backlog.clear();
    }

    /** Returns whether the scan can be screened. */
    boolean list(Scan scan) {
        scan.bounded = scan.bounded && (rows == null ? scan.list(lanes, stencils) : rows.list(scan));
        return scan.bounded;
    }

    void screen(Scan scan) {
        screen.run(lanes.floats(), scan, Scan.FIRST_KEY);
    }

    private void lookForVectors() {
        lookAt = SCANS_PER_LOOK;
        screens.warmUp();
        screen = screens.fastest();
    }

    /** The time of the body's first event, from a scan of all that it can meet. */
    long solve(int body, double now, Scan scan) {
        return solveFrom(body, now, scan, agenda.holdReach(body, gauge.time(scan.horizon, now)));
    }

    /** The same with one more entry, which the screen has not seen. */
    long solveWith(int body, int entry, double now, Scan scan) {
        work.solved++;
        long horizon = agenda.holdReach(body, gauge.time(scan.horizon, now));
        return solveFrom(body, now, scan, agenda.offer(body, entry, agenda.contactTime(body, entry), horizon));
    }

    private long solveFrom(int body, double now, Scan scan, long held) {
        if (--lookAt < 0) {
            lookForVectors();
        }
        return agenda.withLoneEvents(body, solve(body, now, scan, 0, held));
    }

    /** Whether the screen's bound holds for all the body's events, and leaves some time. */
    boolean canWait(int body, Scan scan) {
        return scan.best > Scan.FIRST_KEY + Scan.SLOT_MASK && !agenda.hasLoneEvents(body);
    }

    /** As {@link #solve}, but later. Until then the body has no event. */
    void putOff(int body, double now, Scan scan) {

        int entry = (lanes.tenant(scan.laneOf(scan.best)) & ~Lanes.BOUNDED) + scan.imageStepOf(scan.best);
        backlog.add(
                body,
                bodies.changes(body),
                Branchless.ifNegative((long) scan.best - scan.horizon, entry, Events.REACH),
                gauge.time(scan.best, now),
                gauge.time(scan.second, now));
    }

    Backlog backlog() {
        return backlog;
    }

    /**
     * Solves what was put off. Returns how many bodies it has left {@link #undecided}.
     *
     * @param building whether the queue is yet to be built
     */
    int catchUp(double now, boolean building) {
        solvePairs();
        int open = 0;
        for (long at = 0, end = backlog.end(); at != end; at += Backlog.STEP) {
            int body = backlog.body(at);
            int entry = backlog.entry(at);
            double time = backlog.time(at);
            double runnerUp = backlog.runnerUp(at);
            if (backlog.changes(at) != bodies.changes(body)) {
                continue;
            }
            // Only the horizon may come at the very time of the runner-up.
            if (time > now && Times.bits(time) - Events.oneIfAlone(entry) < Times.bits(runnerUp)) {
                long bits = agenda.holdPlainly(body, entry, Events.partnerOrFirst(entry), time, runnerUp);
                if (building) {
                    agenda.queue().put(Bodies.index(body), bits);
                } else {
                    agenda.schedule(body, bits);
                }
            } else {
                chosen.set(open++, body);
            }
        }
        lookAt -= backlog.end() / Backlog.STEP;
        if (lookAt < 0) {
            lookForVectors();
        }
        backlog.clear();
        return open;
    }

    private void solvePairs() {
        long pairs = 0;
        for (long at = 0, end = backlog.end(); at != end; at += Backlog.STEP) {
            chosen.set(pairs, (int) at);
            pairs += 1 - Events.oneIfAlone(backlog.entry(at));
        }
        work.solved += pairs;
        for (long k = 0; k != pairs; k++) {
            long at = chosen.get(k);
            int body = backlog.body(at);
            backlog.setTime(
                    at, general ? agenda.contactTime(body, backlog.entry(at)) : quick.time(body, backlog.entry(at)));
        }
    }

    /** A body whose winner was a miss or too close to call. It is to be predicted again. */
    int undecided(int number) {
        return chosen.get(number);
    }

    /**
     * Offers every pair of a scan whose bound is not after the event that the body holds by then, and returns the time of
     * that event. The scan must have been screened, if it is bounded.
     *
     * @param imageStep what all its cells have in addition to their own
     */
    long solve(int body, double now, Scan scan, int imageStep, long held) {
        if (!scan.bounded) {
            return solveAll(body, scan, imageStep, held);
        }
        long best = held;
        int key = scan.best;
        while (key < scan.horizon && gauge.time(key, now) <= Times.of(best)) {
            best = offer(body, scan.laneOf(key), imageStep + scan.imageStepOf(key), best);
            if (key == scan.second) {
                screen.run(lanes.floats(), scan, key + 1);
            }
            key = key < scan.best ? scan.best : scan.second;
        }
        agenda.lowerRunnerUp(body, Times.bits(gauge.time(key, now)));
        return best;
    }

    private long solveAll(int body, Scan scan, int imageStep, long held) {
        Mesh mesh = lanes.mesh();
        long best = held;
        for (long at = scan.stencil; at != scan.stencilEnd; at += Stencils.STEP) {
            int neighbour = scan.cell + stencils.step(at);
            int block = mesh.firstBlock(mesh.home(neighbour));
            for (int left = mesh.count(mesh.home(neighbour)); left > 0; left -= Lanes.WIDTH) {
                best = offerBlock(body, block, imageStep + mesh.imageStep(neighbour), best);
                block = lanes.nextBlock(block);
            }
        }
        return best;
    }

    /** Offers every pair in the blocks that a scan has listed. */
    long solveListed(int body, Scan scan, long held) {
        long best = held;
        for (long at = 0; at != scan.end; at += Scan.STEP) {
            best = offerBlock(body, scan.block(at), scan.imageStep(at), best);
        }
        return best;
    }

    private long offerBlock(int body, int block, int imageStep, long held) {
        long best = held;
        for (int lane = block; lane < block + Lanes.WIDTH; lane++) {
            best = offer(body, lane, imageStep, best);
        }
        return best;
    }

    private long offer(int body, int lane, int imageStep, long best) {
        int tenant = lanes.tenant(lane) & ~Lanes.BOUNDED;
        if (lanes.tenant(lane) == Lanes.VACANT || Events.partner(tenant) == body) {
            return best;
        }
        work.solved++;
        return agenda.offer(body, tenant + imageStep, agenda.contactTime(body, tenant + imageStep), best);
    }

    @Override
    public void close() {
        backlog.close();
        chosen.close();
    }
}
