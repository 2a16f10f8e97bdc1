package dev.carom.format;

import dev.carom.format.gsd.GsdTrajectory;
import dev.carom.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Copies frames of a particle file into a file of another format, which is replaced whole or not at all. */
public final class Conversion {
    private interface FrameSink {
        void take(ParticleFile frame) throws IOException;
    }

    private final FrameReader reader;
    private final OptionalLong frame;
    private final Consumer<ParticleFile> onRead;

    /**
     * Takes one frame, counted from 0 or back from −1, or else all.
     *
     * @param onRead sees each frame before it is written
     */
    public Conversion(FrameReader reader, OptionalLong frame, Consumer<ParticleFile> onRead) {
        this.reader = reader;
        this.frame = frame;
        this.onRead = onRead;
    }

    public void writeTo(Path out, FileFormat format) throws IOException {
        boolean several = frame.isEmpty() && reader.frames() > 1;
        if (several && format == FileFormat.CSV) {
            throw new BadInputException("A table holds one frame. Choose it with --frame.");
        }
        if (several && format == FileFormat.GSD) {
            writeTrajectory(out);
        } else {
            ParticleFiles.write(out, channel -> copy(file -> format.write(file.particles(), file.info(), channel)));
        }
    }

    private void writeTrajectory(Path out) throws IOException {
        Path partial = AtomicFiles.partial(out);
        try {
            try (GsdTrajectory trajectory = GsdTrajectory.open(partial, 0)) {
                copy(file -> trajectory.append(file.particles(), file.info(), true));
                trajectory.sync();
            }
            AtomicFiles.rename(partial, out);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private void copy(FrameSink sink) throws IOException {
        for (int index = 0; index < (frame.isEmpty() ? reader.frames() : 1); index++) {
            try (ParticleFile file = reader.read(frame.orElse(index))) {
                onRead.accept(file);
                sink.take(file);
            }
        }
    }
}
