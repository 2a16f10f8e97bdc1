package dev.carom.format.gsd;

import dev.carom.format.frame.FrameSource;
import dev.carom.format.lines.TextFiles;
import dev.carom.model.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks the index of a GSD file of version 1 or 2, a frame at a time. Trusts no size that the file does not bear out. */
final class GsdIndex implements Closeable {
    private static final int MOST_NAME_BYTES = 1 << 24;
    private static final int BLOCK_BYTES = 1 << 14;

    final FileChannel file;

    private final Path path;
    private final Map<Integer, Chunk> chunks = new HashMap<>();
    private final ByteBuffer block = Gsd.buffer(BLOCK_BYTES).limit(0);
    private long size;
    private long next;
    private long end;
    private long frame;
    private Gsd.@Nullable IndexEntry ahead;

    GsdIndex(Path path) throws IOException {
        this.path = path;
        file = FileChannel.open(path);
        try {
            readHeader();
            advance();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private void readHeader() throws IOException {
        ByteBuffer header = Gsd.read(file, 0, Gsd.HEADER_BYTES);
        // Taken after the header, so that it covers all that the header counts even while the file grows.
        size = file.size();
        if (header.getLong(0) != Gsd.MAGIC) {
            throw new BadInputException(path + ": this is no GSD file. Check that it is the right file.");
        }
        int version = header.getInt(Gsd.FILE_VERSION) >>> 16;
        int schemaVersion = header.getInt(Gsd.SCHEMA_VERSION) >>> 16;
        String schema = text(header, Gsd.SCHEMA, Gsd.NAME_SEGMENT);
        if (version > 2 || schemaVersion > 2 || !schema.equals("hoomd")) {
            throw new BadInputException(path + ": the file is GSD version " + version + " with the schema "
                    + TextFiles.quote(schema) + " version " + schemaVersion
                    + ". Carom reads versions 1 and 2 of GSD and of the schema \"hoomd\".");
        }
        next = header.getLong(Gsd.INDEX_POINTER);
        end = next + blockBytes(header, Gsd.INDEX_POINTER, Gsd.ENTRY_BYTES, "index");
        long nameBytes =
                Math.min(MOST_NAME_BYTES, blockBytes(header, Gsd.NAMES_POINTER, Gsd.NAME_SEGMENT, "list of names"));
        readNames(Gsd.read(file, header.getLong(Gsd.NAMES_POINTER), (int) nameBytes), version < 2);
    }

    private long blockBytes(ByteBuffer header, int pointer, int unit, String what) {
        long location = header.getLong(pointer);
        long units = header.getLong(pointer + Long.BYTES);
        if (location < Gsd.HEADER_BYTES || location > size || units < 0 || units > (size - location) / unit) {
            throw damaged("its " + what + " lies outside it");
        }
        return units * unit;
    }

    private void readNames(ByteBuffer names, boolean padded) {
        int at = 0;
        for (int id = 0; at < names.limit() && names.get(at) != 0 && id <= Character.MAX_VALUE; id++) {
            int length = length(names, at, names.limit() - at);
            String name = text(names, at, Math.min(length, Gsd.NAME_SEGMENT));
            for (Chunk chunk : Chunk.values()) {
                if (chunk.path.equals(name)) {
                    chunks.put(id, chunk);
                }
            }
            if (name.matches("state/hpmc/(?!sphere/|integrate/).*")) {
                throw new BadInputException(path + ": the particles have the shape "
                        + TextFiles.quote(name.split("/", -1)[2]) + ", and Carom's are disks or spheres.");
            }
            at += padded ? Gsd.NAME_SEGMENT : length + 1;
        }
    }

    /** The text at a place, which ends at a zero byte or after so many bytes. */
    static String text(ByteBuffer bytes, int start, int most) {
        return StandardCharsets.UTF_8
                .decode(bytes.slice(start, length(bytes, start, most)))
                .toString();
    }

    private static int length(ByteBuffer bytes, int start, int most) {
        int length = 0;
        while (length < most && bytes.get(start + length) != 0) {
            length++;
        }
        return length;
    }

    /** The chunks of the next frame that Carom knows, or null after the last. */
    @Nullable
    Map<Chunk, Gsd.IndexEntry> nextFrame() throws IOException {
        if (ahead == null) {
            return null;
        }
        Map<Chunk, Gsd.IndexEntry> found = new EnumMap<>(Chunk.class);
        // A frame that repeats frame 0 has no entries; but no file has more frames than bytes.
        if (ahead.frame() < frame || ahead.frame() > Math.min(size / Gsd.ENTRY_BYTES, Integer.MAX_VALUE - 1)) {
            throw damaged("its index is out of order at frame " + frame);
        }
        for (; ahead != null && ahead.frame() == frame; advance()) {
            if (!ahead.fits(size)) {
                throw new FrameSource.CutShort(path + ", frame " + frame + ": the file is damaged, or ends too soon");
            }
            Chunk chunk = chunks.get(ahead.name());
            if (chunk != null) {
                found.put(chunk, ahead);
            }
        }
        frame++;
        return found;
    }

    private void advance() throws IOException {
        if (!block.hasRemaining() && next < end) {
            Gsd.fill(file, next, block.clear().limit((int) Math.min(BLOCK_BYTES, end - next)));
            next += block.limit();
        }
        Gsd.IndexEntry entry = block.hasRemaining() ? Gsd.IndexEntry.read(block) : null;
        ahead = entry == null || entry.location() == 0 ? null : entry;
    }

    BadInputException damaged(String cause) {
        return new BadInputException(
                path + ": the file is damaged or cut short: " + cause + ". Copy it again from its source.");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
