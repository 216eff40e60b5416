package io.cardwire.card.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The people and numbers are made up. */
class NewRowTest {
    private static final CardEvent ANNA = card(CardType.EID, "592123456732");

    @TempDir
    Path folder;

    private static CardEvent card(CardType type, String number) {
        return CardEvent.read().cardType(type).cardNumber(number).build();
    }

    static Stream<Arguments> savings() {
        return Stream.of(
                Arguments.of("", ",", "\n", "UTF-8"),
                Arguments.of("\uFEFF", ";", "\r\n", "UTF-8"),
                Arguments.of("", ";", "\r\n", "windows-1252"),
                Arguments.of("\uFEFF", "\t", "\r\n", "UTF-16LE"),
                Arguments.of("\uFEFF", "|", "\r", "UTF-16BE"));
    }

    @ParameterizedTest
    @MethodSource("savings")
    void keepsHowTheFileWasSavedAndAddsACardOnce(String mark, String separator, String end, Charset charset)
            throws IOException {
        String before = mark
                + "name~cardNumber~days\nNoël~B000123470~"
                        .replace("~", separator)
                        .replace("\n", end);
        Path file = Files.writeString(folder.resolve("cards.csv"), before, charset);
        NewRow row = new NewRow(file, Map.of("Name", "Zoë", "days", "Sat,Sun"));

        assertThat(row.add(ANNA)).isTrue();
        assertThat(row.add(ANNA)).isFalse();

        assertThat(Files.readString(file, charset))
                .isEqualTo(before + end + String.join(separator, "Zoë", "592-1234567-32", "\"Sat,Sun\"") + end);
        assertThat(folder.toFile().list()).containsExactly("cards.csv");
    }

    @Test
    void addsEveryKindOfCardButNotABlockedOneAgain() throws IOException {
        String before = "cardNumber,cardType,uid,blocked\n592123456732,,,yes\n";
        Path file = Files.writeString(folder.resolve("cards.csv"), before);
        NewRow row = new NewRow(file, Map.of());

        row.add(ANNA);
        row.add(card(CardType.EID, "123456748"));
        row.add(card(CardType.XEID, "0025354555"));
        row.add(CardEvent.read().cardType(CardType.OTHER).uid("12345E67").build());

        assertThat(file).hasContent(before + "1234567-48,EID,,\n0025354555,XEID,,\n,,12:34:5E:67,\n");
    }

    @Test
    void aLapsedCardIsRenewedOnlyWithItsLimits() throws IOException {
        String before = "cardNumber,until,days\n592123456732,31/12/2020,Mon-Fri\n";
        Path file = Files.writeString(folder.resolve("cards.csv"), before);
        NewRow renewal = new NewRow(file, Map.of("until", "2999-12-31", "days", "Mon"));

        for (Map<String, String> lacking : List.of(Map.of("days", "Mon"), Map.of("until", "2999-12-31"))) {
            assertThatThrownBy(() -> new NewRow(file, lacking).add(ANNA))
                    .hasMessageContaining("lapsed after 2020-12-31");
        }
        assertThat(List.of(renewal.add(ANNA), renewal.add(ANNA))).containsExactly(true, false);
        assertThat(file).hasContent(before + "592-1234567-32,2999-12-31,Mon\n");
    }

    @Test
    void aBrokenListIsNamedAndStaysAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("cards.csv"), "cardNumber\n5.92123E+11\n");

        assertThatThrownBy(() -> new NewRow(file, Map.of()).add(ANNA)).hasMessageContaining("cards.csv, line 2");
        assertThat(file).hasContent("cardNumber\n5.92123E+11\n");
        assertThat(folder.toFile().list()).containsExactly("cards.csv");
    }

    @Test
    void aRowThatWouldNotWorkLeavesTheFileAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("cards.csv"), "name,cardNumber,hours\n");

        assertThatThrownBy(() -> new NewRow(file, Map.of("hours", "9-5"))).hasMessageContaining("08:00-18:00");
        assertThatThrownBy(() -> new NewRow(file, Map.of("team", "A"))).hasMessageContaining("'team'");
        assertThatThrownBy(() -> new NewRow(file, Map.of("name", "#1")).add(ANNA))
                .hasMessageContaining("by hand");
        assertThatThrownBy(() -> new NewRow(file, Map.of()).add(card(CardType.XEID, "1525354555")))
                .hasMessageContaining("'cardType'");
        assertThat(folder.toFile().list()).containsExactly("cards.csv");
        Files.createFile(folder.resolve("cards.csv.new"));
        assertThatThrownBy(() -> new NewRow(file, Map.of()).add(ANNA)).hasMessageContaining("another card");
        assertThat(file).hasContent("name,cardNumber,hours\n");
    }
}
