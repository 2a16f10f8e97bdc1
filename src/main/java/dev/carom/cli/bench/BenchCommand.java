package dev.carom.cli.bench;

import dev.carom.model.BadInputException;
import dev.carom.model.EngineOptions;
import dev.carom.run.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code carom bench} command. */
@Command(
        name = "bench",
        description = "Time standard systems on this machine, or compare with an earlier timing.",
        sortOptions = false,
        footer = {
            "",
            "The standard set takes about three minutes. Keep the machine idle meanwhile.",
            "",
            "  carom bench -o before.json",
            "  carom bench --compare before.json"
        })
public final class BenchCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "Run only these cases.")
    private List<String> names = List.of();

    @Option(names = "--quick", description = "Run a few small cases, in about half a minute.")
    private boolean quick;

    @Option(names = "--list", description = "List the cases, and run nothing.")
    private boolean list;

    @Option(names = "--repeats", paramLabel = "N", description = "Processes to run for each case. Default: 3.")
    private int repeats = 3;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads of the parallel cases. Default: all cores, or the baseline's.")
    private @Nullable Integer threads;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the results to this JSON file.")
    private @Nullable Path output;

    @Option(
            names = "--compare",
            paramLabel = "BASE.json",
            description = "Run the cases of this file and print the changes. Exit status 1 on a regression.")
    private @Nullable Path compare;

    BenchCommand() {}

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (list) {
            Case.all().forEach(known -> out.println(describe(known)));
            return ExitCode.OK;
        }
        checkOptions();
        Baseline baseline = compare == null ? null : Baseline.read(compare);
        List<Results> all = chosen(baseline).stream()
                .map(timed -> new Results(timed, threadsFor(timed, baseline)))
                .toList();
        Map<String, Object> machine = Machine.describe();
        Comparison comparison = baseline == null ? null : new Comparison(baseline, machine);
        if (compare != null && comparison != null && all.stream().noneMatch(comparison::covers)) {
            throw Baseline.refusal(compare, "it has none of these cases on as many threads");
        }
        measure(all, "round");
        if (comparison != null) {
            measure(all.stream().filter(comparison::isSuspect).toList(), "looks slower, extra round");
        }
        out.println(machine.get(Results.CPU) + ", " + machine.get("cores") + " cores, " + machine.get(Results.JDK));
        out.println();
        out.println(Results.HEADER);
        all.forEach(results -> out.println(results.row()));
        if (output != null) {
            write(output, machine, all);
        }
        if (comparison == null) {
            return ExitCode.OK;
        }
        out.println();
        return comparison.report(all, out) ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private static String describe(Case known) {
        String sets = (Case.STANDARD.contains(known) ? " standard" : "") + (Case.QUICK.contains(known) ? " quick" : "");
        return String.format(
                Locale.ROOT,
                "%-20s %,9d particles %s",
                known.name(),
                known.physics().count(),
                sets);
    }

    private void checkOptions() throws IOException {
        if (repeats < 1) {
            throw new BadInputException("--repeats must be at least 1, not " + repeats + ".");
        }
        if (threads != null && threads < 1) {
            throw new BadInputException("--threads must be at least 1, not " + threads + ".");
        }
        if (quick && !names.isEmpty()) {
            throw new BadInputException("Give either --quick or the names of cases, not both.");
        }
        if (output != null) {
            Path folder = output.toAbsolutePath().getParent();
            if (Files.isDirectory(output)
                    || folder == null
                    || !Files.isDirectory(folder)
                    || !Files.isWritable(folder)) {
                throw new BadInputException(output + " cannot be written. Name a file in a folder that exists.");
            }
            if (compare != null && Files.exists(output) && Files.exists(compare) && Files.isSameFile(output, compare)) {
                throw new BadInputException(output + " is the baseline, and would be lost. Give -o another name.");
            }
        }
    }

    private List<Case> chosen(@Nullable Baseline baseline) {
        if (!names.isEmpty()) {
            return names.stream().map(Case::named).distinct().toList();
        }
        if (quick || baseline == null) {
            return quick ? Case.QUICK : Case.STANDARD;
        }
        return Case.all().stream()
                .filter(known -> baseline.cases().containsKey(known.name()))
                .toList();
    }

    private int threadsFor(Case timed, @Nullable Baseline baseline) {
        if (!timed.isParallel()) {
            return 1;
        }
        if (threads != null) {
            return EngineOptions.defaults().withThreads(threads).threads();
        }
        int cores = EngineOptions.defaults().threads();
        Baseline.Entry before = baseline == null ? null : baseline.cases().get(timed.name());
        return before == null ? cores : Math.min(cores, before.threads());
    }

    /** Goes round all cases once for each repeat, so that a slow minute does not fall on one case alone. */
    private void measure(List<Results> cases, String label) throws IOException {
        for (int round = 1; round <= repeats; round++) {
            for (Results results : cases) {
                Map<?, ?> trial = Trial.fork(results.timed, results.threads);
                results.add(trial);
                spec.commandLine()
                        .getErr()
                        .printf(
                                Locale.ROOT,
                                "%s %d of %d  %-20s %.3fM collisions/s%n",
                                label,
                                round,
                                repeats,
                                results.timed.name(),
                                Results.number(trial, Results.RATE) / 1e6);
            }
        }
    }

    private static void write(Path file, Map<String, Object> machine, List<Results> all) throws IOException {
        Map<String, Object> cases = new LinkedHashMap<>();
        all.forEach(results -> cases.put(results.timed.name(), results.fields()));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format_version", Results.FORMAT_VERSION);
        fields.putAll(machine);
        fields.put("cases", cases);
        Files.writeString(file, Json.text(fields));
    }
}
