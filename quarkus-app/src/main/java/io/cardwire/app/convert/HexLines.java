package io.cardwire.app.convert;

import io.cardwire.card.ErrorKind;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Bytes written as lines of hex. Each line is fed on as one piece. */
record HexLines(Consumer<byte[]> bytes, boolean cardsSpanLines, Capture events) implements Lines {
    private static final Pattern SEPARATORS = Pattern.compile("0[xX]|[\\s:,-]");
    /** In no field's text, since it is not UTF-8. */
    private static final byte DAMAGED = (byte) 0xFF;

    @Override
    public void line(long number, String text) {
        String digits = SEPARATORS.matcher(text).replaceAll("");
        long others = digits.chars().filter(c -> !HexFormat.isHexDigit(c)).count();
        if (others == 0 && digits.length() % 2 == 0) {
            bytes.accept(HexFormat.of().parseHex(digits));
            return;
        }
        events.addError(ErrorKind.MALFORMED, "line " + number + " is not pairs of hex digits");
        boolean isRemark = others > 2 && others * 4 > digits.length();
        if (cardsSpanLines && !isRemark) {
            bytes.accept(damaged(digits));
        }
    }

    /** Leaving the line out would join what stands around it into a card that nobody has. */
    private static byte[] damaged(String digits) {
        byte[] damaged = new byte[(digits.length() + 1) / 2];
        for (int i = 0; i < damaged.length; i++) {
            boolean good = digits.length() % 2 == 0
                    && HexFormat.isHexDigit(digits.charAt(2 * i))
                    && HexFormat.isHexDigit(digits.charAt(2 * i + 1));
            damaged[i] = good ? (byte) HexFormat.fromHexDigits(digits, 2 * i, 2 * i + 2) : DAMAGED;
        }
        return damaged;
    }

    @Override
    public void refuse(long number, String cause) {
        events.addError(ErrorKind.TOO_LONG, "line " + number + " is " + cause);
        if (cardsSpanLines) {
            bytes.accept(new byte[] {DAMAGED});
        }
    }
}
