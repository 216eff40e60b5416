package io.cardwire.chipdrive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.Led;
import io.cardwire.device.Bytes;
import io.cardwire.testing.OptionTables;
import io.cardwire.testing.Pty;
import io.cardwire.testing.Rfc2217Server;
import io.cardwire.testing.Routes;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CardNotPresentException;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class ChipdriveEndpointTest {
    private static final CardEvent ANNA = SampleCards.eids().get(0);
    private static final Eid KEPT_OF_ANNA =
            ANNA.eid().with(EidKey.NATIONAL_NUMBER, null).with(EidKey.SPECIAL_STATUS, null);
    private static final String SIM = "chipdrive:sim?simulator=#terminal&pollInterval=10";

    @RegisterExtension
    final Routes routes = new Routes();

    private final ChipdriveSimulator terminal = new ChipdriveSimulator(ChipdriveModel.TWIN);

    @BeforeEach
    void bindTheTerminal() {
        routes.bind("terminal", terminal);
    }

    @Test
    void simPlaysAnEidASisCardAndAPurse() throws Exception {
        Routes.Inbox inbox = routes.from("chipdrive:sim?simulationInterval=100&pollInterval=10&events=read,error");
        Map<CardType, CardEvent> seen = new EnumMap<>(CardType.class);
        while (seen.size() < 3) {
            CardEvent event = inbox.next(CardEvent.class);
            assertThat(event.error()).isNull();
            seen.put(event.cardType(), event);
        }

        assertThat(seen.get(CardType.EID).eid()).isEqualTo(KEPT_OF_ANNA);
        assertThat(seen.get(CardType.SIS).cardNumber()).isEqualTo("1234567803");
        assertThat(seen.get(CardType.OTHER).toJson()).contains("\"text\":\"12.50\"");
    }

    @Test
    void eachSlotOfATwinReadsEachCardOnce() throws Exception {
        Routes.Inbox first = routes.from(SIM + "&events=read,removed,error");
        Routes.Inbox second = routes.from(SIM + "&slot=2");
        terminal.insert(2, SimulatedCard.sis(2));
        terminal.insert(SimulatedCard.sis(1));
        assertThat(first.next(CardEvent.class).cardNumber()).isEqualTo("0000000001");
        assertThat(second.next(CardEvent.class).cardNumber()).isEqualTo("0000000002");

        terminal.pullAfter(12);
        terminal.insert(SimulatedCard.sis(3));
        assertThat(first.next(CardEvent.class).event()).isEqualTo(EventType.REMOVED);
        assertThat(first.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.INCOMPLETE);
        assertThat(first.next(CardEvent.class).event()).isEqualTo(EventType.REMOVED);

        terminal.insert(2, SimulatedCard.sis(4));
        assertThat(second.next(CardEvent.class).cardNumber()).isEqualTo("0000000004");
    }

    @Test
    void aRemovalDoesNotWaitForTheNextCardsRead() throws Exception {
        Routes.Inbox inbox = routes.from(SIM + "&events=read,removed,error");
        terminal.insert(SimulatedCard.sis(1));
        assertThat(inbox.next(CardEvent.class).event()).isEqualTo(EventType.READ);

        CompletableFuture<ResponseAPDU> slowAnswer = new CompletableFuture<>();
        terminal.insert(SimulatedCard.processor("3B800181", apdu -> slowAnswer.join()));
        try {
            assertThat(inbox.next(CardEvent.class).event()).isEqualTo(EventType.REMOVED);
        } finally {
            slowAnswer.complete(new ResponseAPDU(Bytes.of(0x6D, 0x00)));
        }
        assertThat(inbox.next(String.class)).contains("3B800181");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "read=sis&rejectOn=expired,cardNumberChecksum|rejectOn=expired can never be checked: read=sis reads no eID",
                "read=balance&rejectOn=cardNumberChecksum|read=balance gives no card number",
                "rejectOn=unknownCard,expired|there is no card list",
                "model=kartenzwerg&rejectOn=expired|a KartenZwerg reads no eID"
            })
    void aCheckThatCanNeverBeMadeStopsTheStart(String options, String sentence) {
        assertThatThrownBy(() -> routes.from("chipdrive:sim?" + options)).hasStackTraceContaining(sentence);
    }

    @Test
    void aSisCardsMemoryLeavesOnlyWithKeepAll() throws Exception {
        terminal.insert(SimulatedCard.sis(1234567803));

        assertThat(routes.from(SIM + "&read=memory").next(CardEvent.class).memory())
                .isNull();
        assertThat(routes.from(SIM + "&read=memory&keep=all")
                        .next(CardEvent.class)
                        .memory())
                .contains("A000000033");
    }

    @Test
    void aPseudoTerminalWillDoThoughItHasNoParity() throws Exception {
        try (Pty pty = new Pty()) {
            routes.inBackground(() -> terminal.serve(pty.input(), pty.output()));
            terminal.insert(ANNA);

            assertThat(routes.from("chipdrive:" + pty.path() + "?trustStore=builtin:simulator")
                            .next(CardEvent.class)
                            .eid())
                    .isEqualTo(KEPT_OF_ANNA);
        }
    }

    @Test
    void aRealPortRefusesASimulatedEid() throws Exception {
        try (Pty pty = new Pty()) {
            routes.inBackground(() -> terminal.serve(pty.input(), pty.output()));
            terminal.insert(ANNA);
            Routes.Inbox inbox = routes.from("chipdrive:" + pty.path() + "?events=read,error");
            assertThat(inbox.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.SIGNATURE);
        }
    }

    @Test
    @Tag("system") // it takes over fifteen seconds
    void aDeviceServerThatStaysSilentIsConnectedAnew() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(30_000);
            terminal.insert(SimulatedCard.sis(1234567803));
            long start = System.nanoTime();
            Routes.Inbox inbox = routes.from("chipdrive:tcp://127.0.0.1:" + server.getLocalPort());
            try (Socket silent = server.accept();
                    Socket next = server.accept()) {
                assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(15));
                assertThat(silent.getInputStream().readAllBytes()).isNotEmpty();
                routes.inBackground(() -> terminal.serve(next.getInputStream(), next.getOutputStream()));
                assertThat(inbox.next(CardEvent.class).cardNumber()).isEqualTo("1234567803");
            }
        }
    }

    @Test
    void rfc2217CarriesTheInverseConvention() throws Exception {
        try (Rfc2217Server server = new Rfc2217Server()) {
            Routes.Inbox inbox = routes.from("chipdrive:" + server.address() + "?read=atr&events=read,error");
            server.awaitConnection();
            routes.inBackground(() -> terminal.serve(server.input(), server.output()));

            // The server passes bytes on one by one, so a loaded machine can tear a command apart.
            await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(() -> {
                terminal.insert(SimulatedCard.processor("3F00", apdu -> null));
                return inbox.next(String.class).contains("\"atr\":\"3F00\"");
            });
        }
    }

    @Test
    void overTcpOnlyTheInverseConventionIsRefused() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            terminal.insert(ANNA);
            Routes.Inbox inbox = routes.from("chipdrive:tcp://127.0.0.1:" + server.getLocalPort()
                    + "?events=read,error&replyTimeout=250&trustStore=none");
            try (Socket socket = server.accept()) {
                routes.inBackground(() -> terminal.serve(socket.getInputStream(), socket.getOutputStream()));
                assertThat(inbox.next(CardEvent.class).eid()).isEqualTo(KEPT_OF_ANNA);

                terminal.insert(SimulatedCard.processor("3F00", apdu -> null));
                assertThat(inbox.next(CardEvent.class).error().message()).contains("tcp://", "inverse convention");
            }
        }
    }

    @Test
    void redeliveryDoesNotSendAPinAgain() throws Exception {
        SimulatedCard card = SimulatedCard.threeWire("A1B2");
        terminal.insert(card);
        RouteBuilder.addRoutes(routes.context(), route -> {
            // Re-inserting the card makes the terminal forget the PIN, so only the producer's own guard is left.
            route.errorHandler(route.defaultErrorHandler()
                    .maximumRedeliveries(3)
                    .redeliveryDelay(0)
                    .onRedelivery(again -> terminal.insert(card)));
            route.from("direct:pin").to(SIM + "&operation=verifyPin");
        });

        Exchange done = routes.template()
                .send("direct:pin", exchange -> exchange.getMessage().setHeader(ChipdriveConstants.PIN, "BEEF"));

        assertThat(card.triesLeft()).isEqualTo(7);
        assertThat(done.getException()).hasMessageContaining("not sent again").hasMessageNotContaining("BEEF");
        assertThat(done.getMessage().getHeaders()).doesNotContainKey(ChipdriveConstants.PIN);
    }

    private <T> T run(String operation, Object body, Map<String, Object> headers, Class<T> type) {
        return routes.template()
                .requestBodyAndHeaders(SIM + "&omit=street&operation=" + operation, body, headers, type);
    }

    @Test
    void theProducersOperations() {
        terminal.insert(SimulatedCard.twoWire("A1B2C3"));
        run(
                "changePin",
                null,
                Map.of(ChipdriveConstants.PIN, "A1B2C3", ChipdriveConstants.NEW_PIN, "000102"),
                Object.class);
        run("write", "ca fe", Map.of(ChipdriveConstants.PIN, "000102", ChipdriveConstants.ADDRESS, 40), Object.class);
        run("led", "Red", Map.of(), Object.class);
        assertThat(run(
                        "read",
                        null,
                        Map.of(ChipdriveConstants.ADDRESS, "39", ChipdriveConstants.LENGTH, 3),
                        byte[].class))
                .isEqualTo(Bytes.of(0xFF, 0xCA, 0xFE));
        assertThat(run("triesLeft", null, Map.of(), Integer.class)).isEqualTo(3);
        assertThat(terminal.led(1)).isEqualTo(Led.RED);

        terminal.insert(ANNA);
        assertThat(run("readCard", null, Map.of(), CardEvent.class).eid())
                .isEqualTo(KEPT_OF_ANNA.with(EidKey.STREET, null));
        assertThat(run("activate", null, Map.of(), byte[].class)).startsWith(0x3B, 0x7F);
        run("apdu", "00A4080C063F00DF014031", Map.of(), Object.class);
        assertThat(run("status", null, Map.of(), String.class)).contains("model=twin", "protocol=T=0");
        assertThat(run("apdu", "00B0000004", Map.of(), byte[].class)).hasSize(6).endsWith(0x90, 0x00);
        run("deactivate", null, Map.of(), Object.class);
        assertThat(terminal.isPowered(1)).isFalse();
    }

    @Test
    void aProducerThatStopsPowersItsCardDown() throws Exception {
        terminal.insert(ANNA);
        RouteBuilder.addRoutes(
                routes.context(), route -> route.from("direct:apdu").to(SIM + "&operation=apdu"));
        routes.template().sendBody("direct:apdu", "00A4080C063F00DF014031");
        assertThat(terminal.isPowered(1)).isTrue();

        routes.context().stop();

        assertThat(terminal.isPowered(1)).isFalse();
    }

    @Test
    void plainSmartcardioCodeRunsOnIt() throws Exception {
        CardTerminal reader =
                routes.context().getEndpoint(SIM, ChipdriveEndpoint.class).cardTerminal();
        assertThat(reader.waitForCardPresent(1)).isFalse();
        assertThatThrownBy(() -> reader.connect("*")).isInstanceOf(CardNotPresentException.class);

        terminal.insert(SimulatedCard.processor(
                "3B800181", apdu -> new ResponseAPDU(Bytes.of(apdu.getINS() == 0x70 ? 2 : apdu.getCLA(), 0x90, 0x00))));
        assertThat(reader.waitForCardPresent(0)).isTrue();
        assertThatThrownBy(() -> reader.connect("T=0")).isInstanceOf(CardException.class);
        Card card = reader.connect("T=1");
        card.beginExclusive();
        CardChannel logical = card.openLogicalChannel();
        assertThat(logical.transmit(new CommandAPDU(0, 0xB0, 0, 0, 1)).getData())
                .containsExactly(2);
        logical.close();
        assertThat(card.getBasicChannel()
                        .transmit(ByteBuffer.wrap(Bytes.of(0, 0xB0, 0, 0, 1)), ByteBuffer.allocate(258)))
                .isEqualTo(3);
        card.disconnect(true);

        assertThat(terminal.isPowered(1)).isFalse();
        assertThatThrownBy(card::getBasicChannel).isInstanceOf(IllegalStateException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "model=micro&slot=2,Option slot accepts 1 to 1",
        "model=maxi,Option model accepts",
        "read=all,Option read accepts",
        "trustStore=absent.pem,absent.pem",
        "read=memory&omit=name,cannot go with keep"
    })
    void aWrongOptionFailsAtStart(String options, String message) {
        assertThatThrownBy(() -> routes.from("chipdrive:sim?" + options)).hasStackTraceContaining(message);
    }

    @Test
    void theDocsListTheCatalogsOptions() throws Exception {
        OptionTables.check("META-INF/io/cardwire/chipdrive/chipdrive.json", Path.of("../docs/chipdrive.md"));
    }
}
