package io.cardwire.app.chipdrive;

import io.cardwire.app.Failure;
import java.util.HexFormat;
import java.util.function.Supplier;

/** Turns a refused argument into wrong usage. */
final class Usage {
    private Usage() {}

    static <T> T check(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (IllegalArgumentException e) {
            throw Failure.wrongUsage(String.valueOf(e.getMessage()));
        }
    }

    /** The text is not quoted, since a command for a card may hold a PIN. */
    static byte[] hex(String what, String text) {
        String digits = text.replaceAll("\\s", "");
        if (digits.isEmpty() || digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw Failure.wrongUsage(what + " must be pairs of hex digits");
        }
        return HexFormat.of().parseHex(digits);
    }

    static int address(String text) {
        if (!text.matches("\\d{1,5}|0[xX]\\p{XDigit}{1,4}")) {
            throw Failure.wrongUsage("--address must be a number, such as 32 or 0x20");
        }
        return text.matches("\\d+") ? Integer.parseInt(text) : Integer.decode(text);
    }
}
