package dev.carom.engine;

import dev.carom.dynamics.Census;
import dev.carom.dynamics.Epoch;
import dev.carom.dynamics.Flight;
import dev.carom.dynamics.Sum;
import dev.carom.dynamics.Tally;
import dev.carom.dynamics.World;
import dev.carom.dynamics.stress.StressSums;
import dev.carom.engine.swaps.SwapCount;
import dev.carom.model.Side;
import dev.carom.model.Wall;
import dev.carom.store.Bounds;
import dev.carom.store.Page;
import dev.carom.store.ParticleStore;
import dev.carom.tiling.Crew;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that a run needs to go on: the particles, the epoch and the totals so far. */
public final class State implements AutoCloseable {
    /** Fewer are not worth waking a thread for. */
    private static final int LEAST_PAGES_PER_THREAD = 32;

    final World world;
    final ParticleStore store;
    Epoch epoch;
    /** The run's time. The clock is this less the epoch's start, or within rounding of that. */
    double time;

    double clock;
    /** The events of this epoch. */
    Tally tally;
    /** The events of all earlier epochs. */
    final double[] totals;

    /** With that of the spins. */
    double initialKinetic;

    double initialPotential;

    SwapCount swaps = SwapCount.NONE;
    Crew crew = Crew.ALONE;

    /** Where the stress of collisions goes. They belong to a measurement, which saves them. */
    List<StressSums> stress = List.of();

    /** It is not saved. */
    @Nullable
    GrowthStep lastGrowthStep;

    State(World world, ParticleStore store, Epoch epoch) {
        this.world = world;
        this.store = store;
        this.epoch = epoch;
        tally = new Tally(world, epoch);
        totals = new double[tally.size()];
    }

    public World world() {
        return world;
    }

    public ParticleStore store() {
        return store;
    }

    public Epoch epoch() {
        return epoch;
    }

    public double time() {
        return time;
    }

    public double clock() {
        return clock;
    }

    /** Pair collisions since time 0. */
    public long collisions() {
        return epoch.isGrowing() ? 0 : (long) (totals[Sum.COLLISIONS] + tally.value(Sum.COLLISIONS));
    }

    /** With the events at steps. */
    public long pairEvents() {
        return collisions() + (long) (totals[Sum.STEP_EVENTS] + tally.value(Sum.STEP_EVENTS));
    }

    /** Whether friction has ever led to a collapse. */
    boolean hasCollapsed() {
        return totals[Sum.COLLAPSES] + tally.value(Sum.COLLAPSES) > 0;
    }

    /** It shares no memory with this one. */
    public State copy() {
        State twin = new State(world, store.copy(), epoch);
        twin.time = time;
        twin.clock = clock;
        twin.tally = new Tally(tally);
        System.arraycopy(totals, 0, twin.totals, 0, totals.length);
        twin.swaps = swaps;
        twin.initialKinetic = initialKinetic;
        twin.initialPotential = initialPotential;
        return twin;
    }

    void enter(Epoch next) {
        epoch = next;
        time = next.start();
        clock = 0;
        tally = new Tally(world, next);
    }

    /** The events of this epoch, with a census of the particles now. */
    Tally census() {
        Tally sums = new Tally(tally);
        forEachPage(sums, (page, census, own) -> {
            for (int slot = 0; slot < page.count(); slot++) {
                if (!page.isFixed(slot)) {
                    census.add(page, slot, page.radius(slot) * epoch.scale(), clock, 2);
                }
            }
        });
        piston().ifPresent(piston -> sums.addPiston(piston, store.piston().at(clock, piston)));
        return sums;
    }

    interface PageJob {
        /** The census enters particles in the tally. */
        void run(Page page, Census census, Tally tally);
    }

    /** On all threads. Each has a tally of its own, which is then added to the sums. */
    void forEachPage(Tally sums, PageJob job) {
        List<Page> pages = store.pages();
        int count = Math.min(crew.size(), pages.size() / LEAST_PAGES_PER_THREAD);
        if (count <= 1) {
            run(job, pages, sums);
            return;
        }
        List<Tally> parts =
                Stream.generate(() -> new Tally(world, epoch)).limit(count).toList();
        crew.perform(IntStream.range(0, count)
                .<Runnable>mapToObj(part -> () -> run(
                        job,
                        pages.subList(
                                (int) ((long) part * pages.size() / count), (int) ((part + 1L) * pages.size() / count)),
                        parts.get(part)))
                .toList());
        parts.forEach(sums::add);
    }

    private void run(PageJob job, List<Page> pages, Tally sums) {
        Census census = new Census(world, epoch, sums);
        for (Page page : pages) {
            job.run(page, census, sums);
            sums.carryCommon();
        }
    }

    public double packingFraction() {
        return world.packingFraction(epoch.scale())
                * (world.space().volume() / world.space().volume(this::travel));
    }

    /** There is none during growth. */
    Optional<Wall.Piston> piston() {
        return world.piston().filter(piston -> !epoch.isGrowing());
    }

    /** How far into the box a wall has come, without any vibration. */
    double travel(Side side) {
        return world.physics().piston().orElse(null) == side
                ? piston().map(piston -> store.piston().at(clock, piston).travel())
                        .orElse(0.0)
                : epoch.isGrowing() ? 0 : world.physics().inwardSpeed(side) * time;
    }

    /** The sides of the box as they are now, without any vibration. */
    Bounds walls() {
        Bounds walls = new Bounds();
        for (Side side : Side.values()) {
            if (side.axis() < world.dimensions()) {
                walls.include(
                        side.axis(), side.isUpper() ? world.space().size(side.axis()) - travel(side) : travel(side));
            }
        }
        return walls;
    }

    /** Where a particle is now along an axis, in the frame of the box. Periods along that axis itself are not taken off. */
    double position(Page page, int slot, int axis) {
        double position = Flight.position(page, slot, axis, clock, epoch.pull());
        return axis == 0 && world.traits().sheared()
                ? position - periodsUp(page, slot) * epoch.shear().slide(clock)
                : position;
    }

    double velocity(Page page, int slot, int axis) {
        double velocity = Flight.velocity(page, slot, axis, clock, epoch.pull());
        return axis == 0 && world.traits().sheared()
                ? velocity - periodsUp(page, slot) * epoch.shear().speed()
                : velocity;
    }

    private int periodsUp(Page page, int slot) {
        return world.space().periods(1, Flight.position(page, slot, 1, clock, epoch.pull()));
    }

    @Override
    public void close() {
        store.close();
    }
}
