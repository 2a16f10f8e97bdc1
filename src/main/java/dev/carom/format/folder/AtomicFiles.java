package dev.carom.format.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes files so that a kill, a power cut or a full disk leaves the old file or the new one, and never a part. */
public final class AtomicFiles {
    /** Writes a file's bytes, and leaves the channel open. */
    public interface Content {
        void writeTo(WritableByteChannel out) throws IOException;
    }

    private AtomicFiles() {}

    /** Streams the content through the background writer to a file beside the path, syncs that, and renames it. */
    public static void write(Path path, Content content) throws IOException {
        write(path, content, () -> {});
    }

    /** The action runs once the new file is safe and before it is renamed: the moment to move the old one aside. */
    public static void write(Path path, Content content, BackgroundChannel.Action beforeRename) throws IOException {
        Path partial = partial(path);
        try {
            Files.deleteIfExists(partial);
            try (FileChannel file = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    BackgroundChannel out = new BackgroundChannel(file)) {
                content.writeTo(out);
                out.flush();
                file.force(true);
            }
            beforeRename.run();
            rename(partial, path);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Where a file is written until it is whole. */
    public static Path partial(Path path) {
        return path.resolveSibling(path.getFileName() + ".partial");
    }

    /** Renames a file over any other, and syncs the folder so that the new name lasts. */
    public static void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(to.toAbsolutePath().getParent(), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder, and the rename has happened.
        }
    }
}
