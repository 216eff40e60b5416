package io.cardwire.app.convert;

import io.cardwire.card.text.SavedCapture;
import io.cardwire.card.text.SavedText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Takes a text's numbered lines, which end in CR, LF or both. Blank ones are skipped. */
interface Lines {
    int MAX_BYTES = 1 << 20;

    void line(long number, String text);

    void refuse(long number, String cause);

    static void read(InputStream saved, Lines lines) throws IOException {
        InputStream in = SavedCapture.open(saved);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] piece = new byte[1 << 16];
        long number = 1;
        boolean afterReturn = false;
        for (int length = in.read(piece); length >= 0; length = in.read(piece)) {
            int start = 0;
            for (int i = 0; i < length; i++) {
                if (piece[i] == '\r' || piece[i] == '\n') {
                    if (piece[i] == '\r' || !afterReturn) {
                        gather(lines, number, line, Arrays.copyOfRange(piece, start, i));
                        end(lines, number++, line);
                    }
                    start = i + 1;
                }
                afterReturn = piece[i] == '\r';
            }
            gather(lines, number, line, Arrays.copyOfRange(piece, start, length));
        }
        end(lines, number, line);
    }

    private static void gather(Lines lines, long number, ByteArrayOutputStream line, byte[] more) {
        if (line.size() <= MAX_BYTES) {
            line.writeBytes(more);
            if (line.size() > MAX_BYTES) {
                lines.refuse(number, "longer than " + (MAX_BYTES >> 20) + " MiB; break it into lines");
            }
        }
    }

    private static void end(Lines lines, long number, ByteArrayOutputStream line) {
        String text = line.size() > MAX_BYTES ? "" : text(line.toByteArray());
        if (!text.isEmpty()) {
            lines.line(number, text);
        }
        line.reset();
    }

    private static String text(byte[] line) {
        // Ctrl-Z is how DOS tools end a file.
        return SavedText.decode(line)
                .replace('\u00A0', ' ')
                .replace('\u001A', ' ')
                .strip();
    }
}
