package io.cardwire.app.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.Screen;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.card.rules.CheckDigits;
import io.cardwire.device.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.camel.util.function.Suppliers;
import org.jspecify.annotations.Nullable;

/** Writes each line's frames, and says on standard error why it has none or why they are in doubt. */
final class Encoding implements Lines {
    private final Codec codec;
    private final @Nullable String cardType;
    private final Input input;
    private final boolean hex;
    private final boolean terminal = Screen.OUT.isTerminal();
    private boolean refused;

    Encoding(Codec codec, @Nullable String cardType, Input input, boolean hex) {
        this.codec = codec;
        this.cardType = cardType;
        this.input = input;
        this.hex = hex;
    }

    @Override
    public void line(long number, String text) {
        Supplier<CardEvent> card = Suppliers.memorize(() -> CardLine.parse(text, cardType));
        try {
            codec.encode(text, card).forEach(frame -> input.out.write(shown(frame)));
            doubts(card).forEach(doubt -> report(number, "written, but " + doubt));
        } catch (IllegalArgumentException e) {
            refuse(number, Messages.of(e));
        }
    }

    /** Where a line that can be written contradicts itself. The sentences hold no card data. */
    private List<String> doubts(Supplier<CardEvent> card) {
        CardEvent event;
        try {
            event = card.get();
        } catch (IllegalArgumentException noCard) {
            return List.of(); // a display command, which has no check digits
        }
        List<String> doubts = new ArrayList<>();
        for (Warning failed : CheckDigits.failed(event)) {
            doubts.add(
                    failed == Warning.CARD_NUMBER_CHECKSUM
                            ? "the check digits of cardNumber do not fit, so this may be another card; compare the number with the card"
                            : "the check digits of nationalNumber do not fit; compare the number with the card");
        }
        doubts.addAll(codec.doubts(event));
        return doubts;
    }

    @Override
    public void refuse(long number, String cause) {
        refused = true;
        report(number, cause);
    }

    private void report(long number, String cause) {
        input.out.flush();
        Screen.ERR.println(Screen.harmless("cardwire: " + input.name + ", line " + number + ": " + cause));
    }

    boolean hasRefused() {
        return refused;
    }

    private byte[] shown(byte[] frame) {
        if (hex) {
            return (Bytes.HEX.withDelimiter(" ").formatHex(frame) + "\n").getBytes(US_ASCII);
        }
        return terminal ? spelt(frame) : frame;
    }

    /** A terminal would obey some bytes. */
    private static byte[] spelt(byte[] frame) {
        StringBuilder text = new StringBuilder();
        for (byte next : frame) {
            if (next >= ' ' && next <= '~') {
                text.append((char) next);
            } else {
                text.append('<').append(Bytes.HEX.toHexDigits(next)).append('>');
            }
        }
        return (text.toString().replaceAll("<0A>(?:<0D>)?+(?!$)", "$0\n") + "\n").getBytes(US_ASCII);
    }
}
