package dev.carom.bench.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.carom.Simulation;
import dev.carom.format.ParticleFile;
import dev.carom.format.ParticleFiles;
import dev.carom.format.ReadOptions;
import dev.carom.model.EngineOptions;
import dev.carom.model.Particles;
import dev.carom.model.Physics;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One engine in a process of its own, so that it is compiled for its own work alone, and timed when asked. */
final class Contender implements AutoCloseable {
    enum Kind {
        /** Its setting is the number of disks to a cell. */
        LINKED_CELLS,
        /** The paper's method, on one tile. Its setting is the mask. */
        GLOBAL_CUTOFF,
        DEFAULT
    }

    private final Process process;
    private final PrintStream requests;
    private final BufferedReader answers;

    Contender(Kind kind) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Contender.class.getName(), kind.name()));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = new PrintStream(process.getOutputStream(), true, UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** Millions of collisions a second, over so much simulated time from the start in the file. */
    double rate(Path start, double time, double setting) throws IOException {
        requests.println(time + " " + setting + " " + start);
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("An engine's process has ended.");
        }
        return Double.parseDouble(answer);
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String[] words = line.split(" ", 3);
            try (ParticleFile file = ParticleFiles.read(Path.of(words[2]), new ReadOptions())) {
                System.out.println(measure(
                        Kind.valueOf(arguments[0]),
                        file.particles(),
                        Double.parseDouble(words[0]),
                        Double.parseDouble(words[1])));
            }
        }
    }

    private static double measure(Kind kind, Particles start, double time, double setting) {
        if (kind == Kind.LINKED_CELLS) {
            try (LinkedCells engine = new LinkedCells(start, setting)) {
                double micros = micros(() -> engine.advanceTo(time));
                return engine.collisions() / micros;
            }
        }
        EngineOptions options = EngineOptions.defaults().withThreads(1);
        if (kind == Kind.GLOBAL_CUTOFF) {
            options = options.withCutoff(EngineOptions.Cutoff.GLOBAL)
                    .withMask((int) setting)
                    .withTileSize(EngineOptions.TILES_OFF);
        }
        try (Simulation simulation = Simulation.create(Physics.builder().build(), start, options)) {
            double micros = micros(() -> simulation.advanceTo(time));
            return simulation.collisions() / micros;
        }
    }

    /** The thread's own time, which leaves out the compiler's and that of other processes. */
    private static double micros(Runnable work) {
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e3;
    }

    @Override
    public void close() {
        requests.close();
        process.onExit().join();
    }
}
