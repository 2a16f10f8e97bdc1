package dev.carom.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes a picture with a palette as PNG. ImageIO would need the desktop module and its native libraries. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte BITS_PER_PIXEL = 8;
    private static final byte INDEXED = 3;

    private final int width;
    private final int height;
    /** From the top down; each row follows a zero byte, which says that it is not filtered. */
    private final byte[] rows;

    /** All pixels have colour 0 at first. */
    Png(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new byte[(width + 1) * height];
    }

    /** Colours the part of a row, counted from the bottom, that lies between two columns inclusive and in the picture. */
    void fill(int row, int first, int last, int colour) {
        if (row >= 0 && row < height) {
            int start = (height - 1 - row) * (width + 1) + 1;
            int end = start + Math.min(last, width - 1);
            for (int at = start + Math.max(0, first); at <= end; at++) {
                rows[at] = (byte) colour;
            }
        }
    }

    /** The palette holds colours as 0xRRGGBB. */
    byte[] encode(int[] palette) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(SIGNATURE);
        byte[] header = ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(height)
                .put(BITS_PER_PIXEL)
                .put(INDEXED)
                .array();
        chunk(out, "IHDR", header, header.length);
        byte[] colours = new byte[3 * palette.length];
        for (int at = 0; at < colours.length; at++) {
            colours[at] = (byte) (palette[at / 3] >> (16 - 8 * (at % 3)));
        }
        chunk(out, "PLTE", colours, colours.length);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(rows);
        deflater.finish();
        byte[] buffer = new byte[1 << 15];
        while (!deflater.finished()) {
            chunk(out, "IDAT", buffer, deflater.deflate(buffer));
        }
        deflater.end();
        chunk(out, "IEND", buffer, 0);
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream out, String type, byte[] data, int length) {
        ByteBuffer chunk = ByteBuffer.allocate(length + 12)
                .putInt(length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data, 0, length);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, length + 4);
        out.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
