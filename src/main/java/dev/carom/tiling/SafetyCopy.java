package dev.carom.tiling;

import dev.carom.model.Physics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A recent state in a temporary file that vanishes with the process. While there is one, a sweep may overwrite the
 * state it started from, since a window that fails after all can be reached again from here. If the file cannot be
 * written, or once it has been needed, the run keeps two copies in memory instead.
 */
final class SafetyCopy implements AutoCloseable {
    private static final long RENEWAL_NANOS = Duration.ofMinutes(30).toNanos();

    private boolean wanted;
    private @Nullable FileChannel file;
    private long writtenAt;

    SafetyCopy(boolean wanted) {
        this.wanted = wanted;
    }

    /** Writes the state if the copy is missing or old, and returns whether there is a copy. */
    boolean keep(State state) {
        if (wanted && (file == null || System.nanoTime() - writtenAt > RENEWAL_NANOS)) {
            try {
                if (file == null) {
                    file = FileChannel.open(
                            Files.createTempFile("carom-", ".state"),
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
                }
                StateFile.write(state, file.position(0));
                writtenAt = System.nanoTime();
            } catch (IOException unwritable) {
                close();
            }
        }
        return wanted;
    }

    State recover(Physics physics) {
        try {
            return StateFile.read(physics, Objects.requireNonNull(file).position(0));
        } catch (IOException e) {
            throw new UncheckedIOException("The engine's temporary copy of the state could not be read back.", e);
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        wanted = false;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException ignored) {
            // Nothing in the file is needed any more.
        }
    }
}
