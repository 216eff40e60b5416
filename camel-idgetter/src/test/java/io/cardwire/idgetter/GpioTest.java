package io.cardwire.idgetter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpioTest {
    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    /** Notes its arguments and process id, prints one frame and a removal, and waits to be killed. */
    private Path standIn(String version) throws IOException {
        Path script = Files.writeString(folder.resolve("gpiomon"), """
                #!/bin/sh
                [ "$1" = --version ] && echo "gpiomon %s" && exit
                echo "$*" > "$0.arguments"
                echo $$ > "$0.pid"
                i=100
                for line in $(echo 00101101000000001010001000 | sed 's/1/x /g; s/0/17 /g; s/x/27/g'); do
                  i=$((i + 1))
                  echo "event: FALLING EDGE offset: $line timestamp: [    1151.${i}000000]"
                done
                echo "event:  RISING EDGE offset: 22 timestamp: [    1152.000000000]"
                exec cat
                """.formatted(version));
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    private ProcessHandle running() throws IOException {
        return ProcessHandle.of(Long.parseLong(
                        Files.readString(folder.resolve("gpiomon.pid")).strip()))
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "(libgpiod) v1.6.3,--falling-edge --line-buffered gpiochip0 17 27",
        "(libgpiod) v2.2,--edges=falling --chip gpiochip0 17 27",
        "v2.3 (libgpiod v2.2.1),--edges=falling --chip gpiochip0 17 27"
    })
    void eachVersionGetsItsArgumentsAndIsRestartedAndStopped(String version, String arguments) throws Exception {
        Routes.Inbox inbox =
                routes.from("idgetter:gpio:gpiochip0?format=wiegand26&d0=17&d1=27&gpiomon=" + standIn(version));
        assertThat(inbox.next(CardEvent.class).wiegand().facility()).isEqualTo(90);
        assertThat(folder.resolve("gpiomon.arguments")).hasContent(arguments);

        running().destroyForcibly();
        assertThat(inbox.next(CardEvent.class).wiegand().card()).isEqualTo(324);

        ProcessHandle second = running();
        routes.context().stop();
        assertThat(second.isAlive()).isFalse();
    }

    @Test
    void presenceWatchesBothEdgesOfAThirdLine() throws Exception {
        Routes.Inbox inbox = routes.from(
                "idgetter:gpio:/dev/gpiochip0?format=wiegand&d0=17&d1=27&presence=22&bias=pull-up&events=read,removed&gpiomon="
                        + standIn("(libgpiod) v2.1"));

        assertThat(inbox.next(CardEvent.class).event()).isEqualTo(EventType.READ);
        assertThat(inbox.next(CardEvent.class).event()).isEqualTo(EventType.REMOVED);
        assertThat(folder.resolve("gpiomon.arguments")).hasContent("--bias=pull-up --chip /dev/gpiochip0 17 27 22");
    }

    @Test
    void aProgramThatIgnoresTheSignalIsStoppedToo() throws Exception {
        Path program = standIn("(libgpiod) v2.2");
        Files.writeString(
                program,
                Files.readString(program).replace("exec cat", "exec sleep 60").replace("i=100", "i=100; trap '' TERM"));
        routes.from("idgetter:gpio:gpiochip0?format=wiegand26&d0=17&d1=27&gpiomon=" + program)
                .next();
        ProcessHandle stubborn = running();

        routes.context().stop();

        await().until(() -> !stubborn.isAlive());
    }

    private void awaitProblem(Routes.Inbox inbox, String problem) {
        await().untilAsserted(
                        () -> assertThat(inbox.health().getMessage().orElse("")).contains(problem));
    }

    @Test
    void aMissingProgramSaysHowToInstallIt() throws Exception {
        awaitProblem(
                routes.from("idgetter:gpio:0?format=wiegand&d0=17&d1=27&gpiomon=" + folder.resolve("absent")),
                "apt install gpiod");
    }

    /** The real program checks its arguments first, so a complaint about the chip means that it accepted them. */
    @Tag("system")
    @ParameterizedTest
    @ValueSource(strings = {"format=wiegand26", "format=magSwipe&presence=22&bias=pull-up"})
    void theRealProgramAcceptsTheArguments(String options) throws Exception {
        awaitProblem(
                routes.from("idgetter:gpio:absentchip?d0=17&d1=27&" + options),
                "error waiting for events: No such file or directory");
    }
}
