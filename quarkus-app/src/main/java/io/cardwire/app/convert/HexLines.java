package io.cardwire.app.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Bytes written as lines of hex. Each line is fed on as one piece. */
public final class HexLines implements Decoding, Lines.Handler {
    private static final Pattern SEPARATORS = Pattern.compile("0[xX]|[\\s:,-]");
    /** In no field's text, since it is not UTF-8. */
    private static final byte DAMAGED = (byte) 0xFF;

    private final Lines lines = new Lines(this);
    private final Decoding bytes;
    private final boolean cardsSpanLines;
    private final EventOutput events;

    private HexLines(Decoding bytes, boolean cardsSpanLines, EventOutput events) {
        this.bytes = bytes;
        this.cardsSpanLines = cardsSpanLines;
        this.events = events;
    }

    public static HexLines ofMessages(Decoding messages, EventOutput events) {
        return new HexLines(messages, false, events);
    }

    public static HexLines ofStream(Decoding stream, EventOutput events) {
        return new HexLines(stream, true, events);
    }

    public static byte[] write(byte[] frame) {
        return (HexFormat.ofDelimiter(" ").withUpperCase().formatHex(frame) + "\n").getBytes(US_ASCII);
    }

    @Override
    public void line(long number, String text) {
        String digits = SEPARATORS.matcher(text).replaceAll("");
        long others = digits.chars().filter(c -> !HexFormat.isHexDigit(c)).count();
        if (others == 0 && digits.length() % 2 == 0) {
            bytes.feed(HexFormat.of().parseHex(digits));
            return;
        }
        events.malformed("line " + number + " is not pairs of hex digits");
        boolean isRemark = others > 2 && others * 4 > digits.length();
        if (cardsSpanLines && !isRemark) {
            bytes.feed(damaged(digits));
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
        events.add(CardEvent.failed(new CardError(ErrorKind.TOO_LONG, "line " + number + " is " + cause)));
        if (cardsSpanLines) {
            bytes.feed(new byte[] {DAMAGED});
        }
    }

    @Override
    public void feed(byte[] text) {
        lines.feed(text);
    }

    @Override
    public long patience() {
        return bytes.patience();
    }

    @Override
    public void lull() {
        bytes.lull();
    }

    @Override
    public void end() {
        lines.end();
        bytes.end();
    }

    @Override
    public void abandon() {
        bytes.abandon();
    }
}
