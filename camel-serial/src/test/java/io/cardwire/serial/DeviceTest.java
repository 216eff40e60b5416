package io.cardwire.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Library;
import com.sun.jna.Native;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Routes on real pseudo-terminals. */
class DeviceTest extends RouteFixture {
    private static final LibC C = Native.load("c", LibC.class);
    private static final int READ_WRITE_NO_TERMINAL = 0402;
    private static final int LOCK_EXCLUSIVE_NOW = 6;

    private final Pty pty = new Pty();

    @TempDir
    Path folder;

    interface LibC extends Library {
        int open(String path, int flags);

        int flock(int descriptor, int operation);

        int close(int descriptor);
    }

    @AfterEach
    void unplug() {
        pty.close();
    }

    @Test
    void carriesEveryByteValueBothWays() throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from("serial:" + pty.path() + "?frameLength=256")
                        .routeId("in")
                        .process(exchange ->
                                frames.add(exchange.getMessage().getHeader(SerialConstants.PORT_NAME, String.class)))
                        .to("serial:" + pty.path()));
        camel.start();
        awaitReady();
        pty.write(bytes(everyByte()));
        assertThat(text(pty.input().readNBytes(256))).isEqualTo(everyByte());
        assertThat(frames).containsExactly(pty.path().toString());
    }

    @Test
    void endsFramesBySilenceWhenNoFramingIsSet() throws Exception {
        consume("serial:" + pty.path());
        pty.write(bytes("one"));
        awaitFrames("one");
        pty.write(bytes("two"));
        awaitFrames("one", "two");
    }

    @Test
    void followsASymlinkThroughAbsenceAndRenumberingWithoutKeepingHalfAFrame() throws Exception {
        Path link = folder.resolve("reader");
        consume("serial:" + link + "?delimiter=0A&reconnectDelay=1");
        awaitProblem("does not exist; plug the device in");
        Files.createSymbolicLink(link, pty.path());
        pty.write(bytes("one\nsecret"));
        awaitFrames("one");
        try (Pty renumbered = new Pty()) {
            Files.delete(link);
            pty.close();
            awaitProblem("does not exist");
            Files.createSymbolicLink(link, renumbered.path());
            renumbered.write(bytes("two\n"));
            awaitFrames("one", "two");
            assertThat(health("in").getDetails()).containsEntry("reconnects", 1L);
            assertThat(log().lines().filter(line -> line.contains("is down"))).hasSize(2);
        }
        assertThat(errors).singleElement().asString().contains("unfinished frame of 6 bytes", "link was lost");
        assertThat(log() + errors).doesNotContain("secret");
    }

    @Test
    void doesNotOpenTheNamesakeInDevOfAMissingPath() throws Exception {
        consume("serial:" + folder.resolve("null"));
        awaitProblem("does not exist");
    }

    @Test
    void leavesAFileAlone() throws Exception {
        consume("serial:" + Files.writeString(folder.resolve("capture"), "text"));
        awaitProblem("not a serial device");
    }

    @Test
    void waitsForABusyPortAndFreesItOnStop() throws Exception {
        int other = C.open(pty.path().toString(), READ_WRITE_NO_TERMINAL);
        assertThat(C.flock(other, LOCK_EXCLUSIVE_NOW)).isZero();
        consume("serial:" + pty.path() + "?delimiter=0A");
        awaitProblem("busy; stop the program that holds it");
        C.close(other);
        awaitReady();

        other = C.open(pty.path().toString(), READ_WRITE_NO_TERMINAL);
        assertThat(C.flock(other, LOCK_EXCLUSIVE_NOW)).isNotZero();
        camel.getRouteController().stopRoute("in");
        assertThat(C.flock(other, LOCK_EXCLUSIVE_NOW)).isZero();
        C.close(other);

        camel.getRouteController().startRoute("in");
        pty.write(bytes("again\n"));
        awaitFrames("again");
    }

    @Test
    void explainsTwoSpellingsOfOneDevice() throws Exception {
        route("first", "serial:" + pty.path(), frames);
        camel.start();
        eventually(() -> assertThat(health("first").getMessage()).isEmpty());
        route("in", "serial:" + Files.createSymbolicLink(folder.resolve("alias"), pty.path()), frames);
        awaitProblem("spell the port the same way");
    }

    @Test
    void timesAStuckWriteOutAndReopens() throws Exception {
        String uri = "serial:" + pty.path() + "?baudRate=4000000&delimiter=0A";
        consume(uri);
        ProducerTemplate template = camel.createProducerTemplate();
        assertThatThrownBy(() -> template.sendBody(uri + "&writeTimeout=50", new byte[200_000]))
                .cause()
                .hasMessageContaining("a write timed out");
        eventually(() -> assertThat(health("in").getDetails()).containsEntry("reconnects", 1L));
        pty.write(bytes("alive\n"));
        awaitFrames("alive");
        template.asyncSendBody(uri, "end");
        InputStream written = pty.input();
        while (written.read() != 'e') {
            // Skips what the stuck write left in the terminal.
        }
        assertThat(text(written.readNBytes(2))).isEqualTo("nd");
    }

    @Test
    void failsAWriteToAMissingPortWithTheCause() {
        camel.start();
        assertThatThrownBy(() -> camel.createProducerTemplate().sendBody("serial:" + folder.resolve("none"), "x"))
                .cause()
                .isInstanceOf(IOException.class)
                .hasMessageContaining("none: it does not exist");
    }
}
