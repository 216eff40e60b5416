package io.cardwire.bdx118.internal.protocol;

import static io.cardwire.bdx118.internal.protocol.Line.DUPONT;
import static io.cardwire.bdx118.internal.protocol.Line.DUPONT_READ;
import static io.cardwire.bdx118.internal.protocol.Line.MEERT;
import static io.cardwire.bdx118.internal.protocol.Line.MEERT_READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineFaultsTest {
    private static final List<String> LINES = List.of(MEERT.split("(?<=\r)"));

    private final Line factory = Line.of("");

    private static String lines(int from, int to) {
        return String.join("", LINES.subList(from, to));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theTailOfACardIsIncomplete(int missed) {
        assertThat(factory.trickle(lines(missed, 6) + DUPONT).silence(5000).seen())
                .containsExactly("incomplete", DUPONT_READ);
    }

    @Test
    void aCardCutAtAnyByteIsEndedBySilence() {
        for (int sent = 1; sent < MEERT.length(); sent++) {
            Line line = Line.of("").send(MEERT.substring(0, sent)).silence(1499);
            assertThat(line.seen()).isEmpty();
            assertThat(line.silence(1).send(DUPONT).seen()).containsExactly("incomplete", DUPONT_READ);
        }
    }

    @Test
    void aCardCutAtAnyByteNeverMixesWithOneThatFollowsWithinTheTimeout() {
        for (int sent = 1; sent < MEERT.length(); sent++) {
            Line line = Line.of("")
                    .send(MEERT.substring(0, sent))
                    .silence(800)
                    .trickle(DUPONT)
                    .silence(5000);
            boolean insideTheName = sent <= "MEERT".length();

            assertThat(line.events.get(0).error()).as("cut at %d", sent).isNotNull();
            assertThat(line.seen().stream().filter(event -> event.contains("|")))
                    .as("cut at %d", sent)
                    .containsExactlyElementsOf(insideTheName ? List.of() : List.of(DUPONT_READ));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aLostLineIsOneErrorEvenWithNoPauseBeforeTheNextCard(int lost) {
        factory.send(lines(0, lost) + lines(lost + 1, 6) + DUPONT).silence(5000);

        assertThat(factory.seen()).containsExactly("incomplete", DUPONT_READ);
    }

    @Test
    void aLineThatCouldBelongToEitherCardGoesToNeither() {
        factory.send(lines(0, 5) + DUPONT + MEERT);

        assertThat(factory.seen()).containsExactly("incomplete", MEERT_READ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Dupont\n\rZoé\n\r", "Dupont\n\rERROR\n\r"})
    void theNameOfACardThatFailsTooIsNotTheLastFieldOfTheOneBefore(String second) {
        factory.send(lines(0, 5)).silence(800).trickle(second).silence(5000);

        assertThat(factory.events).isNotEmpty().allMatch(event -> event.error() != null);
        assertThat(factory.send(DUPONT).seen()).endsWith(DUPONT_READ);
    }

    @Test
    void aLastFieldThatBreaksOffDoesNotTakeTheNextName() {
        factory.send(lines(0, 5) + "Put").silence(200).trickle(DUPONT).silence(5000);

        assertThat(factory.seen()).containsExactly("incomplete", DUPONT_READ);
    }

    @Test
    void aPauseKeepsTwoPeopleApartWhereAllFieldsLookAlike() {
        Line line = Line.of("fields=name,givenNames").send("MEERT\n\r").silence(800);

        assertThat(line.trickle("Dupont\n\rZoé\n\r").silence(5000).seen()).containsExactly("incomplete");
        assertThat(line.send("MEERT\n\r")
                        .silence(800)
                        .send("CHRISTEL\n\r")
                        .silence(250)
                        .seen())
                .containsExactly("incomplete", "MEERT|CHRISTEL");
    }

    @Test
    void aWholeCardRightBehindASlowLastFieldClearsIt() {
        factory.send(lines(0, 5)).silence(800).trickle(lines(5, 6) + DUPONT);

        assertThat(factory.seen()).containsExactly(MEERT_READ, DUPONT_READ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Lange Steenweg 1007 bus 3", "Lange Steenweg 1007A", "Lange Steenweg 1007/B"})
    void aHouseNumberIsNoFieldId(String street) {
        assertThat(Line.of("fields=7,17&fieldId=true")
                        .send("007MEERT\n\r017" + street + "\n\r")
                        .seen())
                .containsExactly("MEERT|" + street);
    }

    @Test
    void aSlowLastFieldIsStillRead() {
        assertThat(factory.send(lines(0, 5))
                        .silence(1000)
                        .send(lines(5, 6))
                        .silence(250)
                        .seen())
                .containsExactly(MEERT_READ);
    }

    @Test
    void withoutShapesToGoByOnlySilenceRealigns() {
        Line line = Line.of("fields=name,givenNames")
                .send("ME<00>RT\n\rCHRISTEL\n\rDupont\n\rZoé\n\r")
                .silence(1500);

        assertThat(line.send("MEERT\n\rCHRISTEL\n\r").seen()).containsExactly("malformed", "MEERT|CHRISTEL");
    }

    @Test
    void anUnknownMonthIsStillInItsPlace() {
        CardEvent event = factory.send(MEERT.replace("29.MAAR.1975", "20 JUNO 1964"))
                .events
                .get(0);

        assertThat(event.eid().birthDateText()).isEqualTo("20 JUNO 1964");
        assertThat(event.warnings()).containsExactly(Warning.UNPARSED_FIELD);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void anErrorCanReplaceAnyField(int field) {
        assertThat(factory.send(lines(0, field) + "ERROR\n\r" + DUPONT).seen()).containsExactly("reader", DUPONT_READ);
        assertThat(Line.of("errorFormat=short")
                        .send(lines(0, field) + "ABCDEF\n\r" + DUPONT)
                        .seen())
                .containsExactly("reader ABCDEF", DUPONT_READ);
    }

    @Test
    void aLengthCountsBytesAndLetsDataHoldThePostfix() {
        Line line = Line.of("fields=7,8&length=true&separator2=2C").trickle("007,é,\n\rab\n\r000,\n\r");

        assertThat(line.seen()).containsExactly("é,\n\rab");
    }

    @Test
    void emptyLinesAreFields() {
        assertThat(Line.of("fields=8,9,7,14").trickle("\n\r\n\rMEERT\n\r\n\r").seen())
                .containsExactly("MEERT");
    }

    @Test
    void bootNoiseIsOneErrorAndNeverPartOfAName() {
        assertThat(factory.send("<00><FE>x").silence(300).send(MEERT).seen()).containsExactly("malformed", MEERT_READ);
        assertThat(Line.of("").send("<00><FE>x" + MEERT + DUPONT).seen()).containsExactly("malformed", DUPONT_READ);
        assertThat(Line.of("fields=7&prefix=02").send("<00><FE>x<02>MEERT\n\r").seen())
                .containsExactly("malformed", "MEERT");
    }

    @Test
    void anEndlessFieldIsOneError() {
        IntStream.range(0, 200).forEach(i -> factory.send("A".repeat(1000)));

        assertThat(factory.send("\n\r" + DUPONT).seen()).containsExactly("tooLong", DUPONT_READ);
    }

    @Test
    void halfACardDoesNotSurviveTheLink() {
        assertThat(factory.send(lines(0, 5)).lose().send(DUPONT).seen()).containsExactly("incomplete", DUPONT_READ);
    }

    @Test
    void aFieldThatRunsIntoTheNextCardIsCaught() {
        String whole = "007Dupont\n\r019Bruxelles\n\r";

        assertThat(Line.of("fields=7,19&fieldId=true")
                        .send("007MEERT\n\r019Put" + whole)
                        .seen())
                .containsExactly("incomplete", "Dupont|Bruxelles");
        assertThat(Line.of("fields=7,19&fieldId=true").send("007ME" + whole).seen())
                .containsExactly("incomplete", "Dupont|Bruxelles");
    }

    @Test
    void aRepeatedFieldMustRepeatItsValue() {
        Line line = Line.of("fields=7,18,7&fieldId=true").send("007A\n\r0182580\n\r007B\n\r0181000\n\r007B\n\r");

        assertThat(line.seen()).containsExactly("incomplete", "B|1000");
    }

    @Test
    void eachCardWithABadChecksumIsAnError() {
        Line line =
                Line.of("fields=7&postfix=none&checksum=crc16&terminator=0D").send("MeertF537\rMeersF536\rMeertF536\r");

        assertThat(line.seen()).containsExactly("checksum", "checksum", "Meert");
        assertThat(Line.of("fields=7&postfix=none&checksum=crc16")
                        .send("MeertF537")
                        .silence(1500)
                        .seen())
                .containsExactly("checksum");
    }

    @Test
    void aLastFieldWithoutAnEndWaitsForSilenceAndNotForALostLink() {
        String layout = "fields=7,8&prefix=02&postfix=none";

        assertThat(Line.of(layout).send("<02>A<02>B").silence(1500).seen()).containsExactly("A|B");
        assertThat(Line.of(layout).send("<02>A<02>B").lose().seen()).containsExactly("incomplete");
    }

    @Test
    void reservedIdsLengthenTheTimeout() {
        Line line = Line.of("fields=7,20,20,18&fieldDelay=1000")
                .send("MEERT\n\r")
                .silence(3100)
                .send("2580\n\r")
                .silence(4000);

        assertThat(line.seen()).containsExactly("MEERT|2580");
    }

    @ParameterizedTest
    @CsvSource({
        "postfix=none,length=true",
        "postfix=20,length=true",
        "fieldId=true&postfix=none,postfix",
        "fields=none,set fields",
        "length=true&postfix=none&errorFormat=short,errorPrefix"
    })
    void anUndecodableLayoutIsRefusedWithItsRemedy(String layout, String remedy) {
        assertThatThrownBy(() -> Line.of(layout)).hasMessageContaining(remedy);
    }
}
