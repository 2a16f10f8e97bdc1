package dev.carom.runfile;

import dev.carom.engine.MachineMemory;
import dev.carom.engine.MemoryPlan;
import dev.carom.engine.Outline;
import dev.carom.engine.StateFile;
import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.runfile.keys.EngineKeys;
import dev.carom.runfile.keys.MeasureKeys;
import dev.carom.runfile.settings.Settings;
import dev.carom.runfile.text.Sizes;
import dev.carom.runfile.text.Words;
import dev.carom.setup.Starts;
import dev.carom.store.Page;
import dev.carom.store.PageLayout;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.OptionalLong;

/** How much memory a run needs, and how it shares out what it may have. */
public final class Memory {
    /** A start file's particles are held until the engine has its own copy. */
    private static final long FILE_BYTES_PER_PARTICLE = 64;

    /** A shape or an obstacle in the settings and their text. */
    private static final long ROW_BYTES = 450;

    /** The history behind the mean force on a shape and its error. */
    private static final long FORCE_BYTES = 650;

    private static final long LISTED_SIZE_BYTES = 60;

    private static final long WORTH_GIVING_BACK = 5_000_000;
    private static final long UNBOUNDED = Long.MAX_VALUE / 2;

    private final RunPlan plan;
    private final Outline system;
    private final long startBytes;
    private final long besidesEngine;

    private Memory(RunPlan plan, Outline system, long startBytes) {
        this.plan = plan;
        this.system = system;
        this.startBytes = startBytes;
        Physics physics = plan.physics();
        long rows = (long) physics.shapes().size() + physics.obstacles().size();
        long sizes = physics.species().stream()
                .mapToLong(kind -> kind.diameters().size())
                .sum();
        besidesEngine =
                MeasureKeys.memoryNeeded(plan.settings(), system, plan.engine().threads())
                        + rows * ROW_BYTES
                        + physics.shapes().size() * FORCE_BYTES
                        + sizes * LISTED_SIZE_BYTES;
    }

    public static Memory ofGenerated(RunPlan plan) {
        Physics physics = plan.physics();
        return new Memory(
                plan,
                Outline.of(
                        physics,
                        plan.settings().locating(() -> Starts.expectedCount(physics))
                                + (long) physics.obstacles().size()),
                plan.settings().locating(() -> Starts.memoryNeeded(physics)));
    }

    static Memory ofFile(RunPlan plan, Particles particles) {
        return of(plan, particles, particles.count() * FILE_BYTES_PER_PARTICLE);
    }

    /** For particles that take so many bytes until the engine has its own copy. */
    static Memory of(RunPlan plan, Particles particles, long bytes) {
        return new Memory(plan, Outline.of(plan.physics(), particles), bytes);
    }

    /** For a stage whose start, the state of the one before, does not exist yet. */
    public static Memory ofStage(RunPlan plan, Particles particles) {
        Outline system = Outline.of(plan.physics(), particles);
        long page = new PageLayout(particles.dimensions(), system.columns()).pageBytes();
        return new Memory(
                plan,
                system,
                (particles.count() / Page.CAPACITY + 1) * page
                        + (long) particles.count() * (particles.dimensions() + Integer.BYTES));
    }

    long startBytes() {
        return startBytes;
    }

    public static Memory ofSaved(RunPlan plan, ReadableByteChannel state) throws IOException {
        return new Memory(plan, Outline.of(StateFile.readWorld(plan.physics(), state)), 0);
    }

    /** For a run that starts from a file with these particles, and has no other settings. */
    public static long neededFor(Particles particles) {
        Physics plain = Physics.builder().dimensions(particles.dimensions()).build();
        MemoryPlan engine = new MemoryPlan(Outline.of(plain, particles), EngineOptions.defaults());
        return Math.max(engine.expected(), engine.expectedAtStart(true) + particles.count() * FILE_BYTES_PER_PARTICLE);
    }

    /** The bound that the settings ask for, if any. */
    public static OptionalLong asked(Settings settings) {
        return settings.find(EngineKeys.MEMORY)
                .map(text -> Sizes.bytes((String) text))
                .orElse(OptionalLong.empty());
    }

    public long count() {
        return system.count();
    }

    /** Once the start has been made. Java would keep the heap that it took for the rest of the run. */
    void giveBackHeap() {
        if (startBytes > WORTH_GIVING_BACK) {
            System.gc();
        }
    }

