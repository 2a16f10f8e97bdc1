package dev.carom.engine;

import dev.carom.model.Physics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A recent state in a file that vanishes with the process. While there is one, a pass may overwrite the state it started
 * from, since a window that fails after all can be reached again from here.
 */
public final class SafetyCopy implements AutoCloseable {
    private static final Set<String> IN_MEMORY = Set.of("tmpfs", "ramfs");

    private final Optional<Path> folder;
    private @Nullable FileChannel file;
    private boolean current;
    private double time;
    private long writtenAt;

    SafetyCopy(Optional<Path> folder) {
        this.folder = folder;
    }

    /** Writes the state if the copy is missing or older than the limit. */
    void keep(State state, Duration renewal) throws IOException {
        if (current && (time == state.time || System.nanoTime() - writtenAt < renewal.toNanos())) {
            return;
        }
        current = false;
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile(folder.isPresent() ? folder.get() : defaultFolder(), "carom-", ".state"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        StateFile.write(state, file.position(0));
        current = true;
        time = state.time;
        writtenAt = System.nanoTime();
    }

    private static Path defaultFolder() throws IOException {
        return folderFrom(
                System.getenv("TMPDIR"), List.of(Path.of(System.getProperty("java.io.tmpdir")), Path.of("/var/tmp")));
    }

    /** The one that was named, or else the first of the usual ones that is on a disk. On cluster nodes /tmp often is not. */
    static Path folderFrom(@Nullable String named, List<Path> usual) throws IOException {
        if (named != null && !named.isEmpty()) {
            return Path.of(named);
        }
        for (Path candidate : usual) {
            if (Files.isWritable(candidate)
                    && !IN_MEMORY.contains(Files.getFileStore(candidate).type())) {
                return candidate;
            }
        }
        throw new IOException("no temporary folder is on a disk; set TMPDIR to one that is");
    }

    State recover(Physics physics) {
        try {
            return StateFile.read(physics, Objects.requireNonNull(file).position(0));
        } catch (IOException e) {
            throw new UncheckedIOException("The engine's safety copy of the state could not be read back.", e);
        }
    }

    @Override
    public void close() {
        current = false;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException ignored) {
            // Nothing in the file is needed any more.
        }
        file = null;
    }
}
