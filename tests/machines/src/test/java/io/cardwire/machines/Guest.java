package io.cardwire.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** A running Debian with systemd and no network. The packages are in /mnt, and a receiver can listen on its loopback. */
abstract class Guest implements AutoCloseable {
    static final String SETTINGS = "/etc/cardwire/cardwire.properties";
    static final String OUTBOX = "/var/lib/cardwire/outbox";
    static final String TARGET = "http://127.0.0.1:8000/cards";

    /** A Wiegand converter's lines, whose codes number the cards. */
    static final String NUMBERED = "?format=wiegand26&encoding=decimal";

    static final Duration PATIENCE = Duration.ofMinutes(3);

    record Result(int status, String output) {}

    /** Runs a script as root, under {@code bash -e}. */
    abstract Result attempt(String script) throws IOException;

    /** Where the host finds what the receiver has acknowledged. */
    abstract Path receivedFile();

    @Override
    public abstract void close() throws IOException;

    final String run(String script) throws IOException {
        Result result = attempt(script);
        assertThat(result.status()).as("%s%n%s", script, result.output()).isZero();
        return result.output().strip();
    }

    final void write(String path, String content) throws IOException {
        run("mkdir -p $(dirname %1$s); cat >%1$s <<'END'\n%2$s\nEND".formatted(path, content));
    }

    /** Fails with the service's log. */
    final void awaitThat(String what, Callable<Boolean> condition) throws IOException {
        try {
            await().pollInSameThread().atMost(PATIENCE).until(condition);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("timed out waiting for " + what + "\n" + log() + "\n" + received(), e);
        }
    }

    final void awaitSuccess(String script) throws IOException {
        awaitThat(script, () -> attempt(script).status() == 0);
    }

    final String log() throws IOException {
        return run("journalctl --unit=cardwire --output=cat --lines=60");
    }

    /** Stops the service, empties its outbox and the receiver, and sets these readers. */
    final void configure(String... readers) throws IOException {
        run("systemctl stop cardwire; systemctl reset-failed; rm -rf " + OUTBOX);
        write(SETTINGS, """
                cardwire.readers=%s
                cardwire.to=%s
                cardwire.outbox=%s
                cardwire.http-port=8080""".formatted(String.join(" ", readers), TARGET, OUTBOX));
        Files.write(receivedFile(), new byte[0]);
    }

    /** Enables and starts the receiver and the service, and waits until that is ready. */
    final void start(String... readers) throws IOException {
        configure(readers);
        run("systemctl enable --now receiver cardwire; sync");
        awaitHealth("UP");
    }

    final String health() throws IOException {
        return attempt("curl --silent 127.0.0.1:8080/q/health/ready").output();
    }

    final void awaitHealth(String status, String... words) throws IOException {
        awaitThat("health to be " + status + " with " + List.of(words), () -> {
            String reply = health();
            return reply.startsWith("{\"status\":\"" + status)
                    && Stream.of(words).allMatch(reply::contains);
        });
    }

    /** Of the service's unit, such as MainPID. */
    final String property(String name) throws IOException {
        return run("systemctl show cardwire --value --property=" + name);
    }

    final List<String> received() throws IOException {
        String text = Files.readString(receivedFile());
        return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    }

    /** A repeat has the same id, and so is the same line. */
    final List<String> awaitEvents(int count) throws IOException {
        awaitThat(count + " events", () -> received().stream().distinct().count() >= count);
        return received().stream().distinct().toList();
    }

    static List<Long> codes(List<String> events) {
        return events.stream()
                .map(event -> CardEvent.fromJson(event).wiegand().code())
                .toList();
    }

    static List<Long> range(long first, long last) {
        return LongStream.rangeClosed(first, last).boxed().toList();
    }
}
