package dev.carom.format.gsd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The numbers of one chunk, of whatever type, in the order in which they are stored. */
final class GsdNumbers {
    private static final int BLOCK_BYTES = 1 << 16;

    final Gsd.IndexEntry entry;

    private final FileChannel file;
    private final ByteBuffer block;
    private long done;

    GsdNumbers(FileChannel file, Gsd.IndexEntry entry) {
        this.file = file;
        this.entry = entry;
        block = Gsd.buffer((int) Math.min(BLOCK_BYTES, entry.bytes())).limit(0);
    }

    double next() throws IOException {
        if (!block.hasRemaining()) {
            Gsd.fill(file, entry.location() + done, block.clear().limit((int)
                    Math.min(BLOCK_BYTES, entry.bytes() - done)));
            done += block.limit();
        }
        return switch (entry.type()) {
            case Gsd.FLOAT -> block.getFloat();
            case Gsd.DOUBLE -> block.getDouble();
            case Gsd.INT32 -> block.getInt();
            case Gsd.UINT32 -> (double) Integer.toUnsignedLong(block.getInt());
            case Gsd.INT64, Gsd.UINT64 -> (double) block.getLong();
            case Gsd.INT16 -> block.getShort();
            case Gsd.UINT16 -> Short.toUnsignedInt(block.getShort());
            case Gsd.INT8 -> block.get();
            default -> Byte.toUnsignedInt(block.get());
        };
    }

    /** The most by which a number of this size can have been rounded when it was stored. */
    double rounding(double value) {
        return entry.type() == Gsd.FLOAT ? Math.ulp((float) value) : 0;
    }
}
