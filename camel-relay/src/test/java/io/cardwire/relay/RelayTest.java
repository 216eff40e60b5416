package io.cardwire.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.device.Bytes;
import io.cardwire.testing.OptionTables;
import io.cardwire.testing.Pty;
import io.cardwire.testing.Rfc2217Server;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RelayTest {
    private static final String SIM = "relay:sim?simulator=#board&reconnectDelay=5";

    @RegisterExtension
    final Routes routes = new Routes();

    private final RelaySimulator board = new RelaySimulator();

    @BeforeEach
    void bindBoard() {
        routes.bind("board", board);
    }

    private Relay start(String id, String uri) throws Exception {
        RouteBuilder.addRoutes(
                routes.context(),
                route -> route.from("direct:" + id).routeId(id).to(uri));
        Relay relay = routes.context()
                .getComponent("relay", RelayComponent.class)
                .relays()
                .get(0);
        await().until(() -> relay.health().call().getState() == HealthCheck.State.UP);
        return relay;
    }

    private void send(String id, CardEvent.Builder event) {
        routes.template().sendBody("direct:" + id, event.build());
    }

    private static String next(Pty pty, int bytes) throws IOException {
        return Bytes.HEX.formatHex(pty.input().readNBytes(bytes));
    }

    @Test
    void onlyAFreshReadGivesAPulseAndOffComesFirstAndLast() throws Exception {
        try (Pty pty = new Pty()) {
            start("door", "relay:" + pty.path() + "?on=a1&off=B0&hold=100");
            assertThat(next(pty, 1)).isEqualTo("B0");

            send("door", CardEvent.removed());
            send("door", CardEvent.failed(new CardError(ErrorKind.REJECTED, "no")));
            send("door", CardEvent.read().time(Instant.now().minusSeconds(4)));
            send("door", CardEvent.read().time(Instant.now().plusSeconds(3600)));
            assertThatThrownBy(() -> routes.template()
                            .sendBody("direct:door", CardEvent.read().build().toJson()))
                    .hasStackTraceContaining("only for a reader's own event");
            Files.write(pty.path(), Bytes.of(0xEE));
            send("door", CardEvent.read());
            assertThat(next(pty, 3)).isEqualTo("EEA1B0");

            routes.context().getRouteController().stopRoute("door");
            Files.write(pty.path(), Bytes.of(0xEE));
            assertThat(next(pty, 2)).isEqualTo("B0EE");
        }
    }

    @Test
    void aSecondReadProlongsThePulseAndAShorterOneCannotEndIt() throws Exception {
        start("in", SIM + "&hold=400");
        start("out", SIM + "&hold=1h");

        send("in", CardEvent.read());
        await().until(board::isOn);
        send("out", CardEvent.read());
        send("in", CardEvent.read());

        await().during(Duration.ofMillis(700)).until(board::isOn);
        routes.context().getRouteController().stopRoute("out");
        assertThat(board.isOn()).as("while a route uses it").isTrue();
        routes.context().getRouteController().stopRoute("in");
        assertThat(board.isOn()).isFalse();
    }

    @Test
    void aPortThatComesBackGetsOffAndNoLateOn() throws Exception {
        Relay relay = start("door", SIM + "&hold=1h");
        send("door", CardEvent.read());
        await().until(board::isOn);

        board.unplug();
        await().until(() -> relay.health().call().getState() == HealthCheck.State.DOWN);
        send("door", CardEvent.read());
        board.plugIn();

        await().until(() -> !board.isOn() && relay.health().call().getState() == HealthCheck.State.UP);
        await().during(Duration.ofMillis(200)).until(() -> board.pulses() == 1);
        send("door", CardEvent.read());
        await().until(() -> board.pulses() == 2);
    }

    @Test
    void aStuckRouteCannotKeepItOnThroughAStop() throws Exception {
        CountDownLatch freed = new CountDownLatch(1);
        RouteBuilder.addRoutes(
                routes.context(),
                route -> route.from("direct:door").to(SIM + "&hold=1h").process(exchange -> freed.await()));
        routes.inBackground(() -> send("door", CardEvent.read()));
        await().until(board::isOn);

        Thread stop = new Thread(routes.context()::stop);
        stop.start();

        try {
            await().until(() -> !board.isOn());
            assertThat(stop.isAlive()).isTrue();
        } finally {
            freed.countDown();
            stop.join();
        }
    }

    @ParameterizedTest
    @CsvSource({"dtr,rts", "rts,dtr"})
    void aLineIsLowExceptDuringAPulse(String line, String other) throws Exception {
        try (Rfc2217Server server = new Rfc2217Server()) {
            start("door", "relay:" + server.address() + "?hold=1h&line=" + line);
            assertThat(server.settings()).containsEntry(line, "false").containsEntry(other, "true");

            send("door", CardEvent.read());
            await().until(() -> server.settings().get(line).equals("true"));
            routes.context().getRouteController().stopRoute("door");

            await().until(() -> server.settings().get(line).equals("false"));
            assertThat(server.received()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/dev/none|both on and off",
                "sim?on=01|both on and off",
                "sim?on=01&off=00&line=dtr|both on and off",
                "sim?on=01&off=01|must differ",
                "sim?on=1&off=00|pairs of hex digits",
                "sim?line=cts|dtr, rts",
                "sim?hold=5|Option hold",
                "sim?line=rts&flowControl=rtsCts|drives that line",
                "sim?lazyStartProducer=true|lazily",
                "tcp://127.0.0.1:1?line=dtr|rfc2217"
            })
    void wrongOptionsStopTheStart(String example) {
        String[] parts = example.split("\\|", -1);
        assertThatThrownBy(() -> start("door", "relay:" + parts[0])).hasStackTraceContaining(parts[1]);
    }

    @Test
    void theManualListsTheOptions() throws IOException {
        OptionTables.check("META-INF/io/cardwire/relay/relay.json", Path.of("../docs/door.md"));
    }
}
