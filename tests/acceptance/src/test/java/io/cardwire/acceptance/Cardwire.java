package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The running program: the jar or the native binary, whichever the property {@code cardwire.program} names. */
final class Cardwire extends Child {
    static final Path ROOT = Path.of(System.getProperty("cardwire.root")).normalize();
    static final ObjectMapper JSON = new ObjectMapper();

    Cardwire(ProcessBuilder command) throws IOException {
        super(command);
    }

    static Cardwire start(String... arguments) throws IOException {
        return new Cardwire(command(arguments));
    }

    /** The command, for tests that change its environment or folder. The locale is the least helpful one. */
    static ProcessBuilder command(String... arguments) {
        String program = System.getProperty("cardwire.program");
        List<String> words = new ArrayList<>();
        if (program.endsWith(".jar")) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            words.addAll(List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar"));
        }
        words.add(program);
        words.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("LC_ALL", "C");
        command.environment().remove("JAVA_TOOL_OPTIONS"); // the JVM would announce it on standard error
        return command;
    }

    /** Waits until the port has been opened; a device discards what was sent before. */
    void awaitOpen(Object port) {
        awaitOpen(port, 1);
    }

    void awaitOpen(Object port, int times) {
        Pattern opened = Pattern.compile(" INFO .*" + Pattern.quote(port.toString()) + "(?!\\d)");
        awaitThat(
                "opening " + port,
                () -> errors().stream().filter(opened.asPredicate()).count() >= times);
    }

    /** Waits for so many lines of output, each of which must be JSON. */
    List<JsonNode> awaitEvents(int count) {
        return awaitOutput(count).stream().map(Cardwire::parse).toList();
    }

    /** Waits for a successful end, and returns all events. */
    List<JsonNode> finish() {
        assertThat(awaitExit()).as("%s", this).isZero();
        return awaitEvents(0);
    }

    /** Waits for a failure with this status, and returns the one line that is all it may print. */
    String failure(int status) {
        assertThat(awaitExit()).as("%s", this).isEqualTo(status);
        assertThat(output()).isEmpty();
        assertThat(errors()).hasSize(1);
        return errors().get(0);
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + json, e);
        }
    }
}
