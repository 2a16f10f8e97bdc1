package dev.carom.tiling;

import dev.carom.dynamics.Drive;
import dev.carom.dynamics.World;
import dev.carom.kernel.StallCheck;
import dev.carom.kernel.region.Window;
import dev.carom.model.Physics;
import dev.carom.model.StalledException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The whole policy for failed seams. Each rung is tried when those above it have not helped.
 *
 * <ol>
 *   <li>The tile is redone with a wider halo.
 *   <li>The window is given up, and tried at a quarter of its length.
 *   <li>The system runs through the trouble as one tile, which is always right, if that fits in memory.
 *   <li>Otherwise all halos double with each failure, and once a region is too large one worker gets the memory of all.
 *   <li>The run stops, and says what it lacks.
 * </ol>
 *
 * <p>If a lean pass has overwritten the start of a window that is given up, the run is first replayed to there from the
 * safety copy. No rung changes the trajectory.
 */
public final class Ladder {
    private static final int REDOS = 3;

    /** A lean pass holds twice all that the widest halo could need. */
    private static final double WIDEST = 2;

    private static final double WIDENING = StrictMath.pow(WIDEST, 1.0 / REDOS);

    private static final double SHORTENING = 4;
    /** Windows recover from a failure sooner than halos do, so a lasting cause cannot make them ever shorter. */
    private static final double RECOVERY = 1.5;

    private static final double NARROWING = 0.85;
    /** Of the first window that failed. It is the only floor in growth, which knows no instant. */
    private static final double SHORTEST_SHARE = 1e-12;

    private static final int FAILURES_BEFORE_RESORTS = 4;
    /** One tile that takes far more memory than the run was expected to must wait for the other resorts. */
    private static final int FAILURES_BEFORE_LARGE_TILE = 8;

    private static final int FAILURES_AT_SHORTEST = 24;
    private static final int REPLAYS_BEFORE_TWO_COPIES = 2;
    private static final Duration RENEWAL = Duration.ofMinutes(30);
    private static final int MOST_HALVINGS = 5;

    /** A stretch of time in which windows have failed. It lasts until the run has passed the end of them all, and windows
     * are as long again as they were. */
    private static final class Trouble {
        int failures;
        int failuresAtShortest;
        double left;
        double failedLength;
        double longestWindow = Double.POSITIVE_INFINITY;
        double haloFactor = 1;
        boolean oneTile;
        boolean oneWorker;
        /** The failure that no rung is left for. */
        Verdict fatal = Verdict.RAN;
    }

    private final World world;
    private final MemoryLimits limits;
    private Trouble trouble = new Trouble();
    /** The one that a replay is heading for. */
    private Trouble awaited = trouble;

    private int replays;

    Ladder(World world, MemoryLimits limits) {
        this.world = world;
        this.limits = limits;
    }

    static boolean mayRedo(int attempt) {
        return attempt < REDOS;
    }

    /** How many times wider than planned the halo of an attempt is. */
    static double widening(int attempt) {
        return StrictMath.pow(WIDENING, attempt);
    }

    static double widestWidening() {
        return widening(REDOS);
    }

    /** A window has been given up. */
    void descend(Window window, Verdict why) {
        trouble.failures++;
        trouble.left = Math.max(trouble.left, window.length());
        trouble.failedLength = Math.max(trouble.failedLength, window.length());
        boolean atShortest = !shorten(window);
        if (mayUseOneTile(why)) {
            trouble.oneTile = true;
            trouble.left = trouble.failedLength;
        } else if (why == Verdict.STALLED || (atShortest && ++trouble.failuresAtShortest > FAILURES_AT_SHORTEST)) {
            trouble.fatal = why;
        } else if (why == Verdict.TOO_LARGE) {
            trouble.oneWorker = trouble.failures >= FAILURES_BEFORE_RESORTS;
            trouble.haloFactor = Math.max(1, trouble.haloFactor / WIDENING);
        } else if (why == Verdict.TOO_NARROW && trouble.failures >= FAILURES_BEFORE_RESORTS) {
            trouble.haloFactor *= 2;
        }
    }

    /** Returns false if the window was as short as makes sense. Within an instant, a burst may take as long as it needs. */
    private boolean shorten(Window window) {
        double shortest =
                Math.max(0.5 * StallCheck.instant(world, window.epoch()), SHORTEST_SHARE * trouble.failedLength);
        boolean shorter = trouble.longestWindow > shortest;
        trouble.longestWindow = Math.max(shortest, Math.min(trouble.longestWindow, window.length()) / SHORTENING);
        return shorter;
    }