    int mostTiles() {
        return system.seamRules().mostTiles(count());
    }

    private long atStart(MemoryPlan fitted) {
        return fitted.expectedAtStart(plan.settings().has("particles.file")
                        || !plan.physics().regions().isEmpty())
                + startBytes;
    }

    /** Sentences on the engine's options that cannot be followed. */
    public List<String> unmetOptions() {
        return UnmetOptions.of(plan, this);
    }

    /** The bound on the whole process. */
    public long bound() {
        return asked(plan.settings()).orElseGet(MachineMemory::limit);
    }

    /** The peak resident size of the whole process, when it is fitted to a bound. */
    private long needed(int threads, long bound) {
        MemoryPlan fitted =
                new MemoryPlan(system, plan.engine().withThreads(threads).withMemory(forEngine(bound)));
        return Math.max(fitted.expected() + besidesEngine, atStart(fitted));
    }

    /** What is left of a bound. The start goes first, so it matters only where it leaves too little room for a first tile. */
    private long forEngine(long bound) {
        MemoryPlan fitted = new MemoryPlan(system, plan.engine().withMemory(Math.max(1, bound - besidesEngine)));
        long excess = atStart(fitted) - bound;
        return excess > 0
                ? new MemoryPlan(system, plan.engine().withMemory(1)).expected()
                : Math.max(1, bound - besidesEngine);
    }

    public long needed() {
        return needed(plan.engine().threads(), bound());
    }

    /** On any machine that is large enough. */
    public long neededOn(int threads) {
        return needed(threads, asked(plan.settings()).orElse(UNBOUNDED));
    }

    public long least() {
        return needed(1, 0);
    }

    /** The least bound at which the run keeps half its speed. */
    public long leastAtHalfSpeed() {
        long engine = new MemoryPlan(system, plan.engine()).leastAtHalfSpeed();
        return Math.max(
                engine + besidesEngine,
                atStart(new MemoryPlan(system, plan.engine().withMemory(engine))));
    }

    public int threads() {
        return new MemoryPlan(system, options()).threads();
    }

    /** The plan's options, with the engine's share of the bound. */
    public EngineOptions options() {
        return isTiny() ? plan.engine() : plan.engine().withMemory(forEngine(bound()));
    }

    private boolean isTiny() {
        return asked(plan.settings()).isEmpty() && neededOn(plan.engine().threads()) <= MemoryPlan.ALWAYS_THERE;
    }

    /** Refuses a run that cannot be fitted to the bound. */
    public Memory require() {
        if (!isTiny()) {
            OptionalLong asked = asked(plan.settings());
            if (asked.isPresent()) {
                plan.settings()
                        .require(
                                least() <= asked.getAsLong(),
                                EngineKeys.MEMORY,
                                MemoryPlan.tooSmall(asked.getAsLong(), leastAtHalfSpeed(), least()));
            } else {
                requireOnMachine(plan.settings(), Words.particles(count(), system.dimensions()), least());
            }
        }
        return this;
    }

    /** Refuses only a bound that was asked for, since another machine may do the run. */
    public Memory requireWithinAsked() {
        return asked(plan.settings()).isPresent() ? require() : this;
    }

    /**
     * Called while a file is read, when little more than its count is known; so it assumes the plainest physics. A bound
     * that was asked for waits for the whole file, so that the refusal can name the true least.
     */
    static void requireForFile(Settings settings, long count) {
        MemoryPlan plainest = new MemoryPlan(
                Outline.of(Physics.builder().build(), count),
                EngineOptions.defaults().withMemory(1));
        requireOnMachine(
                settings,
                Words.count(count) + " particles",
                plainest.expectedAtStart(true) + count * FILE_BYTES_PER_PARTICLE);
    }

    private static void requireOnMachine(Settings settings, String particles, long least) {
        if (least > MemoryPlan.ALWAYS_THERE && least > MachineMemory.limit()) {
            throw settings.refusal(
                    settings.has("particles.file") ? "particles.file" : "particles.count",
                    particles + " need about " + Words.bytes((double) least) + " of memory, and only "
                            + Words.bytes((double) MachineMemory.limit())
                            + " is available here. Use fewer particles, or a machine or job with more memory.");
        }
    }
}
