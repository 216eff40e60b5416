package io.cardwire.card.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinAgeTest {
    private static final CardEvent ANNA = SampleCards.eids().get(0);
    private static final String NOW = "2040-06-01T12:00:00Z";

    private static CardRules rules(String now, Supply supply) {
        CardOptions options = new CardOptions();
        options.setMinAge(18);
        options.setKeep("none");
        Clock clock = Clock.fixed(Instant.parse(now), ZoneOffset.UTC);
        return new CardRules(options, supply, new EventStamper("bar", "pcsc", clock)).open();
    }

    @ParameterizedTest
    @CsvSource({
        "2022-07-30, 2040-07-29T22:00:00Z",
        "2022-07,    2040-07-30T22:00:00Z",
        "2022,       2040-12-30T23:00:00Z",
        "2024-02-29, 2042-02-28T23:00:00Z"
    })
    void ageComesAtBelgianMidnightOfTheLastPossibleBirthday(String born, Instant ofAge) {
        CardEvent.Builder card = ANNA.toBuilder().eid(ANNA.eid().with(EidKey.BIRTH_DATE, born));

        CardEvent before = rules(ofAge.minusSeconds(1).toString(), Supply.ALL).apply(card);
        CardEvent after = rules(ofAge.toString(), Supply.ALL).apply(card);

        assertThat(before.error().reasons()).containsExactly(Warning.TOO_YOUNG);
        assertThat(before.error().cardNumber()).isNull();
        assertThat(after.toMap()).containsOnlyKeys("id", "event", "time", "reader", "device", "cardType", "warnings");
    }

    @Test
    void aCardWithoutABirthDateOrOutOfDateIsRefused() {
        CardRules rules = rules(NOW, Supply.ALL);

        assertThat(rules.apply(CardEvent.read().cardType(CardType.OTHER).atr("3B00"))
                        .error()
                        .reasons())
                .containsExactly(Warning.TOO_YOUNG);
        assertThat(rules.apply(ANNA.toBuilder().eid(ANNA.eid().with(EidKey.BIRTH_DATE, null)))
                        .error()
                        .reasons())
                .containsExactly(Warning.TOO_YOUNG);
        assertThat(rules.apply(SampleCards.expired(ANNA).toBuilder()).error().reasons())
                .containsExactly(Warning.EXPIRED);
    }

    @Test
    void aReaderWithoutBirthDatesDoesNotStart() {
        assertThatThrownBy(() -> rules(NOW, Supply.ALL.withoutEid("it sends only numbers")))
                .hasMessage("Option minAge can never be checked: it sends only numbers");
    }
}
