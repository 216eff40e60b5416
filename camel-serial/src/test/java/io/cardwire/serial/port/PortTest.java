package io.cardwire.serial.port;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.device.LinkStatus;
import io.cardwire.serial.DeviceSimulator;
import io.cardwire.serial.link.FlowControl;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.ModemLines;
import io.cardwire.serial.link.OpenFailures;
import io.cardwire.serial.link.Parity;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.link.TcpConnection;
import io.cardwire.testing.Pty;
import io.cardwire.testing.Rfc2217Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import jdk.net.ExtendedSocketOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A port without Camel, as reader modules and command-line tools use it. */
class PortTest {
    private static final LineSettings FAST = new LineSettings(115_200, 8, Parity.NONE, 2, FlowControl.NONE, true, true);

    private final PortConfiguration options = new PortConfiguration();
    private final List<String> calls = new CopyOnWriteArrayList<>();

    private final class Recorder implements PortListener {
        @Override
        public void opened(long now) {
            calls.add("opened");
        }

        @Override
        public void received(byte[] buffer, int length, long now) {
            calls.add(new String(buffer, 0, length, US_ASCII));
        }

        @Override
        public boolean watchesModemLines() {
            return true;
        }

        @Override
        public void modemLinesChanged(ModemLines lines, long now) {
            calls.add((lines.cts() ? "CTS" : "cts") + (lines.dsr() ? " DSR" : " dsr"));
        }

        @Override
        public void closed(long now) {
            calls.add("closed");
        }
    }

    @Test
    void modemLinesComeInOrderWithBytesOverRfc2217() throws IOException {
        try (Rfc2217Server server = new Rfc2217Server()) {
            server.setModemLines(false, true);
            try (PortLease lease = open(server.address())) {
                server.awaitConnection();
                server.send("a".getBytes(US_ASCII));
                server.setModemLines(true, false);
                server.send("b".getBytes(US_ASCII));
                server.setModemLines(false, false);
                awaitCalls("opened", "cts DSR", "a", "CTS dsr", "b", "cts dsr");
                lease.port().reconfigure(FAST);
                await().until(() -> server.settings().get("baudRate").equals("115200"));
                lease.port().reconnect("it stopped answering");
                await().until(() -> lease.port().status().equals(new LinkStatus(true, null, 1)));
                assertThat(server.settings()).containsEntry("baudRate", "9600");
            }
        }
    }

    @Test
    void presenceComesInOrderWithBytesFromASimulator() {
        options.setSimulator(new DeviceSimulator() {
            {
                setCardPresent(true);
                send("card".getBytes(US_ASCII));
                setCardPresent(false);
            }

            @Override
            protected void receive(byte[] fromHost) {}
        });
        try (PortLease lease = open("sim")) {
            awaitCalls("opened", "cts dsr", "CTS DSR", "card", "cts dsr");
            assertThat(lease.port().simulator()).isSameAs(options.getSimulator());
        }
        assertThat(calls).endsWith("closed");
    }

    @Test
    void theOwnerMayWriteAndALateListenerIsGreeted() throws IOException {
        try (PortLease lease = PortLease.standalone(PortAddress.parse("sim"), options)) {
            Port port = lease.port();
            port.awaitOpen();
            Recorder recorder = port.shared(Recorder.class, Recorder::new);
            assertThat(port.shared(Recorder.class, Recorder::new)).isSameAs(recorder);
            port.addListener(new PortListener() {
                @Override
                public void opened(long now) {
                    try {
                        port.write("hello".getBytes(US_ASCII));
                    } catch (IOException e) {
                        calls.add(e.toString());
                    }
                }
            });
            awaitCalls("opened", "cts dsr", "hello");
            port.removeListener(recorder);
            awaitCalls("opened", "cts dsr", "hello", "closed");
        }
    }

    @Test
    void aDeviceIsReconfiguredWhileOpen() throws Exception {
        try (Pty pty = new Pty();
                PortLease lease = open(pty.path().toString())) {
            lease.port().awaitOpen();
            assertThat(stty(pty)).contains("speed 9600 ", "-cstopb");
            lease.port().reconfigure(FAST);
            assertThat(stty(pty)).contains("speed 115200 ", " cstopb");
        }
    }

    @Test
    void rawTcpHasNoLineSettings() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                PortLease lease = open("tcp://127.0.0.1:" + server.getLocalPort())) {
            assertThatThrownBy(() -> lease.port().reconfigure(FAST)).hasMessageContaining("use rfc2217://");
            assertThat(lease.port().status().open()).isTrue();
        }
    }

    @Test
    void keepaliveProbesAddUpToTheDeadPeerTimeout() throws IOException {
        try (SocketChannel channel = SocketChannel.open()) {
            TcpConnection.keepAlive(channel, 10_000);
            assertThat(channel.getOption(StandardSocketOptions.SO_KEEPALIVE)).isTrue();
            assertThat(channel.getOption(ExtendedSocketOptions.TCP_KEEPIDLE)
                            + channel.getOption(ExtendedSocketOptions.TCP_KEEPINTERVAL)
                                    * channel.getOption(ExtendedSocketOptions.TCP_KEEPCOUNT))
                    .isEqualTo(10);
        }
    }

    @Test
    void failuresBackOffButAbsenceDoesNot() {
        ReconnectPolicy outages = new ReconnectPolicy(new PortAddress.Sim(""), 1000);
        assertThat(Stream.of(false, false, false, false, false, true, true, false)
                        .map(absent -> outages.failed("cause", absent)))
                .containsExactly(1000L, 2000L, 4000L, 5000L, 5000L, 1000L, 1000L, 1000L);
        outages.isOpen(0);
        assertThat(outages.failed("cause", false)).isEqualTo(2000);
        outages.isOpen(0);
        outages.isOpen(1000);
        assertThat(outages.failed("cause", false)).isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource({
        "13, usermod -aG dialout",
        "1, --device",
        "16, busy",
        "11, busy",
        "2, does not exist",
        "5, no hardware",
        "22, refuses baudRate=115200",
        "25, not a serial device",
        "999, errno 999"
    })
    void namesTheRemedyForAFailedOpen(int errno, String remedy) {
        assertThat(OpenFailures.ofErrno(errno, "/no/such/tty", FAST)).hasMessageContaining(remedy);
    }

    private PortLease open(String port) {
        PortLease lease = PortLease.standalone(PortAddress.parse(port), options);
        lease.port().addListener(new Recorder());
        lease.port().openWhen(() -> true);
        return lease;
    }

    private void awaitCalls(String... expected) {
        await().untilAsserted(() -> assertThat(calls).containsExactly(expected));
    }

    private static String stty(Pty pty) throws IOException {
        Process stty = new ProcessBuilder("stty", "-a", "-F", pty.path().toString()).start();
        return new String(stty.getInputStream().readAllBytes(), US_ASCII);
    }
}
