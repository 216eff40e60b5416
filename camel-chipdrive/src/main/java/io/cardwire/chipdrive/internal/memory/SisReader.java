package io.cardwire.chipdrive.internal.memory;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.card.codec.SisMemory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads a SIS card's number, and none of the personal data behind it. Addresses 80 to 83 hold
 * the number in binary: {@code 49 96 02 7B} is 1234567803.
 */
public final class SisReader {
    private static final int NUMBER_ADDRESS = 80;

    private SisReader() {}

    /** Null if it is another card. */
    public static CardEvent.@Nullable Builder read(MemoryCard card) throws IOException {
        if (!card.isThreeWire()
                || card.size() < NUMBER_ADDRESS + Integer.BYTES
                || !Arrays.equals(card.read(SisMemory.MARKER_ADDRESS, SisMemory.marker().length), SisMemory.marker())) {
            return null;
        }
        int binary = ByteBuffer.wrap(card.read(NUMBER_ADDRESS, Integer.BYTES)).getInt();
        String number = String.format(Locale.ROOT, "%010d", Integer.toUnsignedLong(binary));
        CardEvent.Builder event = CardEvent.read().cardType(CardType.SIS).cardNumber(number);
        return CardNumbers.isValidSis(number) ? event : event.warning(Warning.CARD_NUMBER_CHECKSUM);
    }

    /** Makes the memory of a simulated card that of a SIS card. */
    public static void write(byte[] memory, long number) {
        ByteBuffer.wrap(memory)
                .put(SisMemory.MARKER_ADDRESS, SisMemory.marker())
                .putInt(NUMBER_ADDRESS, (int) number);
    }
}
