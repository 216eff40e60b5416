package io.cardwire.pcsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.testing.CertificateAuthority;
import io.cardwire.testing.MadeUpResponder;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.Routes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against OpenSSL's responder. */
@Tag("system")
class RevocationTest {
    private static final String READERS = "pcsc:all?terminals=#readers&pollInterval=5&events=read,error&";

    @RegisterExtension
    final Routes routes = new Routes();

    private final FakeTerminals terminals = new FakeTerminals();
    private final FakeTerminals.Reader reader = terminals.attach("Door 00 00");
    private MadeUpResponder responder;
    private Routes.Inbox inbox;

    @TempDir
    Path folder;

    @BeforeEach
    void prepare() throws Exception {
        responder = new MadeUpResponder(folder);
        routes.bind("readers", terminals);
    }

    @AfterEach
    void stop() {
        responder.close();
    }

    private CardEvent present(ReferenceEid card) throws Exception {
        inbox = inbox == null ? routes.from(READERS + responder.options()) : inbox;
        reader.insert(card);
        CardEvent event = inbox.next(CardEvent.class);
        reader.insert(null);
        int looks = reader.looks.get();
        await().pollInterval(Duration.ofMillis(5)).until(() -> reader.looks.get() > looks + 1);
        return event;
    }

    private void assertUnknown(ReferenceEid card, String... words) throws Exception {
        CardError error = present(card).error();
        assertThat(error.reasons()).containsExactly(Warning.REVOCATION_UNKNOWN);
        assertThat(error.message()).contains(words).doesNotContain("Proef", "800101");
    }

    @Test
    void onlyAGoodCardIsReadAndOnlyARevokedOneIsCalledSo() throws Exception {
        assertThat(present(responder.good(1)).toJson()).contains("Proef1", "\"warnings\":[]");
        for (ReferenceEid card : List.of(responder.revoked(2, ""), responder.revoked(3, "keyCompromise"))) {
            assertThat(present(card).error().reasons()).containsExactly(Warning.REVOKED);
        }
        assertUnknown(responder.revoked(4, "certificateHold"), "on hold");
        assertUnknown(responder.card(5, "491231", MadeUpResponder.AUTHENTICATION), "no answer", "does not know");
        assertThat(responder.questions()).isEqualTo(5);
    }

    @Test
    void nobodyIsAskedAboutACertificateThatCannotSpeakForTheCard() throws Exception {
        assertUnknown(responder.card(1, "210101", MadeUpResponder.AUTHENTICATION), "expired");
        assertUnknown(responder.card(1, "491231", MadeUpResponder.SIGNATURE), "no certificate", "this holder");
        ReferenceEid card = responder.register().card(2);
        assertUnknown(card, "no certificate", "missing");
        card.files().put(MadeUpResponder.AUTHENTICATION_FILE, new byte[2500]);
        assertUnknown(card, "no certificate", "missing");
        takeCertificates(card, responder.good(3));
        assertUnknown(card, "no certificate", "this holder");
        try (MadeUpResponder stranger = new MadeUpResponder(folder)) {
            takeCertificates(card, stranger.good(2));
            assertUnknown(card, "no certificate", "root in trustStore");
            assertThat(stranger.questions()).isZero();
        }
        assertThat(responder.questions()).isZero();
    }

    private static void takeCertificates(ReferenceEid card, ReferenceEid from) {
        for (String file : List.of(MadeUpResponder.AUTHENTICATION_FILE, MadeUpResponder.CA_FILE)) {
            card.files().put(file, from.files().get(file));
        }
    }

    @Test
    void aCardCannotChooseWhoIsAsked() throws Exception {
        inbox = routes.from(READERS + "revocation=ocsp&" + responder.register().options());
        assertUnknown(responder.good(1), "no answer", "none of the government's responders");
        assertThat(responder.questions()).isZero();
    }

    @Test
    void onlyTheIssuersAnswerToThisQuestionCounts() throws Exception {
        ReferenceEid card = responder.good(1);
        AtomicReference<byte[]> first = new AtomicReference<>();
        responder.handleWith(exchange -> {
            first.compareAndSet(null, responder.answerTo(exchange));
            MadeUpResponder.send(exchange, 200, first.get());
        });
        assertThat(present(card).error()).isNull();
        assertUnknown(card, "not genuine and fresh");

        first.set(null);
        responder.signAs(CertificateAuthority.root("SHA384withECDSA"));
        assertUnknown(card, "not genuine and fresh");
        for (byte[] body : List.of(new byte[0], new byte[] {0x30, 3, 0x0A, 1, 6}, new byte[100])) {
            first.set(body);
            assertUnknown(card, "not genuine and fresh");
        }
        first.set(new byte[70_000]);
        assertUnknown(card, "more than 65536 bytes");
    }

    @Test
    void aRedirectIsNotFollowedAndAnOutageRefuses() throws Exception {
        ReferenceEid card = responder.good(1);
        responder.handleWith(exchange -> {
            exchange.getResponseHeaders().set("Location", responder.url() + "/moved");
            MadeUpResponder.send(exchange, 307, new byte[0]);
        });
        assertUnknown(card, "no answer", "HTTP status 307");
        assertThat(responder.questions()).isOne();
        responder.close();
        assertUnknown(card, "no answer", "ConnectException");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSilentOrDrippingResponderHoldsNeitherTheCardNorAThread(boolean drips) throws Exception {
        ReferenceEid card = responder.good(1);
        AtomicBoolean cardWasHeld = new AtomicBoolean(true);
        AtomicReference<Long> asked = new AtomicReference<>();
        responder.handleWith(exchange -> {
            asked.set(System.nanoTime());
            cardWasHeld.set(reader.transaction.isLocked());
            if (drips) {
                exchange.sendResponseHeaders(200, 5000);
            }
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                if (drips) {
                    exchange.getResponseBody().write(0);
                    exchange.getResponseBody().flush();
                }
            }
        });

        assertUnknown(card, "no answer", "more than 1500 ms");
        assertThat(Duration.ofNanos(System.nanoTime() - asked.get())).isLessThan(Duration.ofMillis(2500));
        assertThat(cardWasHeld).isFalse();
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("OCSP")));
    }

    @Test
    void aProducerAsksTooAndAcceptingTheUnknownAdmitsNoRevokedCard() throws Exception {
        String uri = READERS + responder.options() + "&operation=readCard&accept=revocationUnknown";
        reader.insert(responder.revoked(1, ""));
        assertThat(routes.template()
                        .requestBody(uri, "", CardEvent.class)
                        .error()
                        .reasons())
                .containsExactly(Warning.REVOKED);
        reader.insert(responder.revoked(2, "certificateHold"));
        assertThat(routes.template().requestBody(uri, "", CardEvent.class).warnings())
                .containsExactly(Warning.REVOCATION_UNKNOWN);
    }
}
