package io.cardwire.bdx118.internal.protocol.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.tool.LayoutFrames;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.SampleCards;
import io.cardwire.card.codec.CardDecoder;
import io.cardwire.device.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Captures in a layout where nothing but its checksum ends a field. */
class BareChecksumTest {
    @ParameterizedTest
    @CsvSource({"crc16,'name,givenNames,birthDate,zip'", "sum16,'name,givenNames,birthDate'", "crc16,cardNumber"})
    void damageCostsAtMostTheNextCardAndGivesNoWrongRead(String checksum, String fields) {
        LayoutFrames frames =
                new LayoutFrames(Bdx118Layout.of(Map.of("checksum", checksum, "postfix", "none", "fields", fields)));
        List<byte[]> cards =
                SampleCards.eids().stream().limit(3).map(frames::write).toList();
        byte[] first = cards.get(0);
        byte[] rest = Bytes.join(cards.get(1), cards.get(2));
        List<String> all = reads(frames, Bytes.join(first, rest));
        assertThat(all).hasSize(3);

        for (int at = 0; at < first.length; at++) {
            byte[] flipped = first.clone();
            flipped[at] ^= 0x11;
            byte[] shortened = Bytes.join(Arrays.copyOf(first, at), Arrays.copyOfRange(first, at + 1, first.length));
            for (byte[] damaged : List.of(flipped, shortened)) {
                assertThat(reads(frames, Bytes.join(damaged, rest)))
                        .as("damage at %d", at)
                        .isSubsetOf(all)
                        .endsWith(all.get(2));
            }
        }
    }

    private static List<String> reads(LayoutFrames frames, byte[] capture) {
        List<CardEvent.Builder> events = new ArrayList<>();
        CardDecoder decoder = frames.captureDecoder();
        decoder.feed(capture, capture.length, 0, events::add);
        decoder.end(events::add);
        return events.stream()
                .filter(event -> event.event() == EventType.READ)
                .map(read -> read.cardNumber() + " "
                        + (read.eid() == null ? "" : read.eid().values()))
                .toList();
    }
}
