package io.cardwire.pcsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.testing.MadeUpResponder;
import io.cardwire.testing.Routes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no responder's answer. */
class RevocationOptionsTest {
    @RegisterExtension
    final Routes routes = new Routes();

    @ParameterizedTest
    @CsvSource({
        "rejectOn=revoked, with revocation=ocsp",
        "rejectOn=revocationUnknown&challenge=true, with revocation=ocsp",
        "revocation=ocsp&trustStore=none, cannot go with trustStore=none",
        "revocation=ocsp&read=atr, set read=eid",
        "revocation=crl, ocsp",
        "ocspResponder=http://127.0.0.1, needs revocation=ocsp",
        "revocation=ocsp&ocspResponder=127.0.0.1, must be an http",
        "revocation=ocsp&ocspResponder=http://kim@127.0.0.1, without a user name"
    })
    void aCheckThatCannotBeMadeStopsTheStart(String options, String words) {
        assertThatThrownBy(() -> routes.from("pcsc:sim?" + options)).hasStackTraceContaining(words);
    }

    @Test
    void theSimulatorAsksNobodyAndOnlyAnEidPasses(@TempDir Path folder) throws Exception {
        PcscSimulator reader = new PcscSimulator();
        routes.bind("reader", reader);
        try (MadeUpResponder responder = new MadeUpResponder(folder)) {
            Routes.Inbox inbox = routes.from("pcsc:sim?simulator=#reader&pollInterval=5&events=read,error"
                    + "&rejectOn=revoked&revocation=ocsp&ocspResponder=" + responder.url());
            CardEvent card = SampleCards.eids().get(0);

            reader.insert(card);
            assertThat(inbox.next(CardEvent.class).cardNumber()).isEqualTo(card.cardNumber());
            for (Warning check : List.of(Warning.REVOKED, Warning.REVOCATION_UNKNOWN)) {
                reader.insert(card.toBuilder().warning(check).build());
                assertThat(inbox.next(CardEvent.class).error().reasons()).containsExactly(check);
            }
            reader.insertBadge("1A2B3C4D");
            assertThat(inbox.next(CardEvent.class).error().message()).isEqualTo("this is no Belgian eID");
            assertThat(responder.questions()).isZero();
        }
    }
}
