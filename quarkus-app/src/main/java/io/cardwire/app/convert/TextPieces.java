package io.cardwire.app.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.internal.SavedText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Passes text on as it arrives, without its byte-order mark, and in UTF-8 if it came in UTF-16 or UTF-32. */
final class TextPieces {
    private static final byte[] UTF_8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private TextPieces() {}

    static Pieces of(InputStream in) throws IOException {
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        readUpTo(2, in, start);
        byte[] head = start.toByteArray();
        // Plain text is not kept waiting for a third byte.
        if (head.length == 2 && (head[0] <= 0 || head[1] <= 0)) {
            readUpTo(4, in, start);
            head = start.toByteArray();
        }
        Charset charset = SavedText.charsetOf(head);
        int mark = head.length >= 3 && Arrays.equals(head, 0, 3, UTF_8_MARK, 0, 3) ? 3 : 0;
        InputStream text = new SequenceInputStream(new ByteArrayInputStream(head, mark, head.length - mark), in);
        boolean narrow = charset.equals(UTF_8) || charset.equals(SavedText.WINDOWS_1252);
        return narrow ? Pieces.of(text) : inUtf8(new InputStreamReader(text, charset));
    }

    private static void readUpTo(int size, InputStream in, ByteArrayOutputStream start) throws IOException {
        while (start.size() < size) {
            int next = in.read();
            if (next < 0) {
                return;
            }
            start.write(next);
        }
    }

    private static Pieces inUtf8(Reader reader) {
        char[] buffer = new char[Pieces.MAX_SIZE];
        return () -> {
            int count = reader.read(buffer);
            return count < 0
                    ? null
                    : new String(buffer, 0, count).replace("\uFEFF", "").getBytes(UTF_8);
        };
    }
}
