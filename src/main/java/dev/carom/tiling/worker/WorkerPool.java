package dev.carom.tiling.worker;

import dev.carom.tiling.TileRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.jctools.queues.atomic.SpmcAtomicArrayQueue;

/**
 * The worker threads and the two queues through which one coordinating thread feeds them and hears back. The semaphores
 * only let an idle thread sleep. With one worker the caller does the work itself; threads start when they
 * are first needed.
 */
public final class WorkerPool implements AutoCloseable {

    private final Supplier<Worker> hiring;
    private final SpmcAtomicArrayQueue<TileRun> orders;
    private final MpscAtomicArrayQueue<TileRun> results;
    private final Semaphore ordered = new Semaphore(0);
    private final Semaphore finished = new Semaphore(0);
    private final List<Worker> workers = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private int size;
    private int outstanding;

    public WorkerPool(int size, Supplier<Worker> hiring) {
        this.size = size;
        this.hiring = hiring;
        orders = new SpmcAtomicArrayQueue<>(4 * size);
        results = new MpscAtomicArrayQueue<>(4 * size);
    }

    /** Sets how many workers there may be, up to the first size. They start afresh, since each gets a new share of memory. */
    public void resize(int workerCount) {
        if (workerCount != size) {
            close();
            size = workerCount;
        }
    }

    /** For the caller's own use, while nothing is outstanding. */
    public Worker first() {
        return worker(0);
    }

    private Worker worker(int number) {
        if (number == workers.size()) {
            workers.add(hiring.get());
        }
        return workers.get(number);
    }

    /**
     * How many runs of a pass may be out at once. Few wait, so that a tile to be redone goes ahead of the rest, and
     * of few tiles none waits, so that each can follow those before it.
     */
    public int capacity(int tiles) {
        return size == 1 || tiles < 16 * size ? size : size + 1 + size / 4;
    }

    public int outstanding() {
        return outstanding;
    }

    public boolean isBusy() {
        return outstanding > 0;
    }

    public void submit(TileRun run) {
        outstanding++;
        if (size == 1) {
            perform(first(), run);
            return;
        }
        if (threads.size() < Math.min(size, outstanding)) {
            Worker worker = worker(threads.size());
            Thread thread = new Thread(() -> serve(worker), "carom-worker-" + threads.size());
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
        }
        orders.add(run);
        ordered.release();
    }

    /** Waits for any run that was submitted. */
    public TileRun next() {
        finished.acquireUninterruptibly();
        outstanding--;
        return Objects.requireNonNull(results.poll());
    }

    private void serve(Worker worker) {
        while (true) {
            ordered.acquireUninterruptibly();
            TileRun run = orders.poll();
            if (run == null) {
                return;
            }
            perform(worker, run);
        }
    }

    private void perform(Worker worker, TileRun run) {
        try {
            worker.run(run);
        } catch (RuntimeException | Error failure) {
            run.failure = failure;
        }
        results.add(run);
        finished.release();
    }

    /** Ends the threads and frees the workers' buffers. The pool starts anew if it is used again. */
    @Override
    public void close() {
        while (isBusy()) {
            next().pageGroup.release();
        }
        ordered.release(threads.size());
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        threads.clear();
        workers.forEach(Worker::close);
        workers.clear();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
