package dev.carom.engine;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What the operating system says of this process's memory. */
public final class MachineMemory {
    private static final Path ROOT = Path.of("/");
    private static final long KIB = 1024;
    private static final long UNLIMITED = Long.MAX_VALUE;
    private static final Pattern ADDRESS_LIMIT = Pattern.compile("Max address space +(\\d{1,18}) ");

    /** Address space for the stacks and arenas of threads that are yet to start. */
    private static final long LATER_RESERVES = 128L << 20;

    private MachineMemory() {}

    /** In bytes: the machine's memory, or the least limit of the process's cgroup, those above it and its address space. */
    public static long limit() {
        long limit = Math.min(limitUnder(ROOT), roomInAddressSpace(ROOT));
        return limit == UNLIMITED
                        && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : limit;
    }

    /** The greatest resident size so far, in bytes. Only Linux tells. */
    public static OptionalLong peak() {
        return numberAfter("VmHWM:", ROOT.resolve("proc/self/status"))
                .map(size -> size * KIB)
                .findFirst();
    }

    /** The limit of "ulimit -v", less what Java has reserved and does not use. */
    static long roomInAddressSpace(Path root) {
        Path status = root.resolve("proc/self/status");
        long idle = KIB
                        * (numberAfter("VmSize:", status).sum()
                                - numberAfter("VmRSS:", status).sum())
                + LATER_RESERVES;
        return lines(root.resolve("proc/self/limits")).stream()
                .map(ADDRESS_LIMIT::matcher)
                .filter(Matcher::lookingAt)
                .mapToLong(match -> Math.max(MemoryPlan.ALWAYS_THERE, Long.parseLong(match.group(1)) - idle))
                .findFirst()
                .orElse(UNLIMITED);
    }

    /** Java's own figure leaves out the parents, on which Slurm and systemd set their limits. */
    static long limitUnder(Path root) {
        long least = numberAfter("MemTotal:", root.resolve("proc/meminfo"))
                .map(size -> size * KIB)
                .findFirst()
                .orElse(UNLIMITED);
        for (String line : lines(root.resolve("proc/self/cgroup"))) {
            String[] fields = line.split(":", 3);
            if (fields.length == 3 && (fields[1].isEmpty() || listsMemory(fields[1]))) {
                for (String mount : lines(root.resolve("proc/self/mountinfo"))) {
                    least = Math.min(least, limitInMount(root, mount, fields[1].isEmpty(), fields[2]));
                }
            }
        }
        return least;
    }

    private static boolean listsMemory(String controllers) {
        return List.of(controllers.split(",", -1)).contains("memory");
    }

    /** A line of mountinfo gives the part of a hierarchy that is mounted, where, and after a dash its type and options. */
    private static long limitInMount(Path root, String mount, boolean unified, String group) {
        List<String> fields = List.of(mount.split(" ", -1));
        int dash = fields.indexOf("-");
        if (dash < 5
                || dash + 3 >= fields.size()
                || !fields.get(dash + 1).equals(unified ? "cgroup2" : "cgroup")
                || !(unified || listsMemory(fields.get(dash + 3)))
                || !(group + "/").startsWith(fields.get(3).replaceFirst("/?$", "/"))) {
            return UNLIMITED;
        }
        Path top = Path.of(root.toString(), fields.get(4));
        long least = UNLIMITED;
        for (Path folder = Path.of(top.toString(), group.substring(fields.get(3).length()))
                        .normalize();
                folder != null && folder.startsWith(top);
                folder = folder.getParent()) {
            least = Math.min(least, limitOfGroup(folder));
        }
        return least;
    }

    private static long limitOfGroup(Path folder) {
        LongStream limits = Stream.of("memory.max", "memory.high", "memory.limit_in_bytes")
                .flatMapToLong(file -> numberAfter("", folder.resolve(file)));
        // This one takes in the parents that a container hides.
        return LongStream.concat(limits, numberAfter("hierarchical_memory_limit", folder.resolve("memory.stat")))
                .min()
                .orElse(UNLIMITED);
    }

    /** None where a limit reads "max", or is too long to be meant. */
    private static LongStream numberAfter(String label, Path file) {
        Pattern pattern = Pattern.compile(label + "\\s*(\\d{1,18})( kB)?");
        return lines(file).stream()
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .mapToLong(match -> Long.parseLong(match.group(1)));
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
