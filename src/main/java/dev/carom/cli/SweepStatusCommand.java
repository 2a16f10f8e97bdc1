package dev.carom.cli;

import dev.carom.cli.SweepFolder.State;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "status", description = "Show the state of each run of a sweep.")
@SuppressWarnings("NullAway.Init")
final class SweepStatusCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The sweep's folder.")
    private Path path;

    @Override
    public Integer call() throws IOException {
        print(
                new SweepFolder(path),
                spec.commandLine().getOut(),
                spec.commandLine().getErr());
        return ExitStatus.FINISHED;
    }

    static void print(SweepFolder folder, PrintWriter out, PrintWriter err) throws IOException {
        SweepResults results = new SweepResults(folder);
        Map<String, String> queued = Map.of();
        try {
            if (results.in(State.FINISHED).size() < results.outcomes.size()) {
                queued = new Slurm(folder).queued();
            }
        } catch (BadInputException e) {
            err.println("Note: the queue cannot be seen from here, so a run may also be waiting there.");
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("run", "state", "")));
        for (SweepResults.Outcome outcome : results.outcomes) {
            String name = outcome.run().name();
            List<String> details = new ArrayList<>();
            if (outcome.state() != State.FINISHED && queued.containsKey(name)) {
                details.add(queued.get(name));
            }
            details.add(outcome.state() == State.RUNNING ? SweepFolder.lastLine(folder.log(name)) : outcome.note());
            details.remove("");
            rows.add(List.of(name, outcome.state().label(), String.join("; ", details)));
        }
        SweepReport.printAligned(rows, out);
        out.println(results.tally() + ".");
    }
}
