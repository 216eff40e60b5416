package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several events in one attempt. */
class WindowTargetTest {
    private static final String RECEIVE_MAXIMUM_3 = "2006000003210003";

    private final List<Integer> receipts = new CopyOnWriteArrayList<>();

    /** Answers only once four events are in flight, and then hangs up. */
    private static MockPeer.Script brokerOfFour(String answers) {
        return socket -> answer(socket, MqttScript.ACCEPTED_5, "", "", "", answers);
    }

    /** Reads a packet before each answer. */
    private static void answer(Socket socket, String... answers) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        for (String answer : answers) {
            in.readUnsignedByte();
            in.readNBytes(MqttScript.length(in));
            socket.getOutputStream().write(HexFormat.of().parseHex(answer.replace(" ", "")));
        }
    }

    @Test
    void takesPubAcksInAnyOrder() throws Exception {
        try (MockPeer peer = new MockPeer(brokerOfFour("40020002 40020004 40020001 40020003"));
                Sender sender = new Sender(peer.url("mqtt"))) {
            sender.delivers(4, receipts);
            assertThat(receipts).containsExactly(0, 1, 2, 3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            40020001 40020002                     | [0, 1]    | closed
            40020001 40020003                     | [0]       | closed
            40020001 e0018b                       | [0]       | unavailable
            40020001 40020001 40020001 40020001   | [0]       | no PUBACK for this event
            40020001 4003000297 40020003 40020004 | [0]       | quota
            40020001 4003000210 40020003 40020004 | [0]       | nobody subscribes
            40020001 4003000299 40020003 40020004 | [0, 2, 3] | payload invalid
            """)
    void givesNoReceiptThatTheBrokerDidNotGive(String answers, String expected, String cause) throws Exception {
        try (MockPeer peer = new MockPeer(brokerOfFour(answers));
                Sender sender = new Sender(peer.url("mqtt"))) {
            assertThatThrownBy(() -> sender.delivers(4, receipts)).hasMessageContaining(cause);
            assertThat(receipts).hasToString(expected);
        }
    }

    /** The receipt before the turn-down makes room for a fourth event, and the one after it for a fifth. */
    @ParameterizedTest
    @ValueSource(strings = {"97", "87", "10"})
    void sendsNothingMoreOnceAnEventIsTurnedDownForNow(String reason) throws Exception {
        CompletableFuture<byte[]> later = new CompletableFuture<>();
        MockPeer.Script broker = socket -> {
            answer(socket, RECEIVE_MAXIMUM_3, "", "", "40020001 40030002" + reason + " 40020003");
            later.complete(socket.getInputStream().readAllBytes());
        };
        try (MockPeer peer = new MockPeer(broker);
                Sender sender = new Sender(peer.url("mqtt"))) {
            assertThatThrownBy(() -> sender.delivers(10, receipts)).isInstanceOf(DeliveryException.class);
            assertThat(later).succeedsWithin(Duration.ofSeconds(10)).isEqualTo(new byte[0]);
            // The third was on its way, and has overtaken the second. It is kept, and so comes again in its place.
            assertThat(receipts).containsExactly(0);
        }
    }

    @Test
    void sendsANewEventWhileAnOlderOneAwaitsItsReceiptAndNoneTwice() throws Exception {
        List<OutboxEvent> events = Stream.generate(
                        () -> OutboxEvent.of(CardEvent.read().build()))
                .limit(3)
                .toList();
        CompletableFuture<byte[]> later = new CompletableFuture<>();
        MockPeer.Script broker = socket -> {
            answer(socket, MqttScript.ACCEPTED_5, "", "40020001", "40020003 40020002");
            later.complete(socket.getInputStream().readAllBytes());
        };
        try (MockPeer peer = new MockPeer(broker)) {
            try (Sender sender = new Sender(peer.url("mqtt"))) {
                sender.deliver(events.subList(0, 2), receipts::add);
                assertThat(receipts).containsExactly(0);
                sender.deliver(events.subList(1, 3), receipts::add);
                assertThat(receipts).containsExactly(0, 0, 1);
            }
            assertThat(later)
                    .succeedsWithin(Duration.ofSeconds(10))
                    .isEqualTo(HexFormat.of().parseHex("e000"));
        }
    }

    @Test
    void staysWithinTheReceiveMaximum() throws Exception {
        MqttScript mute = new MqttScript(level -> RECEIVE_MAXIMUM_3, MqttScript.NO_ANSWER);
        try (MockPeer peer = new MockPeer(mute);
                Sender sender = new Sender(peer.url("mqtt"), "timeout=2s")) {
            assertThatThrownBy(() -> sender.delivers(10, receipts)).hasMessageContaining("no answer in time");
            assertThat(mute.published()).hasSize(3);
            assertThat(receipts).isEmpty();
        }
        try (MockPeer peer = new MockPeer(new MqttScript(level -> RECEIVE_MAXIMUM_3, "4002ID"));
                Sender sender = new Sender(peer.url("mqtt"))) {
            sender.delivers(10, receipts);
            assertThat(receipts).hasSize(10);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void postsJsonLinesOnceABatchIsSet(int count) throws Exception {
        HttpScript server = new HttpScript(200, "");
        try (MockPeer peer = new MockPeer(server);
                Sender sender = new Sender(peer.url("http"), "batch=50")) {
            sender.delivers(count, receipts);
            int line = Sender.EVENT.json().getBytes(UTF_8).length + 1;
            assertThat(server.request)
                    .contains("Content-Type: application/x-ndjson\r\n", "Content-Length: " + count * line + "\r\n");
            assertThat(receipts).hasSize(count);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 503})
    void aBatchThatIsTurnedDownHasNoReceipts(int status) throws Exception {
        try (MockPeer peer = new MockPeer(new HttpScript(status, ""));
                Sender sender = new Sender(peer.url("http"), "batch=50")) {
            assertThatThrownBy(() -> sender.delivers(3, receipts)).hasMessageContaining("HTTP " + status);
            assertThat(receipts).isEmpty();
        }
    }

    @Test
    void postsOneAtATimeByDefault() {
        assertThat(Delivery.receiver("http://127.0.0.1:1/reads", Sender.config(), Sender.CONTEXT)
                        .window())
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1001", "true"})
    void namesAWrongBatchAtTheStart(String batch) {
        assertThatThrownBy(() -> new Sender("http://127.0.0.1:1/reads", "batch=" + batch))
                .hasMessageContaining("cardwire.target.batch accepts ");
    }
}
