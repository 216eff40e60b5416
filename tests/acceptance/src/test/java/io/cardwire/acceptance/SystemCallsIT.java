package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the program asks of the kernel while it reads a card. Needs strace. */
@Tag("system")
class SystemCallsIT {
    @TempDir
    Path folder;

    @Test
    void openingAPortTouchesNoOtherAndDiscardsNoInput() throws IOException {
        Path trace = folder.resolve("trace");
        try (Pty reader = new Pty()) {
            ProcessBuilder command =
                    Cardwire.command("read", "bdx118:" + reader.path() + "?layout=declared", "--count=1");
            command.command()
                    .addAll(0, List.of("strace", "-f", "--seccomp-bpf", "-e", "trace=/^open,ioctl", "-o", "" + trace));
            command.environment().remove("HOSTNAME"); // a service has none
            try (Cardwire cardwire = new Cardwire(command)) {
                cardwire.awaitOpen(reader.path());
                reader.write(Manual.FACTORY_CARD);
                assertThat(cardwire.finish()).hasSize(1);
            }

            List<String> calls = Files.readAllLines(trace);
            assertThat(calls).as("the name service").noneMatch(call -> call.contains("/etc/hosts"));
            // The listing of ports shows also on a machine that has no other port to open.
            assertThat(calls)
                    .filteredOn(call -> call.matches(".*\"(/dev/(tty|pts|serial)|/sys/class/tty|/proc/tty).*"))
                    .isNotEmpty()
                    .allMatch(call -> call.contains("\"" + reader.path() + "\""));
            // Input is flushed only as the port closes, and no change of settings flushes it.
            List<String> changes = calls.stream()
                    .filter(call -> call.matches(".*(TCSETS|TCFLSH).*"))
                    .toList();
            assertThat(changes).isNotEmpty().noneMatch(call -> call.contains("TCSETSF"));
            assertThat(changes.subList(0, changes.size() - 1)).noneMatch(call -> call.contains("TCFLSH"));
        }
    }
}
