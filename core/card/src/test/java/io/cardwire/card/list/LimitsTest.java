package io.cardwire.card.list;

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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** All numbers are made up. */
class LimitsTest {
    private static final String ANNA = "592123456732";
    private static final String NOON = "2030-06-15T10:00:00Z";

    @TempDir
    Path folder;

    private CardList load(String... lines) throws IOException {
        return CardList.load(Files.writeString(folder.resolve("cards.csv"), String.join("\n", lines), UTF_8));
    }

    private static List<Warning> warnings(CardList list, String number, String time) {
        return list.check(CardEvent.read()
                        .cardType(CardType.EID)
                        .cardNumber(number)
                        .time(Instant.parse(time)))
                .warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from                    | 2030-06-15            | 2030-06-16          | OUTSIDE_PERIOD
            validFrom               | 15/06/2030            | 1/7/2030            | OUTSIDE_PERIOD
            Geldig vanaf            | 15-06-30              | 16.06.2030 0:00     | OUTSIDE_PERIOD
            Date de début           | 15 juin 2030          | 1er août 2030       | OUTSIDE_PERIOD
            until                   | 2030-06-15T00:00:00   | 2030-06-14 23:59:59 | OUTSIDE_PERIOD
            VALID_UNTIL             | 20300615              | 2030/6/14           | OUTSIDE_PERIOD
            expires (dd/mm/yyyy)    | 9999-12-31            | 7/6/2030            | OUTSIDE_PERIOD
            geldig tot              | 15-jun-30             | 14 mrt 2030         | OUTSIDE_PERIOD
            Einddatum               | '15/06/2030           | 14/06/2030          | OUTSIDE_PERIOD
            Date d'expiration       | 1 déc. 2030           | 14/06/2030          | OUTSIDE_PERIOD
            valable jusqu’au        |                       | 14/06/2030          | OUTSIDE_PERIOD
            blocked                 | no                    | Yes                 | BLOCKED
            Blocked?                |                       | x                   | BLOCKED
            isBlocked               | 0                     | '-1                 | BLOCKED
            geblokkeerd (j/n)       | ONWAAR                | WAAR                | BLOCKED
            Bloqué                  | non                   | bloquée             | BLOCKED
            enabled                 | TRUE                  | FALSE               | BLOCKED
            active                  |                       | 0,00                | BLOCKED
            actief                  | ja                    | niet actief         | BLOCKED
            actif                   | VRAI                  | FAUX                | BLOCKED
            status                  | 1                     | blocked (lost)      | BLOCKED
            statut                  | actif                 | expiré              | BLOCKED
            Einde geldigheid        | 31/12/2030            | 31/12/2020          | OUTSIDE_PERIOD
            statut                  | actif                 | bloquŽ              | BLOCKED
            bloqu‚                  | non                   | oui                 | BLOCKED
            Actief J/N              | J                     | N                   | BLOCKED
            status                  | student               | Lost                | BLOCKED
            """)
    void aLimitHoldsUnderItsUsualNames(String heading, String admits, String refuses, Warning warning)
            throws IOException {
        String open = admits == null ? "" : admits;
        CardList list = load("cardNumber;" + heading, ANNA + ";" + open, "B000123470;" + refuses);

        assertThat(warnings(list, ANNA, NOON)).isEmpty();
        assertThat(warnings(list, "B000123470", NOON)).containsExactly(warning);
        assertThat(list.rows.doubts).isEmpty();
        assertThat(list.rows.unusedColumns).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2030-06-14T21:59:59Z, false",
        "2030-06-14T22:00:00Z, true",
        "2030-12-15T22:59:59Z, true",
        "2030-12-15T23:00:00Z, false"
    })
    void bothEndsCountInBelgianTime(String time, boolean admitted) throws IOException {
        CardList list = load("cardNumber,from,until", ANNA + ",2030-06-15,2030-12-15");

        assertThat(warnings(list, ANNA, time).isEmpty()).isEqualTo(admitted);
    }

    @Test
    void anyRowAdmitsAndAnyRowBlocks() throws IOException {
        CardList list = load(
                "cardNumber,until,blocked",
                ANNA + ",2020-01-01,",
                ANNA + ",soon,",
                ANNA + ",2031-01-01,",
                "000001241600,,",
                "000001241697,2020-01-01,yes");

        assertThat(warnings(list, ANNA, NOON)).isEmpty();
        assertThat(warnings(list, "000001241600", NOON)).containsExactly(Warning.BLOCKED);
        assertThat(list.size()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2020-01-01,2031-01-01,,", "2031-01-01,2020-01-01,,", ",,yes,yes", ",,no,no"})
    void columnsWithOneMeaningAllCount(String cells) throws IOException {
        assertThat(warnings(load("cardNumber,until,expires,blocked,active", ANNA + "," + cells), ANNA, NOON))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "until, 31/02/2031",
        "until, 47848",
        "until, 31/12/99",
        "until, 2031-12-31 12:00",
        "until, 31/12/20310",
        "until, ########",
        "from, 2020-01-01 23:59",
        "days, Mon-Fry",
        "Uren, 38",
        "jours, ma",
        "blocked, maybe",
        "blocked, active",
        "enabled, -"
    })
    void aLimitThatCannotBeReadAdmitsNobodyAndIsNamed(String heading, String cell) throws IOException {
        CardList list = load("cardNumber," + heading, "591765432156,", ANNA + "," + cell);

        assertThat(warnings(list, ANNA, NOON)).hasSize(1);
        assertThat(warnings(list, "591765432156", NOON)).isEmpty();
        assertThat(list.rows.doubts).singleElement().asString().startsWith("line 3: ");
    }

    @Test
    void aPeriodThatEndsBeforeItStartsIsNamed() throws IOException {
        assertThat(load("cardNumber,from,until", ANNA + ",2031-01-01,2030-01-01").rows.doubts)
                .singleElement()
                .asString()
                .contains("line 2", "ends before");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            592123456732 | 592123456732 | 592123456732;;maybe
            592123456732 | 592123456732 | 592123456723;;yes
            592123456732 | 592123456732 | 592123000000;;yes
            592123456732 | 592123456732 | 592123457000;;?
            592123456732 | 592123456732 | 1234567-32;;yes
            1234567-48   | 123456748    | 123456748;EID;yes
            000123456748 | 000123456748 | 123456748;EID;yes
            000123456748 | 000123456748 | 000-1234567-48;XEID;yes
            B000123470   | B000123470   | B123470;;yes
            """)
    void aRowThatMayBlockACardDoesSoBesideOneThatAdmitsIt(String listed, String number, String row) throws IOException {
        CardList list = load("cardNumber;cardType;blocked", listed, row, "591765432156");

        assertThat(warnings(list, number, NOON)).containsExactly(Warning.BLOCKED);
        assertThat(warnings(list, "591765432156", NOON)).isEmpty();
        assertThat(list.rows.doubts).isNotEmpty().allMatch(doubt -> doubt.startsWith("line 3: "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            until              | 12/31/2031          | line 3
            until              | 12/31/31 12:00 AM   | line 3
            until (mm/dd/yyyy) | 01/02/2031          | line 2
            """)
    void datesWithTheMonthFirstRefuseTheList(String heading, String cell, String line) {
        assertThatThrownBy(() -> load("cardNumber," + heading, ANNA + ",01/07/2030", "591765432156," + cell))
                .hasMessageContainingAll(line, "ambiguous");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,cardNumber\n#Anna,592123456732",
                "name,cardNumber\n  # Anna,592123456732,left, in May",
                "name,cardNumber\n\"#Voorbeeld, A\",592123456732",
                "name,cardNumber\n#\"Voorbeeld, A\",592123456732",
                ",name,cardNumber\n,#Anna,592123456732",
                "#592123456732\ncardNumber\n#592123456732",
                "#name,cardNumber\n#Anna,592123456732"
            })
    void aRowThatBeginsWithAHashAdmitsNobody(String text) throws IOException {
        assertThat(load(text).size()).isZero();
    }

    @Test
    void aCommentedHeaderDoesNotHideTheRealOne() throws IOException {
        CardList list = load("#name,cardNumber,note", "name,cardNumber,blocked", "Anna," + ANNA + ",yes");

        assertThat(warnings(list, ANNA, NOON)).containsExactly(Warning.BLOCKED);
    }

    @Test
    void joinedListsWithOtherLimitsAreRefused() {
        assertThatThrownBy(() -> load("cardNumber,blocked", "591765432156,no", "cardNumber,active", ANNA + ",no"))
                .hasMessageContainingAll("line 3", "second header");
    }

    @Test
    void aQuoteThatNeverClosesIsNamedByItsLine() {
        assertThatThrownBy(() -> load("name,cardNumber", "\"Anna", ("Bob," + ANNA + "\n").repeat(100_000)))
                .hasMessageContainingAll("line 2", "not closed");
    }
}
