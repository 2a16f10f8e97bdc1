package dev.carom.cli;

import dev.carom.model.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the runs at one point of a sweep need of a machine, or why they cannot be run at all. */
final class SweepNeeds {
    /** A thread needs about so many particles of its own to be worth a core that another run could use. */
    private static final long PARTICLES_PER_THREAD = 50_000;

    private final @Nullable RunPlan plan;
    private final long count;
    private final Optional<String> complaint;
    private final Map<Integer, Long> bytesByThreads = new HashMap<>();

    private SweepNeeds(@Nullable RunPlan plan, long count, Optional<String> complaint) {
        this.plan = plan;
        this.count = count;
        this.complaint = complaint;
    }

    static SweepNeeds of(Settings settings, Consumer<String> notes) {
        try {
            if (settings.has("particles.file")) {
                try (Start start = Start.prepare(settings, notes)) {
                    return new SweepNeeds(start.plan(), start.count(), Optional.empty());
                }
            }
            // Not held against this machine's memory, since it may only be the one that submits.
            RunPlan plan = RunPlan.of(settings);
            return new SweepNeeds(
                    plan,
                    plan.physics().count() + (long) plan.physics().obstacles().size(),
                    Optional.empty());
        } catch (BadInputException e) {
            return new SweepNeeds(null, 0, Optional.of(String.valueOf(e.getMessage())));
        }
    }

    Optional<String> complaint() {
        return complaint;
    }

    /** The run file's number of threads, or else as many of those on offer as the run can use. */
    int threads(int offered) {
        if (plan != null && !plan.settings().is("engine.threads", "auto")) {
            return (int) plan.settings().whole("engine.threads");
        }
        return (int) Math.max(1, Math.min(offered, count / PARTICLES_PER_THREAD));
    }

    /** The peak size of the process. */
    long bytes(int threads) {
        RunPlan known = plan;
        return known == null
                ? 0
                : bytesByThreads.computeIfAbsent(
                        threads,
                        absent -> Memory.needed(
                                RunPlan.of(known.settings().withResolved("engine.threads", (long) threads)), count));
    }
}
