package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.SampleCards;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A made-up card, and a search for any piece of it. */
final class MarkedCard {
    static final CardEvent EVENT = SampleCards.eids().get(0);
    /** The same person, with check digits that {@code rejectOn=cardNumberChecksum} refuses. */
    static final CardEvent MISNUMBERED =
            EVENT.toBuilder().cardNumber("592123456733").build();

    /** Long enough not to turn up by chance in an id or a time. */
    private static final int PIECE = 8;

    private MarkedCard() {}

    static void assertAbsentFrom(String text) {
        assertThat(tracesIn(text)).as("card data in %n%s", text).isEmpty();
    }

    /** The pieces that the text holds: as they are, in hex with any separator, as a list of bytes, or in base64. */
    static List<String> tracesIn(String text) {
        String plain = text.toLowerCase(Locale.ROOT);
        String packed = plain.replaceAll("0x|\\\\x|\\\\u00|[\\s,:]", "");
        return pieces().filter(piece -> {
                    byte[] bytes = piece.getBytes(UTF_8);
                    return plain.contains(piece.toLowerCase(Locale.ROOT))
                            || packed.contains(HexFormat.of().formatHex(bytes))
                            || packed.contains(Arrays.toString(bytes).replaceAll("[^\\d-]", ""))
                            || text.contains(Base64.getEncoder().encodeToString(Arrays.copyOf(bytes, 6)));
                })
                .toList();
    }

    private static Stream<String> pieces() {
        Eid eid = EVENT.eid();
        long wiegand42 = Long.parseLong(EVENT.cardNumber().substring(0, 10));
        return Stream.of(
                        EVENT.cardNumber(),
                        Long.toHexString(wiegand42),
                        eid.nationalNumber(),
                        eid.name(),
                        eid.givenNames(),
                        eid.street(),
                        String.valueOf(eid.birthDate()),
                        eid.birthDateText())
                .flatMap(value -> IntStream.rangeClosed(0, value.length() - PIECE)
                        .mapToObj(start -> value.substring(start, start + PIECE)));
    }
}
