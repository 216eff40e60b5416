package io.cardwire.chipdrive.internal.apps.sis;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.chipdrive.MemoryType;
import io.cardwire.chipdrive.internal.memory.MemoryCard;
import io.cardwire.chipdrive.internal.terminal.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a SIS card's number, and none of the personal data behind it. */
public final class Sis {
    public static final int MARKER_ADDRESS = 21;
    public static final int NUMBER_ADDRESS = 80;
    public static final String MARKER = "A000000033";

    private Sis() {}

    /** Null if it is another card. */
    public static CardEvent.@Nullable Builder read(MemoryCard card) throws IOException {
        if (card.type() != MemoryType.THREE_WIRE
                || card.size() < NUMBER_ADDRESS + Integer.BYTES
                || !Bytes.HEX
                        .formatHex(card.read(MARKER_ADDRESS, MARKER.length() / 2, MemoryCard.Progress.NONE))
                        .equals(MARKER)) {
            return null;
        }
        int binary = ByteBuffer.wrap(card.read(NUMBER_ADDRESS, Integer.BYTES, MemoryCard.Progress.NONE))
                .getInt();
        String number = String.format(Locale.ROOT, "%010d", Integer.toUnsignedLong(binary));
        CardEvent.Builder event = CardEvent.read().cardType(CardType.SIS).cardNumber(number);
        return CardNumbers.isValidSis(number) ? event : event.warning(Warning.CARD_NUMBER_CHECKSUM);
    }
}
