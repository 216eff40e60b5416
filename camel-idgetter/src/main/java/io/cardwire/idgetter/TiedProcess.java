package io.cardwire.idgetter;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a program that ends when this process does, even by {@code kill -9}.
 *
 * <p>A shell starts the program, and beside it a subshell that reads standard input. Only this process can write to
 * that pipe, and it never does. The read therefore returns when the kernel closes the pipe at this process's death,
 * and the subshell then ends the program. The shell itself ends when the program has.
 */
final class TiedProcess {
    private static final long STOP_MILLIS = 500;

    /** The command comes in as arguments, so the shell interprets none of its words. */
    private static final String SCRIPT = """
            exec 3<&0
            exec "$@" <&3 3<&- &
            program=$!
            exec >/dev/null 2>&1
            { read -r line <&3; kill $program; } &
            watcher=$!
            wait $program
            kill $watcher
            wait
            """;

    private TiedProcess() {}

    /** The result's output and errors are the program's. */
    static Process start(List<String> command) throws IOException {
        List<String> words = new ArrayList<>(List.of("/bin/sh", "-c", SCRIPT, "sh"));
        words.addAll(command);
        return new ProcessBuilder(words).start();
    }

    /** Ends the program and all that it started, and waits for it to go. */
    static void stop(Process shell) {
        List<ProcessHandle> started = shell.descendants().toList();
        started.forEach(ProcessHandle::destroy);
        try {
            if (!shell.waitFor(STOP_MILLIS, TimeUnit.MILLISECONDS)) {
                shell.descendants().forEach(ProcessHandle::destroyForcibly);
                shell.waitFor(STOP_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            started.forEach(ProcessHandle::destroyForcibly);
            Thread.currentThread().interrupt();
        } finally {
            shell.destroyForcibly();
        }
    }
}
