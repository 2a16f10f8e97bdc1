package dev.carom.format.gsd;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** The file layer of GSD 2.0: a header that points to a list of names and to an index of chunks, all little-endian. */
public final class Gsd {
    public static final long MAGIC = 0x65DF65DF65DF65DFL;
    static final int HEADER_BYTES = 256;
    /** Of the index's location, which its number of entries follows. */
    static final int INDEX_POINTER = 8;

    static final int NAMES_POINTER = 24;
    static final int SCHEMA_VERSION = 40;
    static final int FILE_VERSION = 44;
    static final int APPLICATION = 48;
    static final int SCHEMA = 112;
    /** The name list is measured in these, and in version 1 each name fills one. */
    static final int NAME_SEGMENT = 64;

    static final int ENTRY_BYTES = 32;

    static final int UINT8 = 1;
    static final int UINT16 = 2;
    static final int UINT32 = 3;
    static final int UINT64 = 4;
    static final int INT8 = 5;
    static final int INT16 = 6;
    static final int INT32 = 7;
    static final int INT64 = 8;
    static final int FLOAT = 9;
    static final int DOUBLE = 10;
    static final int CHARACTER = 11;

    /** An entry of the index: where a frame's table of rows and columns lies. A location of 0 ends the index. */
    record IndexEntry(long frame, long rows, long location, int columns, int name, int type) {
        static IndexEntry read(ByteBuffer index) {
            IndexEntry entry = new IndexEntry(
                    index.getLong(),
                    index.getLong(),
                    index.getLong(),
                    index.getInt(),
                    Short.toUnsignedInt(index.getShort()),
                    index.get());
            index.get();
            return entry;
        }

        void write(ByteBuffer index) {
            index.putLong(frame).putLong(rows).putLong(location).putInt(columns);
            index.putShort((short) name).put((byte) type).put((byte) 0);
        }

        long bytes() {
            return rows * columns * width(type);
        }

        /** Whether its numbers make sense and its data lies within a file of this size. */
        boolean fits(long fileSize) {
            return width(type) > 0
                    && (frame | rows | columns) >= 0
                    && location >= HEADER_BYTES
                    && (double) location + (double) rows * columns * width(type) <= (double) fileSize;
        }
    }

    private Gsd() {}

    /** 0 for an unknown type. */
    static int width(int type) {
        return switch (type) {
            case UINT8, INT8, CHARACTER -> 1;
            case UINT16, INT16 -> 2;
            case UINT32, INT32, FLOAT -> 4;
            case UINT64, INT64, DOUBLE -> 8;
            default -> 0;
        };
    }

    public static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static ByteBuffer read(FileChannel file, long location, int bytes) throws IOException {
        return fill(file, location, buffer(bytes));
    }

    /** Fills the buffer to its limit, and makes it ready for reading. */
    static ByteBuffer fill(FileChannel file, long location, ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            if (file.read(buffer, location + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }

    static void write(FileChannel file, long location, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, location + bytes.position());
        }
    }
}
