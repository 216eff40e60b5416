package io.cardwire.card.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardReadException;
import io.cardwire.card.CardType;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.card.SignatureStatus;
import io.cardwire.card.Warning;
import io.cardwire.testing.OptionTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private static final CardEvent ANNA = SampleCards.eids().get(0);

    private final CardOptions options = new CardOptions();

    private CardError refusal(CardEvent read) {
        return new Checks(options).refusal(read, Supply.ALL);
    }

    private static CardEvent with(Warning warning) {
        return ANNA.toBuilder().warning(warning).build();
    }

    @ParameterizedTest
    @CsvSource({
        "CARD_NUMBER_CHECKSUM, true, true",
        "NATIONAL_NUMBER_CHECKSUM, true, true",
        "LAYOUT_UNCONFIRMED, false, true",
        "EXPIRED, false, true",
        "NOT_YET_VALID, false, true",
        "UNPARSED_FIELD, false, false",
        "CHIP_UNPROVEN, false, false",
        "CHIP_REFUSED, true, true",
        "UNKNOWN_CARD, true, true",
        "AMBIGUOUS_CARD, true, true",
        "BLOCKED, true, true",
        "OUTSIDE_PERIOD, true, true"
    })
    void eachCheckHasItsDefaultAndObeysTheOptions(Warning check, boolean refusesAlone, boolean refusesWithAList) {
        assertThat(refusal(with(check)) != null).isEqualTo(refusesAlone);
        options.setCards("staff.csv");
        assertThat(refusal(with(check)) != null).isEqualTo(refusesWithAList);

        options.setAccept(check.toString());
        assertThat(refusal(with(check))).isNull();
        options.setAccept(null);
        options.setRejectOn(check.toString());
        assertThat(refusal(with(check)).reasons()).containsExactly(check);
    }

    @Test
    void wrongCheckDigitsOnlyWarnIfSomethingVouchesForTheBytes() {
        CardEvent read = with(Warning.CARD_NUMBER_CHECKSUM);

        assertThat(refusal(read.toBuilder().signature(SignatureStatus.VALID).build()))
                .isNull();
        assertThat(new Checks(options).refusal(read, Supply.ALL.with(Supply.Trait.CHECKSUM)))
                .isNull();
        assertThat(refusal(
                        read.toBuilder().signature(SignatureStatus.UNVERIFIED).build()))
                .isNotNull();
    }

    @Test
    void aListRefusesAValidityDateThatCannotBeReadButNotOneThatIsNeverSent() {
        options.setCards("staff.csv");
        CardEvent read = with(Warning.UNPARSED_FIELD).toBuilder()
                .eid(ANNA.eid().with(EidKey.VALID_FROM, null))
                .build();

        assertThat(refusal(read).reasons()).containsExactly(Warning.UNPARSED_FIELD);
        assertThat(new Checks(options).refusal(read, Supply.ALL.without("not sent", Datum.VALID_FROM)))
                .isNull();
    }

    @Test
    void aCheckThatWasAskedForAndCannotBeMadeHasFailed() {
        options.setRejectOn("expired");

        assertThat(refusal(ANNA)).isNull();
        assertThat(refusal(CardEvent.read().cardType(CardType.OTHER).build()).message())
                .startsWith("rejected for expired. The card gave no validUntil.");
    }

    @Test
    void aRefusalSaysWhyAndWhatToSetAndKeepsTheNumberOutOfLogs() {
        options.setCards("staff.csv");
        CardError refusal = refusal(
                with(Warning.EXPIRED).toBuilder().warning(Warning.UNKNOWN_CARD).build());

        assertThat(refusal.message())
                .isEqualTo("rejected for expired, unknownCard. The card has expired. The card is not on the list."
                        + " To let all such cards through, set accept=expired,unknownCard");
        assertThat(refusal + " " + new CardReadException(refusal)).doesNotContain(ANNA.cardNumber());
        CardEvent event = CardRules.refused(ANNA, refusal).build();
        assertThat(event.toJson())
                .endsWith("\"reasons\":[\"expired\",\"unknownCard\"],\"cardNumber\":\"592123456732\"}}");
        assertThat(CardEvent.fromJson(event.toJson())).isEqualTo(event);
        assertThat(event.cardNumber()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"expired, expired", "chipUnproven, chipRefused"})
    void aCheckCannotBeBothRefusedAndAccepted(String rejectOn, String accept) {
        options.setRejectOn(rejectOn);
        options.setAccept(accept);

        assertThatThrownBy(() -> new Checks(options)).hasMessageContainingAll("rejectOn", "accept", accept);
    }

    @Test
    void anEndpointAddsToWhatItsComponentRefusesUnlessItAcceptsThat() {
        ReaderOptions component = new ReaderOptions();
        component.setRejectOn("expired");
        ReaderOptions endpoint = component.forEndpoint();
        endpoint.setRejectOn("notYetValid");
        assertThat(new Checks(endpoint).refusal(with(Warning.EXPIRED), Supply.ALL))
                .isNotNull();

        endpoint.setAccept("expired");
        assertThat(new Checks(endpoint).refusal(with(Warning.EXPIRED), Supply.ALL))
                .isNull();
    }

    @Test
    void theDocsShowTheTable() throws IOException {
        String rows = Stream.of(Warning.values())
                .map(name -> "| `%s` | %s | %s |\n"
                        .formatted(
                                name, Check.of(name).meaning(), Check.of(name).refuses()))
                .collect(joining());

        OptionTables.checkBlock(
                Path.of("../../docs/checks.md"),
                "checks",
                "\n| check | fails when | by default |\n|---|---|---|\n" + rows);
    }
}
