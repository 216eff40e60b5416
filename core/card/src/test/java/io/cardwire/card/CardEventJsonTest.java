package io.cardwire.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.json.JsonParser;
import java.time.Instant;
import java.time.Year;
import java.util.Map;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CardEventJsonTest {
    private static final UUID ID = UUID.fromString("0b6f0000-0000-4000-8000-000000000001");
    private static final Instant TIME = Instant.parse("2026-01-05T08:30:12Z");

    @Test
    void aReadHasTheDocumentedKeysAndTypes() {
        CardEvent event = CardEvent.read()
                .id(ID)
                .time(TIME)
                .reader("lobby")
                .device("bdx118")
                .cardType(CardType.EID)
                .cardNumber("592123456789")
                .eid(Eid.of(Map.of(EidKey.NAME, "Noël", EidKey.BIRTH_DATE, "1984", EidKey.DOCUMENT_TYPE, "01")))
                .warning(Warning.CARD_NUMBER_CHECKSUM)
                .build();

        assertThat(event.toJson()).isEqualTo("""
                {"id":"0b6f0000-0000-4000-8000-000000000001","event":"read","time":"2026-01-05T08:30:12.000Z",\
                "reader":"lobby","device":"bdx118","cardType":"EID","cardNumber":"592123456789",\
                "eid":{"name":"Noël","birthDate":"1984","documentType":1},"warnings":["cardNumberChecksum"]}""");
        assertThat(event.eid().birthDate()).isEqualTo(Year.of(1984));
    }

    @Test
    void anErrorHasNoWarningsAndComesBack() {
        CardEvent event = CardEvent.failed(new CardError(ErrorKind.TOO_LONG, "why", "00A1B2"))
                .id(ID)
                .time(TIME)
                .build();

        assertThat(event.toJson()).endsWith("""
                .000Z","error":{"kind":"tooLong","message":"why","code":"00A1B2"}}""");
        assertThat(CardEvent.fromJson(event.toJson())).isEqualTo(event);
    }

    @Test
    void onlyAReadHoldsCardData() {
        assertThatThrownBy(() -> CardEvent.removed().cardNumber("1").build()).hasMessage("only a read holds card data");
    }

    @Property(seed = "11", tries = 300)
    void anyTextComesBackAndStaysOnOneLine(@ForAll String name) {
        CardEvent sample = SampleCards.eids().get(1);
        CardEvent event = sample.toBuilder()
                .eid(sample.eid().with(EidKey.NAME, name + "\"\\\n\u001b\u009b"))
                .build();

        assertThat(event.toJson().chars()).noneMatch(Character::isISOControl);
        assertThat(CardEvent.fromJson(event.toJson())).isEqualTo(event);
    }

    @Test
    void otherWritersJsonIsRead() {
        CardEvent event = CardEvent.fromJson("""
                \uFEFF { "cardType" : "eid", "cardNumber": "592123456789", "reader": null,
                  "later": [1.5e3, {"a": true}], "eid": {"name": "No\\u00EBl\\/\\t"} }
                """);

        assertThat(event.event()).isEqualTo(EventType.READ);
        assertThat(event.cardType()).isEqualTo(CardType.EID);
        assertThat(event.eid().name()).isEqualTo("Noël/\t");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SECRET                               | malformed
            {"eid":{"name":"SECRET               | malformed
            {"eid":{"birthDate":"SECRET"}}       | birthDate must be an ISO date
            {"eid":{"validFrom":"2023-02-29"}}   | validFrom must be an ISO date
            {"eid":{"validFrom":"2024-+2-01"}}   | validFrom must be an ISO date
            {"eid":{"birthDate":"0999"}}         | birthDate must be an ISO date
            {"a":1e99999999999,"b":"SECRET"}     | malformed
            {"SECRET\\ud83d":1}                  | malformed
            {"eid":{"documentType":"SECRET"}}    | documentType must be a whole number
            {"eid":"SECRET"}                     | eid must be an object
            {"time":"SECRET"}                    | time must be an ISO instant
            {"event":"SECRET"}                   | event must be one of [read, removed, error]
            {"event":"error"}                    | error is missing
            {"reader":"a","reader":"SECRET"}     | a key is repeated
            {"reader":null,"reader":"SECRET"}    | a key is repeated
            {"reader":"SECRET\\ud83d"}           | malformed
            {"warnings":[null]}                  | warnings must be an array of strings
            {"wiegand":{"bits":26,"code":1114657,"facility":18}} | facility does not fit code
            {"wiegand":{"bits":26,"code":1114657,"card":546}}    | card does not fit code
            {} "SECRET"                          | bad JSON at character
            {"a":"SECRET"}{}                     | bad JSON at character 15
            {"a":"SECRET"                        | cut off
            {"a":"SECRET"]                       | out of place
            {"a","b","c":["d":"SECRET"]}         | out of place
            {"a":[{"b":1,"\\u0062":"SECRET"}]}   | a key is repeated
            {"reader":"SECRET\\uDE00"}           | malformed
            {"a":1,,"b":"SECRET"}                | out of place
            {"a":[1,],"b":"SECRET"}              | out of place
            {"a":{},"b":{} "c":"SECRET"}         | out of place
            {"a":"SECRET\\q"}                    | malformed
            {"cardNumber":0012}                  | malformed
            {"a":[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]} | more than 16 levels
            """)
    void badJsonNamesTheFaultAndQuotesNothing(String json, String fault) {
        assertThatThrownBy(() -> CardEvent.fromJson(json))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(fault)
                .hasMessageNotContaining("SECRET")
                .hasNoCause();
    }

    @Test
    void numbersKeepTheirDigitsAndAreBounded() {
        assertThat(JsonParser.parseObject("{\"a\":12.50,\"b\":0.0000001,\"c\":18446744073709551617}")
                        .members()
                        .values())
                .containsExactly("12.50", "0.0000001", "18446744073709551617");
        assertThatThrownBy(() -> JsonParser.parseObject("{\"a\":" + "9".repeat(500_000) + "}"))
                .hasMessageContaining("malformed");
    }

    @Test
    void aDeepTextNeedsNoDeepStack() {
        assertThatThrownBy(() -> JsonParser.parseObject("{\"a\":" + "[".repeat(500_000)))
                .hasMessageContaining("malformed");
    }

    @Test
    void aLongTextNeedsNoDeepStack() {
        String text = "a\\\"".repeat(100_000);
        assertThat(JsonParser.parseObject("{\"a\":\"" + text + "\"}").text("a")).isEqualTo("a\"".repeat(100_000));
    }

    @Test
    void toStringHidesTheCardUnlessAllowed() {
        CardEvent card = SampleCards.eids().get(0);

        assertThat(card + " " + card.eid()).doesNotContain("Voorbeeld", card.cardNumber());
        assertThat(card.toBuilder().logPersonalData(true).build().toString()).contains("Voorbeeld");
    }
}
