package dev.carom.format;

import dev.carom.format.frame.Draft;
import dev.carom.format.frame.FrameSource;
import dev.carom.format.lines.TextFiles;
import dev.carom.model.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a particle file in any format. Opening it skims the file once, to count the frames and to see that the
 * particles they claim are there; reading them in order is a second pass. Whatever is wrong with the file is a
 * {@link BadInputException}. One thread uses it.
 */
public final class FrameReader implements AutoCloseable {
    private final Path path;
    private final ReadOptions options;
    private final FileFormat format;
    private final BitSet empty = new BitSet();
    private final boolean stepsAreTimes;
    private int frames;
    private int mostParticles;
    private @Nullable String cutShort;
    private @Nullable FrameSource source;
    private int next;

    private FrameReader(Path path, ReadOptions options) throws IOException {
        this.path = path;
        this.options = options;
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            throw new BadInputException(
                    path + ": this is a pipe or a device, which cannot be read twice. Save it as a file.");
        }
        format = FileFormat.of(path);
        try (FrameSource skim = format.open(path)) {
            countFrames(skim);
            stepsAreTimes = skim.stepsAreTimes();
        } catch (EOFException e) {
            throw new BadInputException(path + ": the file is cut short. Copy it again from its source.");
        }
        if (frames == 0) {
            throw new BadInputException(
                    cutShort == null
                            ? path + ": the file has no frames."
                            : cutShort + ". Correct the file, or copy it again from its source.");
        }
    }

    private void countFrames(FrameSource skim) throws IOException {
        try {
            for (int count = skim.skip(); count != FrameSource.END; count = skim.skip()) {
                empty.set(frames, count == 0);
                frames = Math.incrementExact(frames);
                mostParticles = Math.max(mostParticles, count);
            }
        } catch (FrameSource.CutShort e) {
            cutShort = e.getMessage();
        } catch (EOFException e) {
            cutShort = path + ": the file is cut short";
        }
    }

    /** The frame of the options is not used. */
    public static FrameReader open(Path path, ReadOptions options) {
        try {
            return new FrameReader(path, options);
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }

    public FileFormat format() {
        return format;
    }

    /** The number of complete frames, at least 1. */
    public int frames() {
        return frames;
    }

    /** A frame with no particles, as at the start of a pour, cannot be read. */
    public boolean isEmpty(int frame) {
        return empty.get(frame);
    }

    /** What whoever goes through all the frames should be told. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!empty.isEmpty()) {
            notes.add(path + ": frames with no particles are passed over: " + empty.cardinality() + " of " + frames
                    + ".");
        }
        if (cutShort != null) {
            notes.add(cutShortNote());
        }
        return notes;
    }

    private String cutShortNote() {
        return cutShort + ". The last whole frame is frame " + (frames - 1) + ".";
    }

    /** Reads a frame, counted from 0 or back from -1. The caller closes it. */
    public ParticleFile read(long which) {
        if (which >= frames || which < -frames) {
            throw new BadInputException(path + ": there is no frame " + which + ". "
                    + (frames == 1
                            ? "The file has only frame 0."
                            : "Choose from 0 to " + (frames - 1) + ", or -1 for the last."));
        }
        options.countCheck.accept(mostParticles);
        int frame = Math.floorMod(which, frames);
        if (empty.get(frame)) {
            throw new BadInputException(path
                    + (frames == 1
                            ? ": the file has no particles."
                            : ": frame " + frame + " has no particles. Choose another."));
        }
        Draft draft = new Draft(path);
        ParticleFile file = null;
        try {
            moveTo(frame).read(draft);
            next++;
            if (stepsAreTimes) {
                draft.time = Double.isNaN(draft.time) ? draft.step : draft.time;
                draft.step = -1;
            }
            Completion.complete(draft, options);
            if (cutShort != null && frame == frames - 1) {
                draft.notes.add(cutShortNote());
            }
            file = new ParticleFile(draft, format, frame, frames);
            return file;
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        } finally {
            if (file == null) {
                draft.close();
                close();
            }
        }
    }

    private FrameSource moveTo(int frame) throws IOException {
        FrameSource open = source;
        if (open == null || frame < next) {
            close();
            open = format.open(path);
            source = open;
            next = 0;
        }
        for (; next < frame; next++) {
            open.skip();
        }
        return open;
    }

    @Override
    public void close() {
        FrameSource open = source;
        source = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }
}
