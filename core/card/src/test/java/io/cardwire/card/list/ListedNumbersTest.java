package io.cardwire.card.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All numbers are made up. */
class ListedNumbersTest {
    private static final String LIST = """
            cardNumber,cardType
            592-1234567-32,
            b 0001234 70,
            1234567-48,EID
            B0000097-00,
            765432151,EID
            B12345678901,
            00012345-67,SIS
            """;

    @TempDir
    Path folder;

    private CardList load(String text) throws IOException {
        return CardList.load(Files.writeString(folder.resolve("cards.csv"), text));
    }

    @ParameterizedTest
    @CsvSource({
        "EID, 592123456732, true",
        "EID, B000123470, true",
        "EID, 123456748, true",
        "EID, B000009797, true",
        "SIS, 0001234567, true",
        // The same digits on another kind of card.
        "EID, 000123470, false",
        "EID, 000000123470, false",
        "EID, B123456748, false",
        "EID, 000123456748, false",
        "XEID, 0001234567, false",
        // Nine bare digits may be either of these.
        "EID, 765432151, false",
        "EID, 000765432151, false",
        "SIS, 9999999999, false",
        "OTHER, 0001234567, false",
        "EID, 59212345673x, false",
        "EID, , false"
    })
    void aReadIsKnownOnlyByItsOwnNumber(CardType type, String number, boolean known) throws IOException {
        CardEvent.Builder read = CardEvent.read().cardType(type).cardNumber(number).build().toBuilder();
        assertThat(load(LIST).check(read).warnings()).isEqualTo(known ? List.of() : List.of(Warning.UNKNOWN_CARD));
    }

    @Test
    void doubtfulRowsAreNamedWithTheirRemedy() throws IOException {
        CardList list = load(LIST);
        assertThat(list.size()).isEqualTo(5);
        assertThat(list.rows.doubts)
                .satisfiesExactly(
                        bare -> assertThat(bare).contains("line 6: left out", "a foreigner's as xxxxxxx-xx"),
                        tooLong -> assertThat(tooLong).contains("line 7: left out", "nine digits behind its B"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"B00012347", "B0001234", "1234567-49"})
    void aMistypedForeignerIsLeftOutAndTheRestLoads(String cell) throws IOException {
        CardList list = load("cardNumber\n" + cell + "\n592-1234567-32");
        assertThat(list.size()).isEqualTo(1);
        assertThat(list.rows.doubts).singleElement().asString().contains("line 2: left out", "foreigner's");
    }

    @Test
    void aTitleThatLooksLikeAForeignersNumberIsPassedOver() throws IOException {
        assertThat(load("B 2026.01.05\n" + LIST).size()).isEqualTo(5);
    }
}
