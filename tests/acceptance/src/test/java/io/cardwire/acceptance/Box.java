package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An edge box: a reader on a pseudo-terminal, whose cards are numbered, an outbox and the target's settings. */
final class Box implements AutoCloseable {
    private final Pty reader = new Pty();
    private final Map<String, String> environment = new HashMap<>();
    private final Path outbox;
    private int swiped;

    Box(Path folder) {
        outbox = folder.resolve("out box+%20");
    }

    Path outbox() {
        return outbox;
    }

    /** Sets {@code CARDWIRE_TARGET_<name>} for later starts. */
    void set(String name, Object value) {
        environment.put("CARDWIRE_TARGET_" + name, value.toString());
    }

    void useTls(Identity server, Identity client) {
        set("CA_FILE", server.certificate());
        set("CERT_FILE", client.certificate());
        set("KEY_FILE", client.key());
    }

    String readerUri() {
        return "idgetter:" + reader.path() + "?name=entr%C3%A9e&format=wiegand26&encoding=decimal";
    }

    Cardwire launch(String... arguments) throws IOException {
        ProcessBuilder command = Cardwire.command(arguments);
        command.environment().putAll(environment);
        return new Cardwire(command);
    }

    /** Returns once the reader's port is open. */
    Cardwire run(String... arguments) throws IOException {
        Cardwire cardwire = launch(arguments);
        try {
            cardwire.awaitOpen(reader.path());
        } catch (AssertionError e) {
            cardwire.close();
            throw e;
        }
        return cardwire;
    }

    Cardwire read(String target, String... options) throws IOException {
        return run(Stream.concat(
                        Stream.of("read", readerUri(), "--to", target, "--outbox", outbox.toString()),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    /** Reads one more card, tries to deliver all that waits, and returns the warnings. */
    List<String> readOne(String target) throws IOException {
        try (Cardwire cardwire = read(target, "--count=1", "-v")) {
            swipe(1);
            assertThat(cardwire.finish()).isEmpty();
            assertThat(cardwire.errors()).noneMatch(line -> line.contains("hunter2"));
            return warnings(cardwire);
        }
    }

    /** Presents so many cards. The first ever has code 1. */
    void swipe(int cards) throws IOException {
        reader.write(IntStream.rangeClosed(swiped + 1, swiped + cards)
                .mapToObj(code -> code + "\r\n")
                .collect(joining())
                .getBytes(US_ASCII));
        swiped += cards;
    }

    /** The files of the backlog, oldest first. */
    List<Path> pending() {
        return pending(outbox);
    }

    static List<Path> pending(Path outbox) {
        try (Stream<Path> files = Files.list(outbox.resolve("pending"))) {
            return files.filter(file -> file.toString().endsWith(".event"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonNode status(String... options) throws IOException {
        try (Cardwire status =
                launch(Stream.concat(Stream.of("outbox", outbox.toString(), "--json"), Stream.of(options))
                        .toArray(String[]::new))) {
            return status.finish().get(0);
        }
    }

    static List<String> warnings(Cardwire cardwire) {
        return cardwire.errors().stream()
                .filter(line -> !line.contains(" INFO "))
                .toList();
    }

    static List<Integer> codes(List<String> events) {
        return events.stream()
                .map(event -> Cardwire.parse(event).at("/wiegand/code").asInt())
                .toList();
    }

    @Override
    public void close() {
        reader.close();
    }
}
