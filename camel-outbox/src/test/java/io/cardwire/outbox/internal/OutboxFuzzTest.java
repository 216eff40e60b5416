package io.cardwire.outbox.internal;

import static io.cardwire.testing.FuzzInput.seed;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.zip.CRC32C;

/** The input as an event's file, and as the JSON in one whose checksum fits. */
class OutboxFuzzTest extends FuzzTarget {
    private static final Set<String> REASONS = Set.of("torn", "newer-format", "unreadable");

    @Override
    protected List<byte[]> seeds() {
        CardEvent card = SampleCards.eids().get(2).toBuilder()
                .id(new UUID(1, 2))
                .time(Instant.EPOCH)
                .build();
        return List.of(
                seed(1, 0, EventFile.encode(OutboxEvent.of(card))),
                seed(40, 3, card.toJson()),
                seed(
                        16,
                        7,
                        "{\"id\":\"" + card.id()
                                + "\",\"event\":\"removed\",\"reader\":\"lobby \\u2028 \\ud83d\\ude00\"}"));
    }

    @Override
    protected void check(FuzzInput input) throws DeliveryException {
        int place = input.below(256);
        int bit = input.below(8);
        byte[] bytes = input.rest();
        decode(bytes);
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        OutboxEvent event =
                decode(seed("cardwire-outbox 1 ", HexFormat.of().toHexDigits((int) crc.getValue()), "\n", bytes, "\n"));
        if (event == null) {
            return;
        }
        byte[] file = EventFile.encode(event);
        requireEqual(EventFile.decode(file).json(), event.json(), "an event reads back the same");
        int at = place * file.length / 256;
        require(decode(Arrays.copyOf(file, at)) == null, "a file that is cut short is set aside");
        file[at] ^= (byte) (1 << bit);
        OutboxEvent damaged = decode(file);
        require(damaged == null || damaged.json().equals(event.json()), "a flipped bit gives no other event");
    }

    private static OutboxEvent decode(byte[] file) {
        try {
            return EventFile.decode(file);
        } catch (DeliveryException damaged) {
            require(REASONS.contains(damaged.getMessage()), "the reason is a documented one");
            return null;
        }
    }
}
