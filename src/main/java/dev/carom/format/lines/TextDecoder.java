package dev.carom.format.lines;

import dev.carom.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/**
 * Turns a file into characters however it was saved: gzipped or not, in UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark. Bytes that are not UTF-8 are read as Windows-1252, and the decoder remembers having done so.
 */
final class TextDecoder implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int GZIP = 0x1f8b;

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES);
    private final CharsetDecoder decoder;
    private boolean ended;
    private boolean guessed;

    private TextDecoder(Path path, InputStream in) throws IOException {
        this.in = in;
        bytes.limit(in.readNBytes(bytes.array(), 0, Integer.BYTES));
        int start = bytes.limit() == Integer.BYTES ? bytes.getInt(0) : 0x20202020;
        refuseKnownBinary(path, start);
        Charset charset = charset(start);
        decoder = charset.newDecoder();
        if (!charset.equals(StandardCharsets.UTF_8)) {
            decoder.onMalformedInput(CodingErrorAction.REPLACE);
        }
    }

    static TextDecoder open(Path path) throws IOException {
        InputStream file = Files.newInputStream(path);
        try {
            InputStream in = new BufferedInputStream(file, 2);
            in.mark(2);
            boolean zipped = (in.read() << 8 | in.read()) == GZIP;
            in.reset();
            return new TextDecoder(path, zipped ? new GZIPInputStream(in, BUFFER_BYTES) : in);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static void refuseKnownBinary(Path path, int start) {
        String cause = switch (start) {
            case 0x504b0304 -> "a zip archive or a spreadsheet. Unpack it, or save it as CSV";
            case 0xd0cf11e0 -> "an Office document. Save it as CSV or plain text";
            case 0xfd377a58, 0x28b52ffd, 0x425a6839 -> "compressed, but not with gzip. Unpack it first";
            case 0xdf65df65 -> "a GSD file, where text or an unpacked GSD file is needed";
            case 0x7b5c7274 -> "rich text (RTF). Save it as plain text";
            default -> null;
        };
        if (cause != null) {
            throw new BadInputException(path + ": the file is " + cause + ".");
        }
    }

    /** Without a mark, the zero bytes of the first ASCII character tell the encoding. */
    private static Charset charset(int start) {
        if (start >>> 16 == 0 && start != 0) {
            return Charset.forName("UTF-32BE");
        } else if ((start & 0xffff) == 0 && start != 0) {
            return Charset.forName("UTF-32LE");
        } else if (start >>> 16 == 0xfeff || start >>> 24 == 0) {
            return StandardCharsets.UTF_16BE;
        } else if (start >>> 16 == 0xfffe || (start & 0xff0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Fills the start of the array, and returns how many characters that took: 0 at the end of the file. */
    int read(char[] target) throws IOException {
        CharBuffer out = CharBuffer.wrap(target);
        while (true) {
            if (decoder.decode(bytes, out, ended).isError() && out.hasRemaining()) {
                out.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
                guessed = true;
            } else if (out.position() > 0 || ended) {
                return out.position();
            } else {
                bytes.compact();
                int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
                ended = count < 0;
                bytes.position(bytes.position() + Math.max(0, count)).flip();
            }
        }
    }

    /** Whether any byte so far was read as Windows-1252. */
    boolean guessed() {
        return guessed;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
