package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cardwire.testing.Pty;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The official specimen cards, encoded here so that a fault in the product's encoder cannot hide one in its decoder. */
@Tag("system")
class SpecimenCardsIT {
    private static final Map<String, String> TEXT_KEYS = Map.ofEntries(
            Map.entry("2", "chipNumber"),
            Map.entry("5", "deliveryMunicipality"),
            Map.entry("6", "nationalNumber"),
            Map.entry("7", "name"),
            Map.entry("8", "givenNames"),
            Map.entry("9", "thirdNameInitial"),
            Map.entry("10", "nationality"),
            Map.entry("11", "birthPlace"),
            Map.entry("12", "birthDateText"),
            Map.entry("14", "nobleCondition"),
            Map.entry("17", "street"),
            Map.entry("18", "zip"),
            Map.entry("19", "municipality"));

    @ParameterizedTest
    @EnumSource
    void readsEverySpecimen(Entrance entrance, @TempDir Path folder) throws IOException {
        JsonNode cards = Cardwire.JSON
                .readTree(Path.of(System.getProperty("cardwire.data"), "specimen-cards.json")
                        .toFile())
                .get("cards");
        assertThat(cards).isNotEmpty();

        try (Pty withAddress = new Pty();
                Pty withoutAddress = new Pty();
                Cardwire cardwire = entrance.start(folder, List.of(uri(withAddress, 19), uri(withoutAddress, 16)))) {
            cardwire.awaitOpen(withAddress.path());
            cardwire.awaitOpen(withoutAddress.path());
            for (int i = 0; i < cards.size(); i++) {
                JsonNode fields = cards.get(i).get("fields");
                (fields.has("17") ? withAddress : withoutAddress).write(encode(fields));
                assertReadAs(cards.get(i), cardwire.awaitEvents(i + 1).get(i));
            }
        }
    }

    private static String uri(Pty reader, int fields) {
        return "bdx118:" + reader.path() + "?layout=declared&events=read,error&prefix=02&fieldId=true&length=true"
                + "&checksum=crc16&terminator=03&fields="
                + IntStream.rangeClosed(1, fields).mapToObj(String::valueOf).collect(joining(","));
    }

    private static byte[] encode(JsonNode fields) {
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        for (int id = 1; id <= fields.size(); id++) {
            String text = fields.get(String.valueOf(id)).asText();
            byte[] field = "\2%03d%03d%s\n\r"
                    .formatted(id, text.getBytes(UTF_8).length, text)
                    .getBytes(UTF_8);
            wire.writeBytes(field);
            wire.writeBytes("%04X\3".formatted(xmodem(field)).getBytes(US_ASCII));
        }
        return wire.toByteArray();
    }

    private static int xmodem(byte[] bytes) {
        int crc = 0;
        for (byte value : bytes) {
            crc ^= (value & 0xFF) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
            }
        }
        return crc;
    }

    private static void assertReadAs(JsonNode card, JsonNode event) {
        JsonNode fields = card.get("fields");
        ObjectNode eid = Cardwire.JSON.createObjectNode();
        TEXT_KEYS.forEach((id, key) -> {
            String text = fields.path(id).asText().strip();
            if (!text.isEmpty()) {
                eid.put(key, text);
            }
        });
        eid.put("validFrom", isoDate(fields.get("3")));
        eid.put("validUntil", isoDate(fields.get("4")));
        eid.set("birthDate", card.at("/expect/birthDate"));
        eid.put("sex", fields.get("13").asText().equals("M") ? "MALE" : "FEMALE");
        eid.put("documentType", Integer.parseInt(fields.get("15").asText()));
        eid.put("specialStatus", Integer.parseInt(fields.get("16").asText()));

        assertThat(event.get("eid")).as("%s in %s", card.get("id"), event).isEqualTo(eid);
        assertThat(event.get("cardNumber")).isEqualTo(fields.get("1"));
        List<String> warnings =
                event.get("warnings").valueStream().map(JsonNode::asText).toList();
        assertThat(warnings).doesNotContain("unparsedField");
        assertThat(!warnings.contains("cardNumberChecksum"))
                .isEqualTo(card.at("/expect/cardNumberValid").asBoolean());
        assertThat(!warnings.contains("nationalNumberChecksum"))
                .isEqualTo(card.at("/expect/nationalNumberValid").asBoolean());
    }

    private static String isoDate(JsonNode date) {
        return date.asText().replaceFirst("(\\d\\d).(\\d\\d).(\\d{4})", "$3-$2-$1");
    }
}
