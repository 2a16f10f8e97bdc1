package dev.carom.format;

import dev.carom.format.folder.AtomicFiles;
import dev.carom.format.frame.FrameInfo;
import dev.carom.format.gsd.GsdTrajectory;
import dev.carom.model.BadInputException;
import dev.carom.model.Particles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Reads and writes single frames. {@link FrameReader} and {@link GsdTrajectory} do the same for trajectories. */
public final class ParticleFiles {
    private static final int GZIP_BUFFER_BYTES = 1 << 16;

    private ParticleFiles() {}

    /** Whatever is wrong with the file is a {@link BadInputException}. The caller closes the result. */
    public static ParticleFile read(Path path, ReadOptions options) {
        try (FrameReader frames = FrameReader.open(path, options)) {
            return frames.read(options.frame);
        }
    }

    /** Writes a file atomically, to the last bit, in the format that its name ends in. */
    public static void write(Particles particles, FrameInfo info, Path path) throws IOException {
        FileFormat format = FileFormat.forWriting(path);
        write(path, out -> format.write(particles, info, out));
    }

    /** Writes a file atomically, through gzip if its name ends in ".gz". */
    public static void write(Path path, AtomicFiles.Content content) throws IOException {
        if (!isGzip(path)) {
            AtomicFiles.write(path, content);
            return;
        }
        AtomicFiles.write(path, out -> {
            GZIPOutputStream zipped = new GZIPOutputStream(Channels.newOutputStream(out), GZIP_BUFFER_BYTES);
            content.writeTo(Channels.newChannel(zipped));
            zipped.finish();
        });
    }

    static boolean isGzip(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    }
}