    /** A tile's stall may come of a wrong halo, so one tile has the last word where it can. */
    private boolean mayUseOneTile(Verdict why) {
        int patience =
                world.traits().count() <= limits.plainBodies() ? FAILURES_BEFORE_RESORTS : FAILURES_BEFORE_LARGE_TILE;
        return limits.allowsOneTile(world.traits().count()) && (why == Verdict.STALLED || trouble.failures >= patience);
    }

    /**
     * A window has been accepted.
     *
     * @param guessed whether it is the first. Those that failed on a mere guess of the conditions say nothing of later ones
     */
    void climb(Window window, double reached, Verdict verdict, boolean guessed) {
        trouble.left -= reached - window.start();
        trouble.haloFactor = Math.max(1, NARROWING * trouble.haloFactor);
        trouble.oneWorker &= trouble.haloFactor > 1;
        double longest = trouble.oneTile ? Double.POSITIVE_INFINITY : RECOVERY * trouble.longestWindow;
        if (guessed || (trouble.left <= 1e-6 * window.length() && longest >= trouble.failedLength)) {
            trouble = new Trouble();
        }
        trouble.longestWindow = longest;
        trouble.failuresAtShortest = 0;
        trouble.fatal = verdict == Verdict.STALLED ? verdict : Verdict.RAN;
    }

    double windowLength(double planned) {
        return trouble.oneTile ? trouble.left : Math.min(planned, trouble.longestWindow);
    }

    double haloFactor() {
        return trouble.haloFactor;
    }

    boolean needsOneTile() {
        return trouble.oneTile;
    }

    boolean needsOneWorker() {
        return trouble.oneTile || trouble.oneWorker;
    }

    /** Throws if no rung is left. */
    void requireWayOn(double time) {

        switch (trouble.fatal) {
            case RAN -> {}
            case STALLED, TOO_LONG ->
                throw new StalledException("Time has ceased to advance " + when(time) + ": " + stallCause());
            case TOO_NARROW, TOO_LARGE ->
                throw new OutOfMemoryError(
                        when(time)
                                + ", more particles act on each other at one instant than engine.memory has room for in a tile");
        }
    }

    private static String when(double time) {
        return String.format(Locale.ROOT, "at t = %.9g", time);
    }

    /** Names only what this system's laws allow. */
    private String stallCause() {
        Physics physics = world.physics();
        List<String> causes = new ArrayList<>();
        List<String> cures = new ArrayList<>();
        if (physics.contactTime().isPresent() && (Drive.dissipates(physics) || physics.gravity() > 0)) {
            causes.add(Drive.dissipates(physics) ? "inelastic collapse" : "");
            causes.add(physics.gravity() > 0 ? "a particle at rest on a wall or obstacle" : "");
            cures.add("Raise collisions.contact_time, or leave it at \"auto\".");
        }
        if (physics.piston().isPresent()) {
            causes.add("the piston is so much heavier or lighter than the particles that a bounce has no end");
            cures.add("Bring box." + physics.piston().get().label() + ".mass nearer to their masses.");
        }
        causes.add("particles are jammed between each other or the walls");
        causes.add(world.traits().weighted() ? "too many of unequal mass touch in a row" : "");
        cures.add(cures.isEmpty() ? "Give them more room." : "If they are jammed, give them more room.");
        causes.removeIf(String::isEmpty);
        return String.join(", or ", causes) + ". " + String.join(" ", cures);
    }

    /**
     * The run goes back to the safety copy, and the present trouble waits for it.
     *
     * @param repeatsWindows false if the copy is of the very start of the window that failed
     */
    public void beginReplay(boolean repeatsWindows) {
        awaited = trouble;
        trouble = new Trouble();
        replays += repeatsWindows ? 1 : 0;
    }

    public void endReplay() {
        trouble = awaited;
    }

    /** Whether passes are to overwrite the state as they go. */
    public boolean isLean() {
        return limits.lean() && (replays < REPLAYS_BEFORE_TWO_COPIES || !limits.allowsTwoCopies());
    }

    /**
     * How old the safety copy may get. Each replay makes the next one shorter. In trouble the copy keeps up with every window,
     * so that failures in a row cost little, and no replay can go round in circles.
     */
    public Duration renewal() {
        return trouble.failures > 0 ? Duration.ZERO : RENEWAL.dividedBy(1 << Math.min(replays, MOST_HALVINGS));
    }
}
