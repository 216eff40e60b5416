package io.cardwire.card.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Decodes text however an editor or a spreadsheet saved it. Programs append to a file in their own encoding, so each
 * line is read in {@linkplain #charsetOf its own}. UTF-16 goes on for as long as zero bytes follow.
 */
public final class SavedText {
    // As constants they get into a native image, which cannot look them up by name.
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final int LOOK_AHEAD = 1 << 15;

    private Charset charset = UTF_8;

    private SavedText() {}

    public static String decode(byte[] bytes) {
        SavedText lines = new SavedText();
        StringBuilder text = new StringBuilder();
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
            text.append(lines.next(rest));
        }
        return text.toString();
    }

    /** As {@link #decode}, for a file that must not be in memory whole. */
    public static Reader open(InputStream in) {
        SavedText lines = new SavedText();
        ByteBuffer rest = ByteBuffer.allocate(2 * LOOK_AHEAD).flip();
        return new Reader() {
            private String line = "";
            private int taken;
            private boolean ended;

            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                while (taken == line.length()) {
                    if (!ended && rest.remaining() < LOOK_AHEAD) {
                        byte[] more = in.readNBytes(LOOK_AHEAD);
                        ended = more.length < LOOK_AHEAD;
                        rest.compact().put(more).flip();
                    }
                    if (!rest.hasRemaining()) {
                        return -1;
                    }
                    line = lines.next(rest);
                    taken = 0;
                }
                int count = Math.min(length, line.length() - taken);
                line.getChars(taken, taken + count, into, offset);
                taken += count;
                return count;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    @SuppressWarnings("ByteBufferBackingArray") // both callers wrap or allocate the buffer
    private String next(ByteBuffer rest) {
        byte[] bytes = rest.array();
        int start = rest.position();
        int limit = rest.limit();
        // Wide text has a mark or a zero in its first two bytes.
        boolean narrow = width() == 1 && start + 1 < limit && bytes[start] > 0 && bytes[start + 1] != 0;
        if (!narrow && (width() == 1 || (charset.equals(UTF_16LE) && !holdsZero(rest)))) {
            charset = wideOrUtf8(Arrays.copyOfRange(bytes, start, Math.min(start + 4, limit)));
        }
        int end = width() == 1 ? narrowLineEnd(bytes, start, limit) : wideLineEnd(rest);
        rest.position(end);
        return textOf(bytes, start, end);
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

    private int wideLineEnd(ByteBuffer rest) {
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

    private String textOf(byte[] bytes, int start, int end) {
        String text = new String(bytes, start, end - start, charset);
        if (width() == 1
                && text.indexOf('\uFFFD') >= 0
                && !Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, start, end))) {
            int mark = text.startsWith("\uFEFF") ? 3 : 0; // a UTF-8 mark can stand before text that is not UTF-8
            return new String(bytes, start + mark, end - start - mark, WINDOWS_1252);
        }
        return text.startsWith("\uFEFF") ? text.replaceFirst("^\uFEFF+", "") : text;
    }

    private int width() {
        return charset.equals(UTF_8) ? 1 : charset.equals(UTF_16LE) || charset.equals(UTF_16BE) ? 2 : 4;
    }

    private static boolean holdsZero(ByteBuffer rest) {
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
