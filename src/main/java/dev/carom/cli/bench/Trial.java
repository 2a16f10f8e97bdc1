package dev.carom.cli.bench;

import dev.carom.model.EngineOptions;
import dev.carom.report.JsonData;
import dev.carom.run.Json;
import dev.carom.setup.Starts;
import dev.carom.tiling.Engine;
import dev.carom.tiling.Start;
import dev.carom.tiling.StateView;
import dev.carom.tiling.Statistics;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One timing of a case. In a process of its own, its peak memory and its compiled code owe nothing to other cases. */
final class Trial {
    /** The share of its speed that the engine is made to lose, to show that a comparison notices. */
    private static final String SLOWDOWN = "carom.bench.slowdown";

    private static final long NANOS_BETWEEN_CALIBRATIONS = 100_000_000;

    private final Engine engine;
    private final Calibration calibration = new Calibration();
    private final double slowdown = Double.parseDouble(System.getProperty(SLOWDOWN, "0"));

    private Trial(Engine engine) {
        this.engine = engine;
    }

    /** Takes a case's name, the thread count, and the file for the fields. */
    public static void main(String[] arguments) throws IOException {
        EngineOptions options = EngineOptions.defaults().withThreads(Integer.parseInt(arguments[1]));
        Map<String, Object> fields = run(Case.named(arguments[0]), options);
        fields.put(Results.MEMORY, Machine.peakResidentBytes());
        Files.writeString(Path.of(arguments[2]), Json.text(fields));
    }

    /** Starts a process with this one's Java options, and waits for its fields. */
    static Map<?, ?> fork(Case timed, int threads) throws IOException {
        Path file = Files.createTempFile("carom-bench", ".json");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.add("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
        command.add("-Dagrona.disable.bounds.checks=true");
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Trial.class.getName()));
        command.addAll(List.of(timed.name(), Integer.toString(threads), file.toString()));
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
            if (process.waitFor() != 0) {
                throw new IOException("The case " + timed.name() + " ended with status " + process.exitValue()
                        + ". If memory ran out, try --quick.\n" + output.strip());
            }
            return JsonData.read(file);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted in the case " + timed.name() + ".");
        } finally {
            Files.deleteIfExists(file);
        }
    }

    static Map<String, Object> run(Case timed, EngineOptions options) {
        try (Engine engine = new Engine(Start.of(timed.physics(), Starts.generate(timed.physics())), options)) {
            return new Trial(engine).time(timed);
        }
    }

    private Map<String, Object> time(Case timed) {
        advanceTo(timed.warmUp());
        calibration.forget();
        Statistics statistics = engine.statistics();
        Counts before = Counts.of(engine);
        long windowsBefore = statistics.nanos;
        long sweepsBefore = statistics.sweepNanos;
        double nanos = (double) advanceTo(timed.warmUp() + timed.time());
        double inWindows = (double) (statistics.nanos - windowsBefore);
        double inSweeps = (double) (statistics.sweepNanos - sweepsBefore);
        Counts after = Counts.of(engine);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(Results.RATE, 1e9 * (double) (after.collisions() - before.collisions()) / nanos);
        fields.put(Results.CALIBRATION, calibration.stepsPerSecond());
        fields.put(Results.SERIAL, 1 - inSweeps / nanos);
        fields.put(Results.BETWEEN_WINDOWS, 1 - inWindows / nanos);
        fields.put(Results.DIGEST, StateView.digest(engine.state()));
        fields.put(Results.WORK, after.since(before));
        return fields;
    }

    /** Returns the nanoseconds spent in the engine. Calibrating between its steps follows a machine whose speed drifts. */
    private long advanceTo(double time) {
        long total = 0;
        long calibrated = 0;
        calibration.burst();
        while (engine.state().time() < time) {
            long began = System.nanoTime();
            engine.step(time);
            double lengthened = (double) (System.nanoTime() - began) / (1 - slowdown);
            while ((double) (System.nanoTime() - began) < lengthened) {
                Thread.onSpinWait();
            }
            total += System.nanoTime() - began;
            for (; total - calibrated > NANOS_BETWEEN_CALIBRATIONS; calibrated += NANOS_BETWEEN_CALIBRATIONS) {
                calibration.burst();
            }
        }
        return total;
    }
}
