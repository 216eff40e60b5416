package io.cardwire.card.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes a text file however an editor or a spreadsheet saved it. */
public final class SavedText {
    // As constants they get into a native image, which cannot look these two up by name.
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Charset UTF_32 = Charset.forName("UTF-32");

    private SavedText() {}

    public static String decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        String text = charset.equals(WINDOWS_1252) ? notQuiteUtf8(bytes) : new String(bytes, charset);
        // A UTF-8 mark can stand before text that is not UTF-8, and then reads as three letters.
        return text.replaceFirst("^(\uFEFF+|\u00EF\u00BB\u00BF)", "");
    }

    /** One stray byte in UTF-8 must not garble every accent in the file. */
    private static String notQuiteUtf8(byte[] bytes) {
        String asUtf8 = new String(bytes, UTF_8);
        long stray = asUtf8.chars().filter(c -> c == 0xFFFD).count();
        long accents = asUtf8.chars()
                .filter(c -> c > 0x7F && c != 0xFFFD && c != 0xFEFF)
                .count();
        return accents > stray ? asUtf8 : new String(bytes, WINDOWS_1252);
    }

    /** UTF-32 by its mark, UTF-16 by its mark or its zero bytes, UTF-8 if it is valid, and else Windows-1252. */
    public static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return UTF_32;
        }
        if (start.matches("fffe.*|(?!00)..00(?!00)..00")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.matches("feff.*|00(?!00)..00(?!00)..")) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException e) {
            return WINDOWS_1252;
        }
    }
}
