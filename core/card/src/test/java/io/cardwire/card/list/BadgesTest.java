package io.cardwire.card.list;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadgesTest {
    @TempDir
    Path folder;

    private CardList load(String... lines) throws IOException {
        return CardList.load(Files.writeString(folder.resolve("cards.csv"), String.join("\r\n", lines), UTF_8));
    }

    private static List<Warning> warnings(CardList list, CardType type, String number, String uid) {
        return list.check(CardEvent.read()
                        .cardType(type)
                        .cardNumber(number)
                        .uid(uid)
                        .time(Instant.parse("2030-06-15T10:00:00Z")))
                .warnings();
    }

    private static List<Warning> warnings(CardList list, String uid) {
        return warnings(list, CardType.OTHER, null, uid);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            04a1b2c3             | 04A1B2C3
            04:A1:B2:C3:D4:E5:F6 | 04A1B2C3D4E5F6
            04 A1 B2 C3          | 04A1B2C3
            04-A1-B2-C3          | 04A1B2C3
            0x04A1B2C3           | 04A1B2C3
            '12345000            | 12345000
            ="00123456"          | 00123456
            12345678             | 12345678
            123456E2             | 123456E2
            """)
    void aUidReadsHoweverItIsWritten(String cell, String uid) throws IOException {
        CardList list = load("Badges", "UID", cell);
        assertThat(warnings(list, uid)).isEmpty();
        assertThat(warnings(list, "C3B2A104")).containsExactly(Warning.UNKNOWN_CARD);
        assertThat(list.rows.doubts).isEmpty();
        assertThat(List.of(list.size(), list.rows.skippedRows)).containsExactly(1, 0);
    }

    @Test
    void badgesWithOneHashStayApart() throws IOException {
        Map<Integer, String> byHash = new HashMap<>();
        Random random = new Random(1);
        String one;
        String other;
        do {
            one = "A"
                    + HexFormat.of()
                            .withUpperCase()
                            .toHexDigits(random.nextLong())
                            .substring(3);
            other = byHash.put(one.hashCode(), one);
        } while (other == null);

        assertThat(warnings(load("uid", one), other)).containsExactly(Warning.UNKNOWN_CARD);
        CardList both = load("uid;blocked", one + ";", other + ";yes", one + ";");
        assertThat(both.size()).isEqualTo(2);
        assertThat(warnings(both, one)).isEmpty();
        assertThat(warnings(both, other)).containsExactly(Warning.BLOCKED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,23E+07", "4.12346E+12", "1234567", "4123456789012", "12340000", "1234567890123450"})
    void whatASpreadsheetChangedAdmitsNobodyAndBlocksWhatItMayMean(String cell) throws IOException {
        CardList list = load("uid;blocked", cell + ";", "01:23:45:67;");
        assertThat(list.size()).isOne();
        assertThat(list.rows.doubts)
                .singleElement()
                .asString()
                .contains("line 2", "spreadsheet")
                .doesNotContain(cell);
        assertThat(warnings(list, "01234567")).isEmpty();

        list = load("uid;blocked", cell + ";yes", "01:23:45:67;", "04A1B2C3;");
        assertThat(warnings(list, "01234567")).containsExactly(Warning.BLOCKED);
        assertThat(warnings(list, "04A1B2C3")).isEmpty();
    }

    @Test
    void aBlockedUidThatCannotBeReadBlocksEveryBadgeAndNoOtherCard() throws IOException {
        CardList list = load("cardNumber,uid,blocked", ",0439041101,yes", "592123456732,1A2B3C4D,");
        assertThat(list.rows.doubts).singleElement().asString().contains("blocks every badge", "decimal");
        assertThat(warnings(list, "1A2B3C4D")).containsExactly(Warning.BLOCKED);
        assertThat(warnings(list, CardType.EID, "592123456732", null)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "n/a", "geen", "aucun"})
    void aBlockedPersonWithoutABadgeBlocksNoBadge(String cell) throws IOException {
        CardList list = load("cardNumber,uid,blocked", "592123456732," + cell + ",yes", ",1A2B3C4D,", ",ab:cd:ef:ab,");

        assertThat(warnings(list, "1A2B3C4D")).isEmpty();
        assertThat(warnings(list, "ABCDEFAB")).isEmpty();
    }

    @Test
    void limitsHoldForBadges() throws IOException {
        String text =
                "uid\tuntil\tblocked\nAA000001\t14/06/2030\t\nAA000002\t\t\nAA000002\t\tja\n#AA000003\nuid\tuntil\tblocked\n";
        CardList list = CardList.load(Files.writeString(folder.resolve("unicode.txt"), text, UTF_16));
        assertThat(warnings(list, "AA000001")).containsExactly(Warning.OUTSIDE_PERIOD);
        assertThat(warnings(list, "AA000002")).containsExactly(Warning.BLOCKED);
        assertThat(warnings(list, "AA000003")).containsExactly(Warning.UNKNOWN_CARD);
        assertThat(list.rows.doubts).isEmpty();
    }

    @Test
    void aUidAndACardNumberNeverMatchEachOther() throws IOException {
        CardList list = load("cardNumber,cardType,uid", "12345678,XEID,", ",XEID,87654321");
        assertThat(warnings(list, "12345678")).containsExactly(Warning.UNKNOWN_CARD);
        assertThat(warnings(list, CardType.XEID, "0087654321", null)).containsExactly(Warning.UNKNOWN_CARD);
        assertThat(warnings(list, CardType.EID, "592123456732", "87654321")).containsExactly(Warning.UNKNOWN_CARD);
    }

    @Test
    void aColumnOfUserNamesCostsNoCard() throws IOException {
        assertThat(warnings(load("uid,cardNumber", "anna,592123456732"), CardType.EID, "592123456732", null))
                .isEmpty();
    }

    @Test
    void aSortedOrJoinedListIsRefused() {
        assertThatThrownBy(() -> load("AA000001,yes", "uid,blocked")).hasMessageContaining("above the header");
        assertThatThrownBy(() -> load("uid", "AA000001", "cardNumber", "12345678"))
                .hasMessageContaining("second header");
    }
}
