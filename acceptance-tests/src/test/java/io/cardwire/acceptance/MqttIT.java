package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class MqttIT {
    @Test
    void deliversOverTlsWithACertificateAndAPassword(@TempDir Path folder) throws Exception {
        Identity server = Identity.create(folder, "server");
        Identity client = Identity.create(folder, "client");
        Path passwords = folder.resolve("passwords");
        try (Child tool =
                new Child(new ProcessBuilder("mosquitto_passwd", "-b", "-c", passwords.toString(), "box", "hunter2"))) {
            assertThat(tool.awaitExit()).as("%s", tool).isZero();
        }
        int port = Peer.freePort();
        String target = "mqtts://127.0.0.1:" + port + "/site/reads";
        String listener = """
                password_file %s
                listener %d 127.0.0.1
                certfile %s
                keyfile %s
                cafile %s
                require_certificate true
                """.formatted(passwords, port, server.certificate(), server.key(), client.certificate());
        try (Mosquitto broker = new Mosquitto(folder, listener);
                Box box = new Box(folder)) {
            broker.start();
            box.set("USERNAME", "box");
            box.set("PASSWORD", "hunter2");
            box.useTls(client, client);
            assertThat(box.readOne(target)).singleElement().asString().contains("certificate is not trusted");
            box.useTls(server, client);
            assertThat(box.readOne(target.replace("127.0.0.1", "localhost")))
                    .singleElement()
                    .asString()
                    .contains("not for this host name");
            assertThat(box.readOne(target.replace("//", "//box:not-hunter2@")))
                    .singleElement()
                    .asString()
                    .contains("not authorized");
            assertThat(box.pending()).hasSize(3);

            assertThat(box.readOne(target)).isEmpty();
            assertThat(box.readOne(target + "?clientId=gate-7")).isEmpty();

            assertThat(Box.codes(broker.received())).containsExactly(1, 2, 3, 4, 5);
            assertThat(broker.log())
                    .anyMatch(line -> line.matches(".* as cardwire\\p{XDigit}{15} .*u'box'.*"))
                    .anyMatch(line -> line.contains(" as gate-7 "));
        }
    }
}
