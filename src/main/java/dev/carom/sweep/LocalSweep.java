package dev.carom.sweep;

import dev.carom.format.folder.FolderLock;
import dev.carom.run.ExitStatus;
import dev.carom.runfile.text.Sizes;
import dev.carom.sweep.SweepPlan.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Works through a sweep's runs on this machine, as many at once as the cores and the memory allow. Each is a process of
 * its own, so that no way of failing can touch the others.
 */
public final class LocalSweep {
    private static final long POLL_NANOS = 20_000_000;
    /** Besides its own status for it, those of a Java that HUP, INT, USR1 or TERM reached before it was ready. */
    private static final Set<Integer> STOPPED = Set.of(ExitStatus.STOPPED, 129, 130, 138, 143);

    /** Hears how the runs go. */
    public interface SweepWatcher {
        /** Called often, with the logs of the runs that are going on. */
        void show(List<Path> logs) throws IOException;

        /** Another process is running it. */
        void waitsFor(String name);

        void failed(String name, String cause);

        void ended(boolean well);
    }

    private record Child(Task task, Process process, int threads, long bytes) {}

    private final SweepFolder folder;
    private final SweepWatcher progress;
    private final List<Task> waiting;
    private final List<Child> children = new ArrayList<>();
    private final List<String> program;
    private int freeCores;
    private long freeBytes;
    /** Nothing more can start until a run ends. */
    private boolean full;

    /** Each task must fit into the memory alone. The program is the command that starts Carom. */
    public LocalSweep(
            SweepFolder folder, List<Task> tasks, int cores, long bytes, List<String> program, SweepWatcher progress) {
        this.program = program;
        this.folder = folder;
        this.progress = progress;
        waiting = new ArrayList<>(tasks);
        freeCores = cores;
        freeBytes = bytes;
    }

    /** Runs side by side beat threads within a run, so a run gets only the cores that no other could take. */
    static int threads(SweepNeeds needs, int waiting, int cores, long bytes) {
        long abreast = Math.min(Math.min(waiting, cores), bytes / needs.bytes(needs.threads(1)));
        int threads = needs.threads((int) (cores / Math.max(1, abreast)));
        return needs.bytes(threads) <= bytes ? threads : needs.threads(1);
    }

    /** Returns when every run has ended, or has been stopped because the request says so. */
    public void run(Supplier<Optional<String>> stopRequest) throws IOException {
        try {
            while (stopRequest.get().isEmpty() && !(waiting.isEmpty() && children.isEmpty())) {
                startWhatFits();
                progress.show(children.stream()
                        .map(child -> folder.log(child.task().name()))
                        .toList());
                LockSupport.parkNanos(POLL_NANOS);
                reap();
            }
        } finally {
            children.forEach(child -> child.process().destroy());
            children.forEach(child -> child.process().onExit().join());
        }
    }

    private void startWhatFits() throws IOException {
        boolean busyElsewhere = false;
        for (Iterator<Task> tasks = waiting.iterator(); !full && freeCores > 0 && tasks.hasNext(); ) {
            Task task = tasks.next();
            SweepNeeds needs = task.point().needs();
            int threads = threads(needs, waiting.size(), freeCores, freeBytes);
            if (!children.isEmpty() && (threads > freeCores || needs.bytes(threads) > freeBytes)) {
                continue;
            }
            // The runs of a sweep that was killed go on without it.
            if (FolderLock.isHeld(folder.run(task.name()))) {
                progress.waitsFor(task.name());
                busyElsewhere = true;
            } else {
                tasks.remove();
                start(task, threads, share(needs.bytes(threads), threads));
            }
        }
        full = !busyElsewhere;
    }

    /** A run's bound: the memory that goes with its cores, as far as that keeps no waiting run from starting. */
    private long share(long needed, int threads) {
        long largestWaiting = waiting.stream()
                .map(task -> task.point().needs())
                .mapToLong(needs -> needs.bytes(needs.threads(1)))
                .max()
                .orElse(0);
        long abreast = Math.max(1, Math.min(waiting.size() + 1, freeCores / threads));
        long spare = abreast == 1 ? freeBytes : Math.min(freeBytes / abreast, freeBytes - largestWaiting);
        return Math.min(freeBytes, Math.max(needed, spare));
    }

    private void start(Task task, int threads, long bytes) throws IOException {
        List<String> command = new ArrayList<>(program);
        String path = folder.path().toAbsolutePath().toString();
        command.addAll(List.of(
                "sweep",
                "task",
                "--threads",
                Integer.toString(threads),
                "--memory",
                Sizes.text(bytes),
                "--",
                path,
                task.name()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.log(task.name()).toFile()))
                .start();
        children.add(new Child(task, process, threads, bytes));
        process.getOutputStream().close();
        freeCores -= threads;
        freeBytes -= bytes;
    }

    private void reap() throws IOException {
        for (Child child :
                children.stream().filter(child -> !child.process().isAlive()).toList()) {
            children.remove(child);
            freeCores += child.threads();
            freeBytes += child.bytes();
            full = false;
            int status = child.process().exitValue();
            String name = child.task().name();
            boolean failed = status != ExitStatus.FINISHED && !STOPPED.contains(status);
            if (failed) {
                folder.fail(name, status, "");
                progress.failed(name, folder.cause(name));
            }
            progress.ended(status == ExitStatus.FINISHED);
        }
    }
}
