package dev.carom.bench;

import dev.carom.engine.MachineMemory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What was measured, and on what. */
public final class Machine {
    private static final String UNKNOWN = "unknown";

    private Machine() {}

    static Map<String, Object> describe() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(
                "version", Objects.requireNonNullElse(Machine.class.getPackage().getImplementationVersion(), UNKNOWN));
        fields.put("commit", commit().orElse(UNKNOWN));
        fields.put("date", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        fields.put(CaseResults.JDK, System.getProperty("java.vm.name") + " " + Runtime.version());
        fields.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        fields.put(
                CaseResults.CPU,
                entry("/proc/cpuinfo", "model name")
                        .or(() -> Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER")))
                        .or(() -> outputOf("sysctl", "-n", "machdep.cpu.brand_string"))
                        .orElse(UNKNOWN));
        fields.put("cores", Runtime.getRuntime().availableProcessors());
        return fields;
    }

    /** Of this whole process; NaN except on Linux. */
    static double peakResidentBytes() {
        return MachineMemory.peak().stream().asDoubleStream().findFirst().orElse(Double.NaN);
    }

    /** The launcher keeps a checkout's jar up to date, so the checkout's commit is the jar's. */
    private static Optional<String> commit() {
        Path home = Path.of(System.getProperty("carom.launcher", "bin/carom")).resolveSibling("..");
        if (System.getProperty("carom.launcher") == null || !Files.exists(home.resolve(".git"))) {
            return Optional.empty();
        }
        boolean edited = outputOf("git", "-C", home.toString(), "status", "--porcelain", "pom.xml", "src/main", "bin")
                .isPresent();
        return outputOf("git", "-C", home.toString(), "rev-parse", "--short=12", "HEAD")
                .map(hash -> edited ? hash + "-dirty" : hash);
    }

    private static Optional<String> entry(String file, String name) {
        try (Stream<String> lines = Files.lines(Path.of(file), StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.startsWith(name))
                    .findFirst()
                    .map(line -> line.substring(line.indexOf(':') + 1).strip());
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    private static Optional<String> outputOf(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            return output.isEmpty() || process.onExit().join().exitValue() != 0
                    ? Optional.empty()
                    : Optional.of(output);
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }
}
