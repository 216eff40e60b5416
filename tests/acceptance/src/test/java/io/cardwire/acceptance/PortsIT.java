package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.testing.Child;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortsIT {
    private static final String BY_ID = "usb-FTDI_FT232R_USB_UART_A1B2-if00-port0";

    @TempDir
    Path root;

    private SystemTree tree;

    @BeforeEach
    void plant() {
        tree = new SystemTree(root);
    }

    private List<JsonNode> ports() throws IOException {
        try (Cardwire ports = Cardwire.start("ports", "--json", tree.option())) {
            return ports.finish();
        }
    }

    private Path node(String name) throws IOException {
        return Files.createFile(root.resolve(name));
    }

    @Test
    void describesAnAdapterAndLeavesItsLineAlone() throws IOException {
        try (Cable cable = new Cable(new Bdx118Simulator())) {
            tree.usb("ttyUSB0", 1, "A1B2\u001B[2J", BY_ID, cable.pty.path());
            cable.pty.write(Manual.bytes("waiting\n"));
            try (Cardwire ports = Cardwire.start("ports", tree.option())) {
                assertThat(ports.awaitExit()).isZero();
                assertThat(ports.output())
                        .containsExactly(
                                root + "/dev/serial/by-id/" + BY_ID,
                                "  device  " + root + "/dev/ttyUSB0",
                                "  usb     0403:6001 FTDI FT232R USB UART",
                                "  serial  A1B2<1B>[2J",
                                "  driver  ftdi_sio",
                                "  access  this user may open it");
            }
            // Opening it as a serial port would have discarded these bytes.
            try (Child head = new Child(new ProcessBuilder("head", "-n1", cable.port()))) {
                assertThat(head.awaitOutput(1)).containsExactly("waiting");
            }
            assertThat(cable.sent()).isEmpty();
        }
    }

    @Test
    void listsRealPortsOnlyWithAdaptersFirst() throws IOException {
        tree.console("tty1");
        tree.builtIn("ttyS0", 4);
        tree.builtIn("ttyS1", 0);
        Path byPath = tree.usb("ttyUSB10", 2, "C3", null, node("b"));
        tree.usb("ttyUSB2", 1, "A1B2", BY_ID, node("a"));

        List<JsonNode> ports = ports();

        assertThat(ports)
                .extracting(port -> port.path("path").asText())
                .containsExactly(root + "/dev/serial/by-id/" + BY_ID, byPath.toString(), root + "/dev/ttyS0");
        assertThat(ports.get(0).path("usb")).isEqualTo(Cardwire.parse("""
                {"vendorId": "0403", "productId": "6001", "vendor": "FTDI", "product": "FT232R USB UART",
                 "serial": "A1B2"}"""));
        assertThat(ports.get(0).path("accessible").asBoolean()).isTrue();
        assertThat(ports.get(2).path("driver").asText()).isEqualTo("serial");
        assertThat(ports.get(2).path("problem").asText()).contains("missing", "--device");
    }

    @Test
    void adaptersThatShareTheirIdAreNamedByTheirSockets() throws IOException {
        Path first = tree.usb("ttyUSB0", 1, null, null, node("a"));
        Path second = tree.usb("ttyUSB1", 2, null, BY_ID, node("b"));

        assertThat(ports())
                .extracting(port -> port.path("path").asText())
                .containsExactly(first.toString(), second.toString());
    }

    @Test
    void aForbiddenPortGetsItsRemedyFromEachCommand() throws IOException {
        try (Pty pty = new Pty()) {
            tree.usb("ttyUSB0", 1, "A1B2", BY_ID, pty.path());
            Files.setPosixFilePermissions(pty.path(), PosixFilePermissions.fromString("---rw----"));
            if (isRoot()) {
                Files.setAttribute(pty.path(), "unix:gid", 20);
            }
            String group = Files.getAttribute(pty.path(), "posix:group").toString();

            try (Cardwire ports = unprivileged("ports", "--json", tree.option())) {
                JsonNode port = ports.finish().get(0);
                assertThat(port.path("accessible").asBoolean(true)).isFalse();
                assertThat(port.path("problem").asText()).contains("usermod -aG " + group);
            }
            for (String command : List.of("detect", "trace")) {
                try (Cardwire refused = unprivileged(command, pty.path().toString())) {
                    assertThat(refused.failure(1)).contains("permission denied", "usermod");
                }
            }
        }
    }

    private boolean isRoot() throws IOException {
        return Files.getAttribute(root, "unix:uid").equals(0);
    }

    /** Root may open anything, unless it gives that up. */
    private Cardwire unprivileged(String... arguments) throws IOException {
        ProcessBuilder command = Cardwire.command(arguments);
        if (isRoot()) {
            command.command().addAll(0, List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
        }
        return new Cardwire(command);
    }

    @Test
    void saysWhatToDoWhenThereAreNone() throws IOException {
        try (Cardwire ports = Cardwire.start("ports", "--json", tree.option())) {
            assertThat(ports.finish()).isEmpty();
            assertThat(ports.errors()).singleElement().asString().contains("No serial ports", "Plug");
        }
    }
}
