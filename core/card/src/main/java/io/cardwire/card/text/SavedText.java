package io.cardwire.card.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Decodes text however an editor or a spreadsheet saved it. Programs append to a file in their own encoding, so each
 * line is read in {@linkplain #charsetOf its own}. UTF-16 goes on for as long as zero bytes follow.
 */
@SuppressWarnings("ByteBufferBackingArray") // the buffer is wrapped or allocated here
public final class SavedText extends Reader {
    // As constants they get into a native image, which cannot look them up by name.
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final int LOOK_AHEAD = 1 << 15;

    private final InputStream in;
    private final ByteBuffer rest;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final CharsetDecoder legacy = WINDOWS_1252.newDecoder().onUnmappableCharacter(CodingErrorAction.REPLACE);
    private CharBuffer line = CharBuffer.allocate(0);
    private Charset charset = UTF_8;
    private boolean ended;

    private SavedText(InputStream in, ByteBuffer rest) {
        this.in = in;
        this.rest = rest;
    }

    public static String decode(byte[] bytes) {
        SavedText lines = new SavedText(InputStream.nullInputStream(), ByteBuffer.wrap(bytes));
        StringBuilder text = new StringBuilder(bytes.length);
        while (lines.rest.hasRemaining()) {
            lines.nextLine();
            text.append(lines.line.toString());
        }
        return text.toString();
    }

    /** As {@link #decode}, for a file that must not be in memory whole. */
    public static Reader open(InputStream in) {
        return new SavedText(in, ByteBuffer.allocate(2 * LOOK_AHEAD).flip());
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!line.hasRemaining()) {
            if (!ended && rest.remaining() < LOOK_AHEAD) {
                int kept = rest.compact().position();
                int count = in.readNBytes(rest.array(), kept, LOOK_AHEAD);
                ended = count < LOOK_AHEAD;
                rest.position(0).limit(kept + count);
            }
            if (!rest.hasRemaining()) {
                return -1;
            }
            nextLine();
        }
        int count = Math.min(length, line.remaining());
        line.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void nextLine() {
        byte[] bytes = rest.array();
        int start = rest.position();
        int limit = rest.limit();
        // Wide text has a mark or a zero in its first two bytes.
        boolean narrow = width() == 1 && start + 1 < limit && bytes[start] > 0 && bytes[start + 1] != 0;
        if (!narrow && (width() == 1 || (charset.equals(UTF_16LE) && !holdsZero()))) {
            charset = wideOrUtf8(Arrays.copyOfRange(bytes, start, Math.min(start + 4, limit)));
        }
        int end = width() == 1 ? narrowLineEnd(bytes, start, limit) : wideLineEnd();
        decodeLine(start, end);
        rest.limit(limit).position(end);
    }

    private void decodeLine(int start, int end) {
        line = line.capacity() < end - start ? CharBuffer.allocate(end - start) : line.clear();
        if (width() > 1) {
            line.put(new String(rest.array(), start, end - start, charset));
        } else if (utf8.reset().decode(rest.limit(end), line, true).isError()) {
            int mark = line.position() > 0 && line.get(0) == '\uFEFF'
                    ? 3
                    : 0; // it can stand before text that is not UTF-8
            legacy.reset().decode(rest.position(start + mark), line.clear(), true);
        }
        line.flip();
        while (line.hasRemaining() && line.get(line.position()) == '\uFEFF') {
            line.get();
        }
    }

    private static int narrowLineEnd(byte[] bytes, int start, int limit) {
        for (int i = start; i < limit; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                boolean both = bytes[i] == '\r' && i + 2 < limit && bytes[i + 1] == '\n' && bytes[i + 2] != 0;
                return both ? i + 2 : i + 1;
            }
        }
        return limit;
    }

    private int wideLineEnd() {
        int width = width();
        int low = charset.equals(UTF_16BE) || charset.equals(UTF_32BE) ? width - 1 : 0;
        boolean lineEnded = false;
        while (!lineEnded && rest.hasRemaining()) {
            int unit = 0;
            for (int i = 0; i < width && rest.hasRemaining(); i++) {
                unit |= (rest.get() & 0xFF) << (i == low ? 0 : Byte.SIZE);
            }
            lineEnded = unit == '\n' || unit == '\r';
        }
        return rest.position();
    }

    private int width() {
        return charset.equals(UTF_8) ? 1 : charset.equals(UTF_16LE) || charset.equals(UTF_16BE) ? 2 : 4;
    }

    private boolean holdsZero() {
        return IntStream.range(rest.position(), rest.limit()).anyMatch(i -> rest.get(i) == 0);
    }

    /** UTF-32 by its mark, UTF-16 by its mark or its zero bytes, UTF-8 if it is valid, and else Windows-1252. */
    public static Charset charsetOf(byte[] bytes) {
        try {
            Charset charset = wideOrUtf8(bytes);
            if (charset.equals(UTF_8)) {
                UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            }
            return charset;
        } catch (CharacterCodingException e) {
            return WINDOWS_1252;
        }
    }

    private static Charset wideOrUtf8(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
        if (start.equals("\u00FF\u00FE\0\0") || start.equals("\0\0\u00FE\u00FF")) {
            return bytes[0] == 0 ? UTF_32BE : UTF_32LE;
        }
        boolean zeros = start.indexOf(0) >= 0;
        if (start.startsWith("\u00FF\u00FE") || (zeros && start.matches("([^\0]\0){2}"))) {
            return UTF_16LE;
        }
        return start.startsWith("\u00FE\u00FF") || (zeros && start.matches("(\0[^\0]){2}")) ? UTF_16BE : UTF_8;
    }
}
