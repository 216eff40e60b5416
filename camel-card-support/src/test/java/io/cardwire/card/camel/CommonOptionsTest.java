package io.cardwire.card.camel;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.card.internal.rules.EventFilter;
import io.cardwire.card.internal.rules.EventRules;
import io.cardwire.card.internal.rules.EventStamper;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommonOptionsTest {
    private static final CardEvent ANNA = SampleCards.eids().get(0);
    private static final CardEvent BENOIT = SampleCards.eids().get(1);

    private final ReaderConfiguration options = new ReaderConfiguration();
    private long millis;

    private EventFilter filter() {
        return new EventFilter(EventRules.of(options), () -> millis * 1_000_000);
    }

    @Test
    void omittingTheBirthDateTakesItsText() {
        options.setOmit("BirthDate, street");

        assertThat(filter().apply(ANNA).eid().values())
                .doesNotContainKeys(EidKey.BIRTH_DATE, EidKey.BIRTH_DATE_TEXT, EidKey.STREET)
                .containsKey(EidKey.NAME);
    }

    @Test
    void thePseudonymIsTheHmacOfTheNationalNumber() {
        options.setPseudonymSecret("Jefe");
        // The key, text and digest of RFC 4231, test case 2.
        CardEvent card = CardEvent.read()
                .eid(Eid.of(Map.of(EidKey.NATIONAL_NUMBER, "what do ya want for nothing?")))
                .build();

        assertThat(filter().apply(card).eid().values())
                .isEqualTo(
                        Map.of(EidKey.PSEUDONYM, "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"));
    }

    @Test
    void aRejectedReadKeepsNoCardData() {
        options.setRejectOn("expired,cardNumberChecksum");

        CardEvent rejected =
                filter().apply(ANNA.toBuilder().warning(Warning.EXPIRED).build());

        assertThat(rejected.error()).isEqualTo(new CardError(ErrorKind.REJECTED, "rejected for expired"));
        assertThat(rejected.toJson()).doesNotContain("Voorbeeld", ANNA.cardNumber());
        assertThat(filter().apply(
                                ANNA.toBuilder().warning(Warning.UNPARSED_FIELD).build())
                        .error())
                .isNull();
    }

    @Test
    void onlyADirectRepeatWithinTheWindowIsDropped() {
        options.setRepeatWindow(1000);
        EventFilter filter = filter();

        assertThat(filter.apply(ANNA)).isNotNull();
        millis = 999;
        assertThat(filter.apply(ANNA)).isNull();
        millis = 1000;
        assertThat(Stream.of(ANNA, BENOIT, ANNA).map(filter::apply)).doesNotContainNull();
    }

    @Test
    void aCardShownAgainIsNoRepeatOfAReadThatIsTooOldAndStillQueued() {
        options.setRepeatWindow(10_000);
        options.setMaxAge(3000);
        EventFilter filter = filter();
        CardEvent late = filter.apply(ANNA.toBuilder().id(new UUID(0, 1)).build());

        millis = 3000;
        assertThat(filter.apply(ANNA)).isNull();
        millis = 4000;
        CardEvent again = filter.apply(ANNA.toBuilder().id(new UUID(0, 2)).build());
        assertThat(again).isNotNull();

        millis = 5000;
        assertThat(filter.rejectIfTooOld(late, 0).error().kind()).isEqualTo(ErrorKind.REJECTED);
        assertThat(filter.rejectIfTooOld(again, 4_000_000_000L)).isNull();
        millis = 9000;
        assertThat(filter.apply(ANNA))
                .as("a repeat of the read that was routed")
                .isNull();
    }

    @Test
    void peopleWhoDifferOnlyInWhatIsOmittedAreNoRepeat() {
        options.setRepeatWindow(1000);
        options.setOmit("givenNames");
        CardEvent twin =
                ANNA.toBuilder().eid(ANNA.eid().with(EidKey.GIVEN_NAMES, "Els")).build();

        assertThat(Stream.of(ANNA, twin).map(filter()::apply)).doesNotContainNull();
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-31T22:59:59Z,[notYetValid]",
        "2024-01-31T23:00:00Z,[]",
        "2054-02-01T22:59:59Z,[]",
        "2054-02-01T23:00:00Z,[expired]"
    })
    void validityGoesByBelgianDays(Instant now, String warnings) {
        EventStamper stamper = new EventStamper("gate", "bdx118", Clock.fixed(now, ZoneOffset.UTC));

        assertThat(stamper.stamp(ANNA.toBuilder()).warnings()).hasToString(warnings);
    }
}
