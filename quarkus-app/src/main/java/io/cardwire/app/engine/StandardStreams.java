package io.cardwire.app.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.shell.PrivateFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** Standard output and error in UTF-8 whatever the locale, and unbuffered, so that each event leaves at once. */
public final class StandardStreams {
    /** Held while a line is written to standard output, so that lines from different routes never mix. */
    static final Object OUTPUT_LOCK = new Object();

    private static volatile boolean outputFailed;

    private StandardStreams() {}

    /** Without a console, as under {@code javaw}, the property {@code cardwire.stderr} names a file for errors. */
    public static void install() {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        String file = System.getProperty("cardwire.stderr");
        OutputStream errors =
                file == null ? new FileOutputStream(FileDescriptor.err) : PrivateFile.create(Path.of(file));
        System.setErr(new PrintStream(errors, true, UTF_8));
    }

    static void printLine(String line) {
        byte[] bytes = (line + "\n").getBytes(UTF_8);
        synchronized (OUTPUT_LOCK) {
            System.out.writeBytes(bytes);
        }
        stopIfOutputFailed();
    }

    /** {@code System.out} swallows errors; without this, cards would be read for nobody. */
    static boolean stopIfOutputFailed() {
        boolean failed = System.out.checkError();
        if (failed) {
            outputFailed = true;
            Engine.stop();
        }
        return failed;
    }

    /** Does not ask the stream, whose lock a route holds while it waits for a full pipe. */
    static boolean hasOutputFailed() {
        return outputFailed;
    }
}
