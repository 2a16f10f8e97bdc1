package dev.carom.format.folder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Failures of the file system, in words. */
public final class FileProblems {
    private FileProblems() {}

    /** A sentence, which starts with the file's name if that is known. */
    public static String describe(IOException failure) {
        String text = failure instanceof FileSystemException named
                ? named.getFile() + ": " + reason(named)
                : String.valueOf(failure.getMessage());
        return text.endsWith(".") ? text : text + ".";
    }

    /** A failed write says only what went wrong; this adds where. */
    public static void writing(Path file, BackgroundChannel.Action write) throws IOException {
        try {
            write.run();
        } catch (IOException e) {
            throw named(file, e);
        }
    }

    public static IOException named(Path file, IOException failure) {
        if (failure instanceof FileSystemException) {
            return failure;
        }
        String message = String.valueOf(failure.getMessage());
        String reason = message.contains("No space left") ? "the disk is full" : message;
        IOException named = new FileSystemException(file.toString(), null, "cannot be written: " + reason);
        named.initCause(failure);
        return named;
    }

    private static String reason(FileSystemException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof FileAlreadyExistsException
                ? "a file of that name is in the way"
                : String.valueOf(failure.getReason());
    }
}
