package io.cardwire.card.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options zone and holder, and a wrong clock. The people are made up. */
class ListRulesTest {
    private static final Instant NINE_IN_BRUSSELS = Instant.parse("2099-01-05T08:00:00Z");
    private static final Instant EARLY = EarlyClock.BUILT.minus(Duration.ofHours(12));
    private static final CardEvent.Builder ANNA =
            CardEvent.read().cardType(CardType.EID).cardNumber("592123456732");
    private static final CardEvent.Builder BOB =
            CardEvent.read().cardType(CardType.EID).cardNumber("591765432156");
    private static final CardEvent.Builder BADGE =
            CardEvent.read().cardType(CardType.OTHER).uid("04A1B2C3");

    private final CardOptions options = new CardOptions();
    private final List<CardRules> opened = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void saveTheList() throws IOException {
        save("""
                Name,team,cardNumber,uid,hours
                Anna,night,592123456732,,22:00-06:00
                Anna,day,592123456732,04:A1:B2:C3,09:00-17:00
                Bob,,591765432156,,
                """);
    }

    private void save(String csv) throws IOException {
        options.setCards(Files.writeString(folder.resolve("cards.csv"), csv).toString());
    }

    @AfterEach
    void close() {
        opened.forEach(CardRules::close);
    }

    private CardRules at(Instant time) {
        CardRules rules =
                new CardRules(options, Supply.ALL, new EventStamper("door", "pcsc", Clock.fixed(time, ZoneOffset.UTC)));
        opened.add(rules);
        return rules.open();
    }

    @Test
    void readersOfOneFileEachHaveTheirZoneAndHolder() {
        CardRules plain = at(NINE_IN_BRUSSELS);
        options.setHolder("team, name");
        options.setKeep("none");
        CardRules brussels = at(NINE_IN_BRUSSELS);
        options.setZone("America/New_York");
        CardRules newYork = at(NINE_IN_BRUSSELS);

        assertThat(plain.apply(ANNA).toJson()).contains("\"read\"").doesNotContain("holder");
        assertThat(brussels.apply(ANNA).toJson())
                .contains("\"holder\":{\"team\":\"day\",\"name\":\"Anna\"}")
                .doesNotContain("cardNumber");
        assertThat(brussels.apply(BADGE).holder()).containsEntry("team", "day");
        assertThat(brussels.apply(BOB).holder()).isEqualTo(Map.of("name", "Bob"));
        assertThat(newYork.apply(ANNA).holder()).containsEntry("team", "night");
        assertThat(newYork.apply(BADGE).toJson())
                .contains("\"reasons\":[\"outsideHours\"]")
                .doesNotContain("Anna");
    }

    @Test
    void aCardThatIsOnlyAcceptedHasNoHolder() throws IOException {
        options.setHolder("name");
        options.setAccept("blocked");
        CardRules rules = at(NINE_IN_BRUSSELS);
        save("cardNumber,blocked\n592123456732,yes\n591765432156,\n");

        CardEvent read = rules.open().apply(ANNA);

        assertThat(read.warnings()).containsExactly(Warning.BLOCKED);
        assertThat(read.holder()).isNull();
        assertThat(rules.inspect(new HashMap<>())).contains("'name'");
    }

    @Test
    void wrongOptionsStopTheStart() throws IOException {
        options.setHolder("name,room");
        assertThatThrownBy(() -> at(NINE_IN_BRUSSELS)).hasMessageContaining("'room'");
        save("name,room,cardNumber\nroom,name,cardNumber\n");
        assertThatThrownBy(() -> at(NINE_IN_BRUSSELS)).hasMessageContaining("second header");
        options.setZone("Brussels");
        assertThatThrownBy(() -> at(NINE_IN_BRUSSELS)).hasMessageContaining("Option zone");
        options.setCards(null);
        assertThatThrownBy(() -> at(NINE_IN_BRUSSELS)).hasMessageContaining("Option holder");
    }

    @Test
    void anEarlyClockAdmitsOnlyWhatNeedsNoDate() {
        CardRules rules = at(EARLY);
        Eid valid = Eid.of(Map.of(EidKey.VALID_UNTIL, "2199-01-01"));

        assertThat(rules.inspect(new HashMap<>())).contains("set the clock");
        assertThat(rules.apply(BOB).error()).isNull();
        assertThat(rules.apply(ANNA).toJson()).contains("outsideHours", "set the clock");
        assertThat(rules.apply(BOB.toBuilder().eid(valid)).toJson())
                .contains("[\"expired\"]", "set the clock")
                .doesNotContain("accept=");
        assertThat(at(Instant.now()).inspect(new HashMap<>())).isNull();
    }

    @Test
    void anEarlyClockTellsNoAgeAndTroublesNoOtherReader() {
        CardEvent.Builder adult = BOB.toBuilder().eid(Eid.of(Map.of(EidKey.BIRTH_DATE, "1950-01-01")));
        options.setCards(null);
        assertThat(at(EARLY).inspect(new HashMap<>())).isNull();
        assertThat(at(EARLY).apply(adult).error()).isNull();

        options.setMinAge(18);
        assertThat(at(EARLY).apply(adult).toJson()).contains("[\"tooYoung\"]", "set the clock");
    }
}
