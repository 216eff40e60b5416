package io.cardwire.card.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.card.Wiegand;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RedactionTest {
    private static final CardEvent ANNA = SampleCards.eids().get(0).toBuilder()
            .wiegand(new Wiegand(42, 5921234567L))
            .photo(new byte[] {1})
            .build();
    private static final Supply CHIP_READER = Supply.ALL.with(Supply.Trait.WHOLE_CARD);

    private ReaderOptions options = new ReaderOptions();

    private CardEvent read(CardEvent card) {
        return read(card, CHIP_READER);
    }

    private CardEvent read(CardEvent card, Supply supply) {
        EventStamper stamper =
                new EventStamper(null, "pcsc", Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC));
        return new CardRules(options, supply, stamper).open().apply(card.toBuilder());
    }

    @Test
    void ofAWholeCardTheSensitiveValuesLeaveOnlyWhenAskedFor() {
        assertThat(read(ANNA).eid())
                .isEqualTo(ANNA.eid().with(EidKey.NATIONAL_NUMBER, null).with(EidKey.SPECIAL_STATUS, null));
        assertThat(read(ANNA, Supply.ALL).content()).as("from a layout").isEqualTo(ANNA.content());

        options.setKeep("all");
        assertThat(read(ANNA).content()).isEqualTo(ANNA.content());
    }

    @Test
    void keepNamesAllThatLeavesButForWhatAnOptionAsksFor() {
        options.setKeep("name, NationalNumber");
        CardEvent read = read(ANNA);
        assertThat(read.eid().values()).containsOnlyKeys(EidKey.NAME, EidKey.NATIONAL_NUMBER);
        assertThat(read.toMap()).doesNotContainKeys("cardNumber", "wiegand");

        options.setKeep("none");
        options.setPseudonymSecret("secret");
        assertThat(read(ANNA).eid().values()).containsOnlyKeys(EidKey.PSEUDONYM);
        assertThat(read(ANNA).photo()).containsExactly(1);
    }

    @Test
    void omittingAValueTakesThoseThatHoldIt() {
        options.setKeep("all");
        options.setOmit("BirthDate, cardNumber");

        assertThat(read(ANNA).eid().values())
                .doesNotContainKeys(EidKey.BIRTH_DATE, EidKey.BIRTH_DATE_TEXT, EidKey.NATIONAL_NUMBER)
                .containsKey(EidKey.NAME);
        assertThat(read(ANNA).toMap()).doesNotContainKeys("cardNumber", "wiegand");
    }

    @Test
    void anEndpointAddsToWhatItsComponentOmits() {
        options.setOmit("street");
        options = options.forEndpoint();
        options.setOmit("zip");
        assertThat(read(ANNA).eid().values()).doesNotContainKeys(EidKey.STREET, EidKey.ZIP);

        options.setOmit("none");
        assertThat(read(ANNA).eid().values()).doesNotContainKey(EidKey.STREET).containsKey(EidKey.ZIP);
    }

    @Test
    void aBuilderThatRoutesShareIsLeftAsItWas() {
        options.setKeep("none");
        CardEvent.Builder shared = ANNA.toBuilder();

        CardEvent read =
                new CardRules(options, CHIP_READER, new EventStamper("gate", "pcsc", Clock.systemUTC())).apply(shared);

        assertThat(read.cardNumber()).isNull();
        assertThat(shared.build()).isEqualTo(ANNA);
    }

    @Test
    void aMisspeltValueIsRefused() {
        options.setKeep("naam");
        assertThatThrownBy(() -> read(ANNA)).hasMessageContainingAll("Option keep", "givenNames", "'naam'");
    }

    @Test
    void thePseudonymIsTheHmacOfTheNationalNumber() {
        options.setPseudonymSecret("Jefe");
        // The key, text and digest of RFC 4231, test case 2.
        CardEvent card = CardEvent.read()
                .eid(Eid.of(Map.of(EidKey.NATIONAL_NUMBER, "what do ya want for nothing?")))
                .build();

        assertThat(read(card).eid().values())
                .isEqualTo(
                        Map.of(EidKey.PSEUDONYM, "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"));
    }

    @Test
    void aRefusalNamesItsCardOnlyIfTheNumberIsKept() {
        options.setRejectOn("expired");
        CardEvent expired = ANNA.toBuilder().warning(Warning.EXPIRED).build();
        assertThat(read(expired).error().cardNumber()).isEqualTo(ANNA.cardNumber());

        options.setKeep("name");
        assertThat(read(expired).toJson()).contains("rejected").doesNotContain(ANNA.cardNumber());
    }

    @Test
    void rawMemoryLeavesOnlyWhenNothingIsHidden() {
        CardEvent dump = CardEvent.read().header("92231091").memory("CAFE").build();
        assertThat(read(dump).content()).isEqualTo(dump.content());

        options.setOmit("name");
        assertThat(read(dump).memory()).isNull();
        options.setOmit(null);
        options.setPseudonymSecret("secret");
        assertThat(read(dump).memory()).isNull();
    }

    @Test
    void aSisCardsMemoryNeedsKeepAll() {
        CardEvent dump = CardEvent.read()
                .memory("00".repeat(21) + "A000000033" + "85073003427F")
                .build();
        assertThat(read(dump).memory()).isNull();

        options.setKeep("all");
        assertThat(read(dump).content()).isEqualTo(dump.content());
    }
}
