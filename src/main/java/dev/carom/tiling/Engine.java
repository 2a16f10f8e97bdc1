package dev.carom.tiling;

import dev.carom.dynamics.Epoch;
import dev.carom.kernel.Overlap;
import dev.carom.kernel.Window;
import dev.carom.model.EngineOptions;
import dev.carom.model.Sample;
import dev.carom.model.StalledException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Takes a state through growth, epochs and windows. One thread drives it. */
public final class Engine implements AutoCloseable {
    /** Above this many particles a second copy of the state costs more than a safety copy on disk. */
    public static final int LEAN_ABOVE = 1_500_000;

    private final Statistics statistics = new Statistics();
    private final SafetyCopy safetyCopy;
    private final Function<State, Mover> movers;
    private State state;
    private Mover mover;
    private Sampler sampler = Sampler.NONE;
    private boolean whole = true;

    public Engine(State state, EngineOptions options) {
        this(
                state,
                options,
                new Tuner(state.world, options),
                state.world.traits().count() > LEAN_ABOVE);
    }

    Engine(State state, EngineOptions options, Plan plan, boolean lean) {
        this.state = state;
        safetyCopy = new SafetyCopy(lean);
        movers = current -> new TiledMover(
                current, options, plan, statistics, () -> !current.epoch.isGrowing() && safetyCopy.keep(current));
        mover = movers.apply(state);
    }

    Engine(State state, Function<State, Mover> movers) {
        this.state = state;
        safetyCopy = new SafetyCopy(false);
        this.movers = movers;
        mover = movers.apply(state);
    }

    /** Valid until the next step. */
    public State state() {
        return state;
    }

    public Statistics statistics() {
        return statistics;
    }

    public void sampleAt(DoubleUnaryOperator firstTimeAfter, Consumer<Sample> sink) {
        sampler = new Sampler(firstTimeAfter, sink);
    }

    public Sample sample() {
        return new Snapshot(state, state.time, state.census());
    }

    public Overlap deepestOverlap() {
        return mover.deepestOverlap(state.epoch, state.clock);
    }

    /** False if a failure in the middle of a window or a stage of growth has left the state unfit for use. */
    public boolean isWhole() {
        return whole && (!state.epoch.isGrowing() || state.clock == 0);
    }

    /** Runs one epoch of growth. */
    public void grow() {
        Compression.stage(state, () -> {
            move(state.epoch.end(), Sampler.NONE);
            return state.time < state.epoch.end();
        });
    }

    /** Runs one window, not beyond the limit, and returns the samples in it to the sink. */
    public void step(double limit) {
        double before = state.time;
        try {
            while (state.time == before && before < limit) {
                stepOnce(limit, sampler);
            }
        } catch (Mover.StateLostException lost) {
            replay(before);
        }
    }

    private void stepOnce(double limit, Sampler samples) {
        // An epoch is turned only on the way out of it, so a sample at its end does not depend on stopping there.
        if (state.time >= state.epoch.end()) {
            Epochs.turn(state);
        }
        if (move(Math.min(limit, state.epoch.end()), samples)) {
            throw new StalledException(
                    String.format(Locale.ROOT, "Time has ceased to advance at t = %.9g: %s", state.time, stallCause()));
        }
    }

    private String stallCause() {
        if (state.world.physics().contactTime().isPresent()) {
            return "inelastic collapse, or a particle at rest on a wall or obstacle. Raise collisions.contact_time, or"
                    + " leave it at \"auto\".";
        }
        return "particles are jammed between each other or the walls"
                + (state.world.traits().weighted() ? ", or too many of unequal mass touch in a row" : "")
                + ". Give them more room.";
    }

    /** Tries one window. Returns whether time has ceased to advance. */
    private boolean move(double target, Sampler samples) {
        Epoch epoch = state.epoch;
        double remaining = target - state.time;
        // Equal windows up to the target, so that no sliver is left that costs a whole loading of the tiles.
        double windows = Math.ceil(0.9 * remaining / mover.nextLength(epoch, state.clock));
        double end = windows <= 1 ? target : Math.max(Math.nextUp(state.time), state.time + remaining / windows);
        int mostSamples = Sampler.mostPerWindow(statistics.tiles);
        List<Double> times = samples.timesBetween(state.time, end, mostSamples);
        if (times.size() == mostSamples) {
            end = times.get(times.size() - 1);
        }
        List<Double> clocks = times.stream().map(time -> time - epoch.start()).toList();
        Window window = new Window(epoch, state.clock, end - epoch.start(), clocks);
        whole = false;
        Mover.Progress progress = mover.move(window);
        whole = true;
        if (progress.logs().isEmpty()) {
            return false;
        }
        int sampled = (int)
                clocks.stream().filter(clock -> clock <= progress.reached()).count();
        List<Sample> taken = Sampler.absorb(state, times.subList(0, sampled), progress.logs());
        state.clock = progress.reached();
        state.time = progress.spent() ? timeAt(epoch, state.clock) : end;
        taken.forEach(samples.sink());
        return progress.stalled();
    }

    /** The latest time whose clock reading is not after the given one. */
    private static double timeAt(Epoch epoch, double clock) {
        double time = Math.nextUp(Math.nextUp(epoch.start() + clock));
        while (time - epoch.start() > clock) {
            time = Math.nextDown(time);
        }
        return time;
    }

    /** The trajectory is the same whatever the windows, so it can be run again from the safety copy. */
    private void replay(double until) {
        statistics.replays++;
        mover.close();
        state.close();
        state = safetyCopy.recover(state.world.physics());
        mover = movers.apply(state);
        while (state.time < until) {
            stepOnce(until, Sampler.NONE);
        }
        whole = true;
    }

    @Override
    public void close() {
        mover.close();
        state.close();
        safetyCopy.close();
    }
}
