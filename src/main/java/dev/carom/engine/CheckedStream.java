package dev.carom.engine;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.zip.CRC32C;

/**
 * A stream of blocks, each a length, that many little-endian bytes, and a CRC-32C of all block contents so far. A
 * reader checks a block before it looks at it, and never reads past the last one that it asks for.
 */
final class CheckedStream {
    static final int MOST_BYTES = 1 << 17;

    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer buffer =
            ByteBuffer.allocate(MOST_BYTES + 2 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** The buffer to put a block's contents in. */
    ByteBuffer begin() {
        return buffer.clear().putInt(0);
    }

    void end(WritableByteChannel channel) throws IOException {
        int length = buffer.position() - Integer.BYTES;
        checksum.update(buffer.array(), Integer.BYTES, length);
        buffer.putInt(0, length).putInt((int) checksum.getValue()).flip();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    /** The contents of the next block, valid until the next call. */
    ByteBuffer next(ReadableByteChannel channel) throws IOException {
        int length = fill(channel, Integer.BYTES).getInt();
        if (length < 0 || length > MOST_BYTES) {
            throw new IOException("the state is corrupt: a block has an impossible length");
        }
        fill(channel, length + Integer.BYTES);
        checksum.update(buffer.array(), 0, length);
        if (buffer.getInt(length) != (int) checksum.getValue()) {
            throw new IOException("the state is corrupt: a checksum does not match");
        }
        return buffer.limit(length);
    }

    /** Reads so many bytes that belong to no block. */
    ByteBuffer fill(ReadableByteChannel channel, int bytes) throws IOException {
        buffer.clear().limit(bytes);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException("the state is truncated");
            }
        }
        return buffer.flip();
    }
}
