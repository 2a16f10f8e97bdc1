package dev.carom.format.lines;

import dev.carom.model.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.ZipException;

/** Reads users' text files as they were saved: in any Unicode encoding, with any line ends, gzipped or not. */
public final class TextFiles {
    private static final int QUOTED_CHARACTERS = 40;

    private TextFiles() {}

    /**
     * The whole text, with every line ending in LF and no byte-order mark. A file that is missing, binary or longer
     * than the limit is a {@link BadInputException}. A guess at the encoding is sent to the notes.
     */
    public static String read(Path path, int mostCharacters, Consumer<String> notes) {
        try (TextLines lines = new TextLines(path)) {
            StringBuilder text = new StringBuilder();
            while (lines.next()) {
                if (text.length() + lines.length() > mostCharacters) {
                    throw new BadInputException(path + ": the file is longer than the limit of " + mostCharacters
                            + " characters. Check that it is the right file.");
                }
                text.append(lines.characters(), 0, lines.length()).append('\n');
            }
            if (lines.guessedEncoding()) {
                notes.accept(encodingNote(path));
            }
            return text.toString();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    public static String encodingNote(Path path) {
        return path
                + " is not in the encoding UTF-8, and was read as Windows-1252. If it is in another code page, save it as UTF-8.";
    }

    public static BadInputException unreadable(Path path, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "there is no such file. Check the name and the folder";
        } else if (failure instanceof AccessDeniedException) {
            cause = "you have no permission to read it";
        } else if (Files.isDirectory(path)) {
            cause = "this is a folder. Name a file in it";
        } else if (failure instanceof ZipException || failure instanceof EOFException) {
            cause = "the file is damaged or cut short. Copy it again from its source";
        } else {
            cause = "the file cannot be read (" + failure.getMessage() + ")";
        }
        return new BadInputException(path + ": " + cause + ".");
    }

    /** A piece of a file, made short and safe for a terminal. */
    public static String quote(String text) {
        String start = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return '"' + start.replace('\t', ' ').replaceAll("\\p{Cc}", "?") + '"';
    }
}
