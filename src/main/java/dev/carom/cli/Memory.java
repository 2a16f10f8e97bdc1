package dev.carom.cli;

import com.sun.management.OperatingSystemMXBean;
import dev.carom.Simulation;
import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import dev.carom.setup.Starts;
import java.lang.management.ManagementFactory;

/** How much memory a run needs, and how much there is. */
final class Memory {
    /** Heap, compiled code, classes and output buffers. */
    private static final long JVM_BYTES = 70_000_000;

    /** Asking the system costs as much as a tiny run, and nothing that starts Java has less than this. */
    private static final long ALWAYS_THERE = 90_000_000;

    /** A start file's particles are held until the engine has its own copy. */
    private static final long FILE_BYTES_PER_PARTICLE = 64;

    private Memory() {}

    /** The peak resident size of the whole process. */
    static long needed(RunPlan plan, long count) {
        long start = plan.settings().has("particles.file")
                ? count * FILE_BYTES_PER_PARTICLE
                : Starts.memoryNeeded(plan.physics(), count);
        long measuring =
                MeasureKeys.memoryNeeded(plan.settings(), plan.physics().dimensions(), count);
        return JVM_BYTES + start + measuring + Simulation.memoryNeeded(plan.physics(), count, plan.engine());
    }

    /** For a run that starts from a file with these particles, and has no other settings. */
    static long neededFor(Particles particles) {
        return neededForFile(particles.count(), particles.dimensions());
    }

    private static long neededForFile(long count, int dimensions) {
        Physics plain = Physics.builder().dimensions(dimensions).build();
        return JVM_BYTES
                + count * FILE_BYTES_PER_PARTICLE
                + Simulation.memoryNeeded(plain, count, EngineOptions.defaults());
    }

    /** The machine's memory, or the limit of the container or batch job if that is less. */
    static long available() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : Long.MAX_VALUE;
    }

    static void require(RunPlan plan, long count) {
        require(plan.settings(), Words.particles(count, plan.physics().dimensions()), needed(plan, count));
    }

    /** Called while a file is read, when little more than its count is known; so it assumes the plainest physics. */
    static void requireForFile(Settings settings, long count) {
        require(settings, Words.count(count) + " particles", neededForFile(count, 2));
    }

    private static void require(Settings settings, String particles, long needed) {
        if (needed > ALWAYS_THERE && needed > available()) {
            throw settings.refusal(
                    settings.has("particles.file") ? "particles.file" : "particles.count",
                    particles + " need about " + Words.bytes((double) needed) + " of memory, and only "
                            + Words.bytes((double) available())
                            + " is available here. Use fewer particles, or a machine or job with more memory.");
        }
    }
}
