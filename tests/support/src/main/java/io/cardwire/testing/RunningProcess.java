package io.cardwire.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;

/** A process of the operating system. */
public record RunningProcess(Process process, CompletableFuture<Integer> exit) implements Running {
    public static RunningProcess start(ProcessBuilder command) throws IOException {
        Process process = command.start();
        return new RunningProcess(process, process.onExit().thenApply(Process::exitValue));
    }

    @Override
    public InputStream output() {
        return process.getInputStream();
    }

    @Override
    public InputStream errors() {
        return process.getErrorStream();
    }

    @Override
    public long pid() {
        return process.pid();
    }

    @Override
    public void signal(String name) throws IOException {
        try (Child kill = new Child(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()))) {
            assertThat(kill.awaitExit()).as("%s", kill).isZero();
        }
    }

    @Override
    public void terminate() {
        // Through the handle, which leaves the streams open for the last lines.
        process.toHandle().destroy();
    }

    @Override
    public void kill() {
        process.toHandle().destroyForcibly();
    }
}
