package io.cardwire.idgetter.internal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.EventType;
import io.cardwire.card.Wiegand;
import io.cardwire.card.list.CardId;
import io.cardwire.device.Bytes;

/** Writes a card as an IDGetter, or a converter behind one, would. */
public record IdGetterEncoder(WireFormat wire) {

    /**
     * The frame as a string of 0 and 1, or as digits if the wire format carries no single bits.
     *
     * @throws IllegalArgumentException saying why the event has no such form
     */
    public String symbols(CardEvent event) {
        if (event.event() != EventType.READ) {
            throw new IllegalArgumentException("only a read can be written as a card, not the event " + event.event());
        }
        return switch (wire.format()) {
            case RS232 -> FourteenDigits.of(cardOf(event));
            case MAG_SWIPE -> Track2.of(FourteenDigits.of(cardOf(event)));
            case WIEGAND26, WIEGAND42, WIEGAND -> wiegandSymbols(code(event));
        };
    }

    /** @throws IllegalArgumentException saying why the event's card has no such form */
    static CardId cardOf(CardEvent event) {
        if (event.cardNumber() == null) {
            throw new IllegalArgumentException(
                    event.wiegand() != null
                            ? "a Wiegand 26 code does not determine the card number; resolve it with the cards option"
                            : "the event has no cardNumber; a BDX118 sends it only if its fields include cardNumber");
        }
        String number = CardNumbers.withoutPunctuation(event.cardNumber());
        CardType type = event.cardType();
        boolean mayBeEid = type == null || type == CardType.EID;
        if (mayBeEid && CardNumbers.isEid(number) && number.length() < 12) {
            throw new IllegalArgumentException("a foreigner's card number has no IDGetter or Wiegand form");
        }
        if (!NumberText.isDigits(number, 10) || (mayBeEid ? number.length() != 12 : number.length() > 10)) {
            throw new IllegalArgumentException(
                    "a card number has 12 digits for an eID, or up to 10 with the cardType SIS or XEID");
        }
        return new CardId(requireNonNullElse(type, CardType.EID), Long.parseLong(number));
    }

    private Wiegand code(CardEvent event) {
        Wiegand own = event.wiegand();
        boolean takes42 = wire.takes(42) && wire.encoding() != Encoding.FACILITY_CARD;
        if (own != null && event.cardNumber() == null && (own.bits() == 26 ? wire.takes(26) : takes42)) {
            return own;
        }
        return takes42 ? WiegandCodes.of42(cardOf(event)) : WiegandCodes.of26(cardOf(event));
    }

    private String wiegandSymbols(Wiegand wiegand) {
        return switch (wire.encoding()) {
            case HEX -> NumberText.padded(wiegand.code(), 16, (wiegand.bits() - 2) / 4);
            case DECIMAL -> NumberText.padded(wiegand.code(), 10, wiegand.bits() == 26 ? 8 : 12);
            case FACILITY_CARD -> wiegand.facility() + "," + wiegand.card();
            case BITS, GPIOMON, PACKED, HEX_FRAME -> WiegandBits.of(wiegand);
        };
    }

    /**
     * The bytes for these symbols, without a final line end.
     *
     * @param startNanos the time stamp of the first edge
     */
    public byte[] bytes(String symbols, long startNanos) {
        return switch (wire.encoding()) {
            case PACKED -> packed(symbols);
            case GPIOMON ->
                EdgeCodec.edges(wire, symbols, startNanos).stream()
                        .map(Edge::toLine)
                        .collect(joining("\n"))
                        .getBytes(US_ASCII);
            case HEX_FRAME ->
                NumberText.padded(Long.parseLong("0" + symbols, 2), 16, (symbols.length() + 3) / 4)
                        .getBytes(US_ASCII);
            case BITS, HEX, DECIMAL, FACILITY_CARD -> symbols.getBytes(US_ASCII);
        };
    }

    /** As {@link #bytes}, with CR LF. */
    public byte[] line(String symbols, long startNanos) {
        return Bytes.join(bytes(symbols, startNanos), Bytes.of('\r', '\n'));
    }

    private static byte[] packed(String bits) {
        byte[] bytes = new byte[(bits.length() + 7) / 8];
        for (int i = 0; i < bits.length(); i++) {
            bytes[i / 8] |= (byte) ((bits.charAt(i) - '0') << (7 - i % 8));
        }
        return bytes;
    }
}
