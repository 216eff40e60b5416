package io.cardwire.testing;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;

/** What a test started: a process, or a command on a thread of this JVM. */
public interface Running {
    InputStream output();

    InputStream errors();

    /** Completes with the exit status. */
    CompletableFuture<Integer> exit();

    long pid();

    /** Sends a signal, such as {@code TERM}. */
    void signal(String name) throws IOException;

    /** Asks it to end, if it has not. */
    void terminate();

    /** Ends it without asking, if it has not ended. */
    void kill();
}
