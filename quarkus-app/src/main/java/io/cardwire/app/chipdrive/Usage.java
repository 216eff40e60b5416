package io.cardwire.app.chipdrive;

import io.cardwire.app.Failure;
import io.cardwire.serial.internal.Options;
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

    static byte[] hex(String what, String text) {
        return check(() -> Options.secretHex(what, text));
    }

    static int address(String text) {
        if (!text.matches("\\d{1,5}|0[xX]\\p{XDigit}{1,4}")) {
            throw Failure.wrongUsage("--address must be a number, such as 32 or 0x20");
        }
        return text.matches("\\d+") ? Integer.parseInt(text) : Integer.decode(text);
    }
}
