package io.cardwire.machines;

import static io.cardwire.testing.FuzzInput.seed;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.cardwire.card.CardEvent;
import io.cardwire.testing.Child;
import io.cardwire.testing.Packages;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JVM archive on Debian's Java for ARM, under QEMU's emulation of the processor. */
class ArmIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Made up, in a BDX118's factory layout. */
    private static final byte[] CARD = seed("Voorbeeld\n\rZoë\n\r30 JUL 1985\n\rProefstraat 12\n\r9000\n\rGent\n\r");

    @TempDir
    Path folder;

    /** Under QEMU a 32-bit program cannot list a folder on ext4, whose offsets take 64 bits. A real kernel cuts those. */
    @BeforeEach
    void workInMemory() throws IOException {
        Child.succeed("mount", "--types", "tmpfs", "none", folder.toString());
    }

    @AfterEach
    void unmount() throws IOException {
        Child.succeed("umount", "--lazy", folder.toString());
    }

    @ParameterizedTest
    @CsvSource({"arm64, aarch64", "armhf, arm"})
    void aCardReachesAReceiverThroughTheOutbox(String architecture, String processor) throws Exception {
        Path tree = folder.resolve("root");
        Child.succeed("cp", "--archive", Guests.tree(architecture).toString(), tree.toString());
        Path java = Files.createDirectories(folder.resolve("java/bin")).resolve("java");
        Files.writeString(java, """
                #!/bin/sh
                exec qemu-%1$s-static -L %2$s %2$s/usr/lib/jvm/java-17-openjdk-%3$s/bin/java "$@"
                """.formatted(processor, tree, architecture));
        assertThat(java.toFile().setExecutable(true)).isTrue();
        List<String> received = new CopyOnWriteArrayList<>();
        HttpServer receiver = receiver(received);

        try (Pty reader = new Pty()) {
            ProcessBuilder command = new ProcessBuilder(
                    Packages.JVM.unpackTo(folder.resolve("program")).toString(),
                    "read",
                    "bdx118:" + reader.path() + "?layout=declared",
                    "pcsc:all",
                    "--to",
                    "http://127.0.0.1:" + receiver.getAddress().getPort() + "/cards",
                    "--outbox",
                    folder.resolve("outbox").toString());
            command.directory(folder.toFile());
            command.environment().remove("LD_LIBRARY_PATH"); // Java would start itself again, without QEMU
            command.environment()
                    .putAll(Map.of(
                            "JAVA_HOME", folder.resolve("java").toString(),
                            "JAVA_OPTS", "-XshowSettings:properties",
                            "PCSCLITE_CSOCK_NAME", folder.resolve("no-pcscd").toString()));
            try (Child cardwire = new Child(command)) {
                cardwire.awaitThat(
                        "the port", PATIENCE, () -> cardwire.errors().toString().contains(reader.path() + " is open"));
                reader.write(CARD);
                cardwire.awaitThat("a delivery", PATIENCE, () -> !received.isEmpty());
                // This answer comes from libpcsclite, so JNA works too.
                cardwire.awaitThat(
                        "PC/SC", PATIENCE, () -> cardwire.errors().toString().contains("service is not running"));
                cardwire.signal("TERM");

                assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
                assertThat(cardwire.errors()).anyMatch(line -> line.endsWith("os.arch = " + processor));
                assertThat(cardwire.output()).isEmpty();
                assertThat(CardEvent.fromJson(received.get(0)).eid().givenNames())
                        .isEqualTo("Zoë");
            }
        } finally {
            receiver.stop(0);
        }
    }

    private static HttpServer receiver(List<String> received) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            received.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        return server;
    }
}
