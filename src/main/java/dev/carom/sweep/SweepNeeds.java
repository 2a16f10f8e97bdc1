package dev.carom.sweep;

import dev.carom.model.BadInputException;
import dev.carom.runfile.Memory;
import dev.carom.runfile.RunPlan;
import dev.carom.runfile.RunStart;
import dev.carom.runfile.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the runs at one point of a sweep need of a machine, or why they cannot be run at all. */
public final class SweepNeeds {
    /** A thread needs about so many particles of its own to be worth a core that another run could use. */
    private static final long PARTICLES_PER_THREAD = 50_000;

    private final @Nullable RunPlan plan;
    private final @Nullable Memory memory;
    private final Optional<String> complaint;
    private final Map<Integer, Long> bytesByThreads = new HashMap<>();

    private SweepNeeds(@Nullable RunPlan plan, @Nullable Memory memory, Optional<String> complaint) {
        this.plan = plan;
        this.memory = memory;
        this.complaint = complaint;
    }

    static SweepNeeds of(Settings settings, Consumer<String> notes) {
        try {
            if (settings.has("particles.file")) {
                try (RunStart start = RunStart.prepare(settings, notes)) {
                    return new SweepNeeds(start.plan(), start.memory(), Optional.empty());
                }
            }
            RunPlan plan = RunStart.planOfGenerated(settings);
            return new SweepNeeds(plan, Memory.ofGenerated(plan).requireWithinAsked(), Optional.empty());
        } catch (BadInputException e) {
            return new SweepNeeds(null, null, Optional.of(String.valueOf(e.getMessage())));
        }
    }

    /** The settings with the run.time that they default to, which tells a finished run. */
    Settings withTime(Settings settings) {
        return plan == null
                ? settings
                : settings.withDefault("run.time", plan.timing().time());
    }

    Optional<String> complaint() {
        return complaint;
    }

    /** The run file's number of threads, or else as many of those on offer as the run can use. */
    public int threads(int offered) {
        if (plan != null && !plan.settings().is("engine.threads", "auto")) {
            return (int) plan.settings().whole("engine.threads");
        }
        return memory == null ? 1 : (int) Math.max(1, Math.min(offered, memory.count() / PARTICLES_PER_THREAD));
    }

    /** The peak size of the process, unless it is given less. */
    public long bytes(int threads) {
        return memory == null ? 0 : bytesByThreads.computeIfAbsent(threads, memory::neededOn);
    }

    long leastBytes() {
        return memory == null ? 0 : memory.least();
    }
}
