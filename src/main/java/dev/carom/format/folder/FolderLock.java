package dev.carom.format.folder;

import dev.carom.model.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Keeps a folder to one process. The operating system holds the lock, so it ends with the process however that dies. */
public final class FolderLock implements AutoCloseable {
    static final String FILE = "carom.lock";

    private static final int ATTEMPTS = 25;
    private static final long PAUSE_NANOS = 20_000_000;

    /** Closing any channel on a file drops the whole process's lock on it, so a held one is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel channel;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    static FolderLock acquire(Path folder, Consumer<String> warnings) throws IOException {
        Path real = folder.toRealPath();
        if (!reserve(real)) {
            throw inUse(folder);
        }
        FolderLock lock;
        try {
            lock = new FolderLock(
                    real, FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            HELD.remove(real);
            throw e;
        }
        if (!lock.take(warnings)) {
            lock.close();
            throw inUse(folder);
        }
        return lock;
    }

    /** Whether a run is going on in the folder now. */
    public static synchronized boolean isHeld(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(FILE))) {
            return false;
        }
        if (HELD.contains(folder.toRealPath())) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(folder.resolve(FILE))) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (IOException unsupported) {
            return false;
        }
    }

    private static synchronized boolean reserve(Path folder) {
        return HELD.add(folder);
    }

    /** Waits a moment, for a process that was just killed or that only looks whether the lock is held. */
    private boolean take(Consumer<String> warnings) {
        try {
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                if (channel.tryLock() != null) {
                    return true;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            return false;
        } catch (IOException unsupported) {
            warnings.accept(folder + " is on a file system without locks (" + unsupported.getMessage()
                    + "). Make sure that no other run uses it.");
            return true;
        }
    }

    private static BadInputException inUse(Path folder) {
        return new BadInputException(
                folder + " is in use by another Carom process. Wait for it or stop it, or choose another folder.");
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(folder);
        }
    }
}
