package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What this process logs, until it is closed. */
public final class CapturedLog implements AutoCloseable {
    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    public CapturedLog() {
        System.setErr(new PrintStream(log, true, UTF_8));
    }

    public String text() {
        return log.toString(UTF_8);
    }

    @Override
    public void close() {
        System.setErr(standardError);
    }
}
