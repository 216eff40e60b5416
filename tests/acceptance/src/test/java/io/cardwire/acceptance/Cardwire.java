package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cardwire.testing.Child;
import io.cardwire.testing.Running;
import io.cardwire.testing.RunningProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The running program: the jar or the native binary, whichever the property {@code cardwire.program} names.
 *
 * <p>With the property {@code cardwire.inProcess}, as in the plain build, a command of the jar runs in this JVM unless
 * it needs a process: to start the engine, or for its own environment, folder, terminal or launcher.
 */
final class Cardwire extends Child {
    static final Path ROOT = Path.of(System.getProperty("cardwire.root")).normalize();
    static final ObjectMapper JSON = new ObjectMapper();

    private static final boolean IN_PROCESS = Boolean.getBoolean("cardwire.inProcess");

    /** These start Quarkus, which a JVM can do only once. */
    private static final Set<String> ENGINE_COMMANDS = Set.of("read", "run", "demo", "desk");

    Cardwire(ProcessBuilder command) throws IOException {
        this(IN_PROCESS && !needsProcess(command) ? inThisJvm(command) : RunningProcess.start(command));
    }

    private Cardwire(Running running) {
        super(running, Long.MAX_VALUE);
    }

    /** Always a process, for what only a process can show. */
    static Cardwire process(ProcessBuilder command) throws IOException {
        return new Cardwire(RunningProcess.start(command));
    }

    /** For a {@code read}, {@code run} or {@code demo} that must end before it starts the engine. */
    static Cardwire withoutEngine(String... arguments) throws IOException {
        return IN_PROCESS ? new Cardwire(inThisJvm(command(arguments))) : start(arguments);
    }

    private static boolean needsProcess(ProcessBuilder command) {
        ProcessBuilder plain = command();
        return Collections.indexOfSubList(command.command(), plain.command()) != 0
                || argumentsOf(command).stream().limit(1).anyMatch(ENGINE_COMMANDS::contains)
                || command.directory() != null
                || !command.environment().equals(plain.environment())
                || isDevice(command.redirectInput().file())
                || isDevice(command.redirectOutput().file())
                || command.redirectError().file() != null;
    }

    private static boolean isDevice(File file) {
        return file != null && !file.isFile();
    }

    private static List<String> argumentsOf(ProcessBuilder command) {
        return command.command().stream().skip(command().command().size()).toList();
    }

    private static Running inThisJvm(ProcessBuilder command) throws IOException {
        return new RunningCommand(
                argumentsOf(command),
                command.redirectInput().file(),
                command.redirectOutput().file());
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
