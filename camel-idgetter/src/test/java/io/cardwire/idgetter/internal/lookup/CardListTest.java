package io.cardwire.idgetter.internal.lookup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.card.list.CardId;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.CardListFile;
import io.cardwire.card.list.ListTerms;
import io.cardwire.card.list.WatchedCardList;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CardListTest {
    private static final String CLEAN =
            "name,cardNumber,cardType\nZoë,592123456789,EID\nKäthe,000000226635,EID\nNoël,0001234567,SIS\n";
    private static final CardId ZOE = new CardId(CardType.EID, 592123456789L);
    private static final CardId SHARES_ZOES_CODE = new CardId(CardType.EID, 591123456711L);

    @TempDir
    Path folder;

    private Path save(String text, String charset) throws IOException {
        return Files.write(folder.resolve("cards.csv"), text.getBytes(charset));
    }

    private Path save(String text) throws IOException {
        return save(text, "UTF-8");
    }

    private static List<String> cards(Path file) throws IOException {
        List<String> cards = new ArrayList<>();
        CardListFile.open(file)
                .forEachRow(
                        false,
                        row -> cards.add(row.cells().get(0) + " " + row.card().type() + " "
                                + row.card().digits()));
        return cards;
    }

    private static CardEvent.Builder in26Bits(CardId card) {
        return CardEvent.read().cardType(card.type()).wiegand(WiegandCodes.of26(card));
    }

    private static CardEvent.Builder in42Bits(CardId card) {
        return inDigits(card).wiegand(WiegandCodes.of42(card));
    }

    private static CardEvent.Builder inDigits(CardId card) {
        return CardEvent.read().cardType(card.type()).cardNumber(card.digits());
    }

    private static String number(CardList list, CardEvent.Builder read) {
        return checked(list, read).cardNumber();
    }

    static Stream<Arguments> savings() {
        return Stream.of(
                Arguments.of(CLEAN.replace(',', ';').replace("\n", "\r\n"), "windows-1252"),
                Arguments.of("\uFEFF" + CLEAN.replace(',', '\t'), "UTF-16LE"),
                Arguments.of(CLEAN, "UTF-16LE"),
                Arguments.of(CLEAN, "UTF-16"),
                Arguments.of(CLEAN.replace("Noël", "name,cardNumber,cardType\nNoël"), "UTF-8"),
                Arguments.of(CLEAN.replace("cardNumber", "\"Card\nnumber\""), "UTF-8"),
                Arguments.of(CLEAN.replace("SIS", "S.I.S.").replace("89,", "89\u200B\u00A0,") + "\u001A", "UTF-8"),
                Arguments.of("\uFEFF" + CLEAN.replace('\n', '\r'), "UTF-8"),
                Arguments.of("sep=,\nBadges \"2026, all; sites\n,,\n" + CLEAN.replace("\n", "\n\n,,\n"), "UTF-8"),
                Arguments.of(
                        CLEAN.replace("cardNumber", " CARD NUMBER ")
                                .replace("cardType", "card_type")
                                .replace("EID", "eId "),
                        "UTF-8"),
                Arguments.of(
                        CLEAN.replace("592123456789", "592-1234567-89")
                                .replace("000000226635", "0\u20130002266\u201335"),
                        "UTF-8"),
                Arguments.of(CLEAN.replaceAll(",0+", ","), "UTF-8"),
                Arguments.of(
                        CLEAN.replace("0001234567", "\"1,234,567.00\"").replace("000000226635", "226635.0"), "UTF-8"),
                Arguments.of(
                        CLEAN.replace("0001234567", "'0001234567").replace("000000226635", "=\"000000226635\""),
                        "UTF-8"),
                Arguments.of(CLEAN.replace("592123456789,EID", "5.92123456789E+11,"), "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("savings")
    void readsAsTheCleanFileDoes(String text, String charset) throws IOException {
        assertThat(cards(save(text, charset)))
                .containsExactly("Zoë EID 592123456789", "Käthe EID 000000226635", "Noël SIS 0001234567");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            X,5.92123E+11,EID    | format the column as text
            X,"5,92123E+11",     | format the column as text
            X,1234567803,        | column cardType
            X,1234567803,visa    | must be EID, SIS or XEID
            X,4294967296,SIS     | at most 4294967295
            X,5921234567890,EID  | 13 digits
            X,592-123456-89,EID  | lacks a digit
            X,2026-01-05,SIS     | lacks a digit
            X,12345.67,SIS       | not a card number
            X,1,234,567,SIS      | more cells than the header
            "X,1234567803,SIS    | not closed
            """)
    void aWrongRowIsRefusedWithItsLineAndRemedy(String row, String remedy) throws IOException {
        Path file = save("Title\n\n" + CLEAN.replace("Zoë", "\"Zoë\non two lines\"") + row + "\n");

        assertThatThrownBy(() -> CardList.load(file))
                .hasMessageContainingAll("cards.csv, line 8: ", remedy)
                .hasMessageNotContaining("1234567803");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            X,987654303,EID       | nine digits may be a foreigner's
            X,'987654303,eid      | nine digits may be a foreigner's
            X,9876543 03,EID      | nine digits may be a foreigner's
            X,987654303.00,EID    | nine digits may be a foreigner's
            X,592123000000,EID    | rounded
            X,592123457000,       | rounded
            X,592088000000,EID    | rounded
            X,000-9876543-03,SIS  | written as an eID's
            X,"987,000",XEID      | thousands or decimals
            """)
    void aNumberThatMayBeAnotherCardsIsLeftOutAndNamed(String row, String cause) throws IOException {
        CardList cards = CardList.load(save("name,cardNumber,cardType\n" + row + "\nY,592123456732,EID\n"));

        assertThat(cards.size()).isEqualTo(1);
        assertThat(doubts())
                .singleElement()
                .asString()
                .contains("line 2: left out", cause)
                .doesNotContain("987");
    }

    @Test
    void aGuessThatIsLoadedIsNamedUpToALimit() throws IOException {
        CardList cards =
                CardList.load(save("cardNumber,cardType\n226635,EID\n1234567804,SIS\n" + "592123456789,\n".repeat(30)));

        assertThat(cards.size()).isEqualTo(3);
        assertThat(doubts()).hasSize(21);
        assertThat(doubts().get(0)).contains("line 2: ", "lost its zeros");
        assertThat(doubts().get(1)).contains("line 3: ", "check digits");
        assertThat(doubts().get(20)).contains("12 more");
    }

    @Test
    void whatEnrolWroteInTheFirstReleaseLoadsWhole() throws IOException {
        Path file = save("""
                \uFEFFname,cardNumber,cardType,code,facility,card,collision\r
                A,000-9876543-03,EID,9876543,150,46143,\r
                B,592-1230000-00,,1230000,18,50352,\r
                C,0012000000,SIS,10120000,154,27456,\r
                D,0000987000,XEID,15181304,231,42488,\r
                """);

        assertThat(cards(file))
                .containsExactly("A EID 000987654303", "B EID 592123000000", "C SIS 0012000000", "D XEID 0000987000");
    }

    @Test
    void aCardThatWasSortedAboveTheHeaderIsNoTitle() throws IOException {
        Path file = save("Staff list\n592-1234567-32,Anna\ncardNumber,name\n591765432156,Noël\n");

        assertThatThrownBy(() -> CardList.load(file)).hasMessageContainingAll("line 2: ", "above the header");
    }

    @Test
    void aStrayQuoteDoesNotSwallowRows() throws IOException {
        Path file = save(CLEAN.replace("Zoë", "\"Zoë").replace("Noël", "\"Noël\""));

        assertThatThrownBy(() -> CardList.load(file)).hasMessageContainingAll("line 2: ", "not closed");
    }

    /** The codes are the last below, and the first above, the sign bit of a key. */
    @ParameterizedTest
    @ValueSource(longs = {8_388_607, 8_388_608})
    void cardsThatShareACodeAreToldApartByLongerFormats(long code) throws IOException {
        List<CardId> sharing = LongStream.range(0, 1000)
                .mapToObj(first -> new CardId(CardType.EID, first * 1_000_000_000 + code * 100 + first % 100))
                .toList();
        CardList cards = CardList.load(
                save(sharing.stream().map(CardId::digits).collect(Collectors.joining("\n", "cardNumber\n", ""))));

        assertThat(sharing).allSatisfy(card -> {
            CardId otherCheckDigits = new CardId(CardType.EID, card.number() / 100 * 100 + (card.number() + 1) % 100);
            assertThat(warnings(cards, in26Bits(card))).containsExactly(Warning.AMBIGUOUS_CARD);
            assertThat(warnings(cards, inDigits(card))).isEmpty();
            assertThat(warnings(cards, inDigits(otherCheckDigits))).containsExactly(Warning.UNKNOWN_CARD);
            assertThat(number(cards, in42Bits(otherCheckDigits))).isEqualTo(card.digits());
        });
    }

    @Test
    void aCodeResolvesOnlyToTheOneCardThatGivesIt() throws IOException {
        CardList one = CardList.load(save(CLEAN + "again,592-1234567-89,\nabroad,B000123470,\nno card yet,,\n"));
        CardList two = CardList.load(save(CLEAN + "twin," + SHARES_ZOES_CODE.digits() + ",\n"));

        assertThat(one.size()).isEqualTo(4);
        assertThat(number(one, in26Bits(ZOE))).isEqualTo(ZOE.digits());
        assertThat(number(two, in26Bits(ZOE))).isNull();
        assertThat(warnings(two, in26Bits(ZOE))).containsExactly(Warning.AMBIGUOUS_CARD);
        assertThat(warnings(one, in26Bits(new CardId(CardType.XEID, 1234567)))).containsExactly(Warning.UNKNOWN_CARD);
        assertThat(warnings(one, inDigits(SHARES_ZOES_CODE))).containsExactly(Warning.UNKNOWN_CARD);
    }

    @Test
    void bothSpellingsOfRemainderZeroAreOneCard() throws IOException {
        CardList cards = CardList.load(save("cardNumber\n000001241600\n000001241697\n"));
        CardId computed = new CardId(CardType.EID, 1241697);

        assertThat(number(cards, in42Bits(computed))).isEqualTo("000001241600");
        assertThat(warnings(cards, in26Bits(computed))).isEmpty();
        assertThat(warnings(cards, inDigits(computed))).isEmpty();
        CardList with97 = CardList.load(save("cardNumber\n000001241697\n"));
        assertThat(warnings(with97, inDigits(new CardId(CardType.EID, 1241600))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"592123456732,", "591765432156, BLOCKED", "595765432169, OUTSIDE_PERIOD", "592000000182, UNKNOWN_CARD"})
    void limitsHoldInEveryFormat(long number, Warning refusal) throws IOException {
        CardId card = new CardId(CardType.EID, number);
        CardList list = CardList.load(save("cardNumber,blocked,until\n592123456732,no,\n#592000000182,,\n"
                + (refusal == Warning.BLOCKED ? "591765432156,yes," : "595765432169,,2020-12-31")));

        for (CardEvent.Builder read : List.of(in26Bits(card), in42Bits(card), inDigits(card))) {
            assertThat(warnings(list, read)).isEqualTo(refusal == null ? List.of() : List.of(refusal));
        }
    }

    @Test
    void hoursAndHolderHoldForEveryForm() throws IOException {
        CardList list = CardList.load(
                save("name,cardNumber,days\nZoe,592123456732,Mon-Fri\n"),
                new ListTerms(ZoneOffset.UTC, List.of("name"), Instant.MIN));

        CardId card = new CardId(CardType.EID, 592123456732L);
        for (CardEvent.Builder read : List.of(in26Bits(card), in42Bits(card), inDigits(card))) {
            CardEvent.Builder saturday = read.toBuilder().time(Instant.parse("2030-06-15T00:00:00Z"));
            CardResolver.in(list).accept(saturday);
            CardResolver.in(list).accept(read.time(saturday.time().minusSeconds(1)));

            assertThat(saturday.warnings()).containsExactly(Warning.OUTSIDE_HOURS);
            assertThat(read.warnings()).isEmpty();
            assertThat(read.holder()).containsEntry("name", "Zoe");
        }
    }

    @Test
    void aCodeThatMayBeABlockedCardsIsBlocked() throws IOException {
        CardList list = CardList.load(save("cardNumber,blocked\n592123456732,\n111123456745,yes\n"));

        assertThat(warnings(list, in26Bits(ZOE))).containsExactlyInAnyOrder(Warning.AMBIGUOUS_CARD, Warning.BLOCKED);
    }

    /** Of the list that was saved last, as health gives them. */
    private List<String> doubts() {
        Map<String, Object> health = new HashMap<>();
        try (WatchedCardList list =
                new WatchedCardList(folder.resolve("cards.csv"), null, CardResolver::in, ListTerms.PLAIN)) {
            list.open().inspect(health);
        }
        return List.of(health.get("cardListDoubts").toString().split("\\. "));
    }

    private static List<Warning> warnings(CardList list, CardEvent.Builder read) {
        return checked(list, read).warnings();
    }

    private static CardEvent.Builder checked(CardList list, CardEvent.Builder read) {
        CardResolver.in(list).accept(read.time(Instant.now()));
        return read;
    }
}
