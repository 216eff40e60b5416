package io.cardwire.app.convert;

import io.cardwire.card.text.SavedCapture;
import io.cardwire.card.text.SavedText;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Takes a text's numbered lines, which end in CR, LF or both. Blank ones are skipped. */
interface Lines {
    int MAX_BYTES = 1 << 20;

    void line(long number, String text);

    void refuse(long number, String cause);

    static void read(InputStream saved, Lines lines) throws IOException {
        InputStream in = new BufferedInputStream(SavedCapture.open(saved));
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long number = 1;
        int next = 0;
        while (next >= 0) {
            boolean afterReturn = next == '\r';
            next = in.read();
            if (next < 0 || next == '\r' || (next == '\n' && !afterReturn)) {
                String text = line.size() > MAX_BYTES ? "" : text(line.toByteArray());
                if (!text.isEmpty()) {
                    lines.line(number, text);
                }
                line.reset();
                number++;
            } else if (next != '\n' && line.size() <= MAX_BYTES) {
                line.write(next);
                if (line.size() > MAX_BYTES) {
                    lines.refuse(number, "longer than " + (MAX_BYTES >> 20) + " MiB; break it into lines");
                }
            }
        }
    }

    private static String text(byte[] line) {
        // Ctrl-Z is how DOS tools end a file.
        return SavedText.decode(line)
                .replace('\u00A0', ' ')
                .replace('\u001A', ' ')
                .strip();
    }
}
