package io.cardwire.pcsc;

import static io.cardwire.pcsc.Events.awaitProblem;
import static io.cardwire.pcsc.Events.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ChipStatus;
import io.cardwire.testing.CapturedLog;
import io.cardwire.testing.MadeUpRegister;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class UnrulyReadersTest {
    private static final String OPTIONS = "?terminals=#readers&pollInterval=1&events=read,removed,error";
    private static final String ALL = "pcsc:all" + OPTIONS;

    @RegisterExtension
    final Routes routes = new Routes();

    private final FakeTerminals terminals = new FakeTerminals();
    private MadeUpRegister register;

    @BeforeEach
    void bindReaders(@TempDir Path folder) throws Exception {
        register = MadeUpRegister.in(folder);
        routes.bind("readers", terminals);
        routes.context()
                .getComponent("pcsc", PcscComponent.class)
                .getEidOptions()
                .setTrustStore("none");
    }

    private static void awaitLooks(FakeTerminals.Reader reader) {
        int before = reader.looks.get();
        await().pollInterval(Duration.ofMillis(5)).until(() -> reader.looks.get() > before + 20);
    }

    @Test
    void eachCauseIsLoggedOnceAndShowsUntilItIsMended() throws Exception {
        try (CapturedLog log = new CapturedLog()) {
            terminals.failure = "SCARD_E_NO_SERVICE";
            Routes.Inbox inbox = routes.from("pcsc:acr [38]" + OPTIONS);
            awaitProblem(inbox, "pcscd.socket");
            terminals.failure = null;
            awaitProblem(inbox, "no reader is attached");
            terminals.attach("Other 00 00").insert(register.card(1));
            awaitProblem(inbox, "no reader has 'acr [38]' in its name; plug it in, or name one of: Other 00 00");
            terminals.attach("ACS ACR [38] 01 00").insert(register.card(2));

            assertThat(next(inbox, 1)).containsExactly("Proef2");
            awaitProblem(inbox, null);
            assertThat(log.text().lines().filter(line -> line.contains("WARN"))).hasSize(3);
        }
    }

    @Test
    void allPassesOverVirtualAndExcludedReadersButANameTakesOne() throws Exception {
        terminals.attach("Windows Hello for Business 1").insert(register.card(1));
        terminals.attach("Microsoft UICC ISO Reader 1a2b 0").insert(register.card(1));
        terminals.attach("Microsoft Virtual Smart Card 0").insert(register.card(1));
        terminals.attach("Yubico YubiKey 0").insert(register.card(2));
        Routes.Inbox inbox = routes.from(ALL + "&exclude=SAM, yubikey,");
        awaitProblem(inbox, "virtual or in exclude: Windows Hello");
        terminals.attach("Microsoft Usbccid Smartcard Reader 0").insert(register.card(3));
        assertThat(next(inbox, 1)).containsExactly("Proef3");
        assertThat(inbox.health().getDetails()).containsEntry("attached", "Microsoft Usbccid Smartcard Reader 0");
        assertThat(next(routes.from("pcsc:Hello" + OPTIONS), 1)).containsExactly("Proef1");
    }

    @Test
    void outlivesAServiceThatStopsWithItsLastReader() throws Exception {
        Routes.Inbox inbox = routes.from(ALL);
        for (int person = 1; person <= 2; person++) {
            FakeTerminals.Reader reader = terminals.attach("Desk");
            reader.insert(register.card(person));
            terminals.failure = null;
            assertThat(next(inbox, 1)).containsExactly("Proef" + person);
            terminals.failure = "SCARD_E_SERVICE_STOPPED";
            reader.outage = "SCARD_E_SERVICE_STOPPED";
            terminals.attached.clear();
            assertThat(next(inbox, 1)).containsExactly("removed");
            awaitProblem(inbox, "service is not running");
        }
    }

    @Test
    void readersComeAndGoAndEachNamesItsEvents() throws Exception {
        Routes.Inbox inbox = routes.from("pcsc:all?pollInterval=1&events=read,removed&repeatWindow=1h");
        FakeTerminals.Reader entry = terminals.attach("In");
        ReferenceEid card = register.card(1);
        entry.insert(card);
        assertThat(inbox.next(CardEvent.class).reader()).isEqualTo("In");

        terminals.attached.remove(entry);
        assertThat(next(inbox, 1)).containsExactly("removed");
        terminals.attach("Out").insert(card);
        assertThat(inbox.next(CardEvent.class).toJson()).contains("\"reader\":\"Out\"", "Proef1");
        await().until(() -> entry.openConnections.get() == 0);
    }

    @Test
    void aSwapBetweenTwoLooksIsARemovalAndARead() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        Routes.Inbox inbox = routes.from(ALL);
        reader.insert(register.card(1));
        assertThat(next(inbox, 1)).containsExactly("Proef1");
        reader.insert(register.card(2));
        assertThat(next(inbox, 2)).containsExactly("removed", "Proef2");
        awaitLooks(reader);
        assertThat(inbox.messages()).isEmpty();
    }

    @Test
    void aSwapAtAnyCommandMixesNoTwoPeople() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        Routes.Inbox inbox = routes.from(ALL);
        ReferenceEid second = register.card(2);
        for (int command = 0; command < 5; command++) {
            AtomicInteger before = new AtomicInteger(command);
            reader.beforeCommand = () -> {
                if (before.getAndDecrement() == 0) {
                    reader.insert(second);
                }
                return true;
            };
            reader.insert(register.card(1));
            assertThat(next(inbox, 2)).containsExactly("incomplete", "removed");
            assertThat(inbox.next(CardEvent.class).toJson()).contains("Proef2", "Proefstraat 2");
            reader.insert(null);
            assertThat(next(inbox, 1)).containsExactly("removed");
        }
    }

    @Test
    @Tag("system")
    void aThousandPulledCardsLeaveNothingBehind() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        Routes.Inbox inbox = routes.from(ALL);
        ReferenceEid card = register.card(1);
        reader.beforeCommand = () -> {
            reader.insert(null);
            return true;
        };
        for (int i = 0; i < 1000; i++) {
            reader.insert(card);
            assertThat(next(inbox, 2)).containsExactly("incomplete", "removed");
        }
        assertThat(reader.openConnections).hasValue(0);
        reader.beforeCommand = () -> true;
        reader.insert(card);
        assertThat(next(inbox, 1)).containsExactly("Proef1");
        assertThat(reader.resets).hasValue(0);
    }

    @Test
    @Tag("system") // a hindrance shows only after 3 s
    void anotherProgramDelaysOnlyItsReaderAndItsResetsRepeatNoRead() throws Exception {
        FakeTerminals.Reader locked = terminals.attach("Locked");
        FakeTerminals.Reader kept = terminals.attach("Kept");
        locked.transaction.lock();
        kept.refusal = "SCARD_E_SHARING_VIOLATION";
        locked.insert(register.card(1));
        kept.insert(register.card(2));
        terminals.attach("Free").insert(register.card(3));
        Routes.Inbox inbox = routes.from(ALL);
        assertThat(next(inbox, 1)).containsExactly("Proef3");

        awaitProblem(inbox, "Kept: another program");
        kept.refusal = null;
        assertThat(next(inbox, 1)).containsExactly("Proef2");
        awaitProblem(inbox, "Locked: another program");
        locked.resets.incrementAndGet();
        locked.transaction.unlock();
        assertThat(next(inbox, 1)).containsExactly("Proef1");
        awaitProblem(inbox, null);

        locked.resets.incrementAndGet();
        awaitLooks(locked);
        assertThat(inbox.messages()).isEmpty();
    }

    @Test
    @Tag("system") // a hindrance shows only after 3 s
    void refusedAccessToCardsShowsUntilACardIsRead() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        reader.refusal = "SCARD_W_SECURITY_VIOLATION";
        reader.insert(register.card(1));
        Routes.Inbox inbox = routes.from(ALL);
        awaitProblem(inbox, "access_card");

        reader.insert(null);
        assertThat(next(inbox, 2)).containsExactly("incomplete", "removed");
        awaitLooks(reader);
        awaitProblem(inbox, "access_card");

        reader.outage = "SCARD_E_READER_UNAVAILABLE";
        awaitProblem(inbox, "plug it in again");
        reader.outage = null;
        awaitProblem(inbox, "access_card");

        reader.refusal = null;
        reader.insert(register.card(2));
        assertThat(next(inbox, 1)).containsExactly("Proef2");
        awaitProblem(inbox, null);
    }

    @Test
    void aReadThatBreaksOffIsRetriedWithAChallengeOfItsOwn() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        Routes.Inbox inbox = routes.from(ALL + "&" + register.options());
        ReferenceEid card = register.card(1);
        AtomicBoolean failed = new AtomicBoolean();
        reader.beforeCommand = () -> {
            if (card.challenges() == 1 && !failed.getAndSet(true)) {
                throw new IOException("SCARD_E_NOT_TRANSACTED");
            }
            return true;
        };
        reader.insert(card);

        assertThat(inbox.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
        assertThat(card.challenges()).isEqualTo(2);
    }

    @Test
    void aCardThatKeepsBreakingOffIsOneIncomplete() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        Routes.Inbox inbox = routes.from(ALL + "&" + register.options());
        reader.beforeCommand = () -> {
            throw new IOException("SCARD_E_NOT_TRANSACTED");
        };
        reader.insert(register.card(1));

        assertThat(next(inbox, 1)).containsExactly("incomplete");
        awaitLooks(reader);
        assertThat(inbox.messages()).isEmpty();
    }

    @Test
    @Tag("system") // it waits out two pauses
    void aThreadThatFailsSaysSoOnceAndGoesOn() throws Exception {
        try (CapturedLog log = new CapturedLog()) {
            FakeTerminals.Reader reader = terminals.attach("Desk");
            reader.beforeCommand = () -> {
                throw new OutOfMemoryError("Proef1");
            };
            reader.insert(register.card(1));
            Routes.Inbox inbox = routes.from(ALL);
            awaitProblem(inbox, "Desk: reading failed with java.lang.OutOfMemoryError");
            reader.beforeCommand = () -> true;
            assertThat(next(inbox, 1)).containsExactly("Proef1");

            terminals.crashes = true;
            awaitProblem(inbox, "LinkageError");
            terminals.crashes = false;
            awaitProblem(inbox, null);
            assertThat(log.text())
                    .containsOnlyOnce("OutOfMemoryError")
                    .containsOnlyOnce("LinkageError")
                    .doesNotContain("Proef1");
        }
    }

    @Test
    void anErrorInTheLogNamesItsReader() throws Exception {
        try (CapturedLog log = new CapturedLog()) {
            terminals.attach("Gate").insert(register.card(1));
            routes.from("pcsc:all?trustStore=builtin:belgium");
            await().until(() -> log.text().contains("Reader Gate gave no read"));
        }
    }

    @Test
    @Tag("system") // it takes over ten seconds
    void aCommandWithoutAnAnswerShowsUntilItEnds() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        reader.beforeCommand = answer::get;
        reader.insert(register.card(1));
        Routes.Inbox inbox = routes.from(ALL);
        await().atMost(Duration.ofSeconds(30))
                .until(() -> inbox.health().getDetails().containsKey("problem"));
        awaitProblem(inbox, "Desk: a command gets no answer");

        answer.complete(true);
        assertThat(next(inbox, 1)).containsExactly("Proef1");
        awaitProblem(inbox, null);
    }

    @Test
    void aFailedSearchRepeatsNoReadOfAReaderThatIsThere() throws Exception {
        FakeTerminals.Reader reader = terminals.attach("Desk");
        reader.insert(register.card(1));
        Routes.Inbox inbox = routes.from(ALL);
        assertThat(next(inbox, 1)).containsExactly("Proef1");

        terminals.failsOnce.set(true);
        await().until(() -> inbox.health().getDetails().get("reconnects").equals(1L));
        awaitLooks(reader);
        assertThat(inbox.messages()).isEmpty();
    }
}
