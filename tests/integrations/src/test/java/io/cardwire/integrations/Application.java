package io.cardwire.integrations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ConditionTimeoutException;

/** One of the built projects, running in a process of its own. */
final class Application implements AutoCloseable {
    static final Path PROJECTS = Path.of("target/projects");
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Path output = Files.createTempFile(Path.of("target"), "application", ".log");
    private final Process process;

    /** Each setting is a system property, as {@code KEY=VALUE}. */
    Application(String jar, Map<String, String> environment, String... settings) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"));
        for (String setting : settings) {
            command.add("-D" + setting);
        }
        command.addAll(List.of("-jar", PROJECTS.resolve(jar).toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    void awaitLog(String text) throws Exception {
        awaitThat("'" + text + "'", () -> output().contains(text));
    }

    /** Waits for so many lines of JSON. */
    List<String> awaitEvents(int count) throws Exception {
        awaitThat(count + " events", () -> events().size() >= count);
        return events();
    }

    /** Waits for a file that a route writes in one piece, and returns its text. */
    String awaitFile(Path file) throws Exception {
        awaitThat("the file " + file.getFileName(), () -> Files.exists(file) && Files.size(file) > 0);
        return Files.readString(file);
    }

    /** Waits for a failed start, and returns all that was printed. */
    String awaitFailure() throws Exception {
        awaitThat("its exit", () -> !process.isAlive());
        assertThat(process.exitValue()).as("%s", output()).isNotZero();
        return output();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    private List<String> events() throws IOException {
        return output().lines()
                .filter(line -> line.startsWith("{") && line.endsWith("}"))
                .toList();
    }

    private void awaitThat(String what, Callable<Boolean> condition) throws Exception {
        try {
            await().atMost(PATIENCE).until(() -> !process.isAlive() || condition.call());
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("timed out waiting for " + what + "\n" + output(), e);
        }
        assertThat(condition.call()).as("ended before %s%n%s", what, output()).isTrue();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        process.destroyForcibly().onExit().join();
    }
}
