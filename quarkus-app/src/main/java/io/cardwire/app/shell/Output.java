package io.cardwire.app.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A command's data. It is gathered, so that a large file does not cost a system call for each card. */
public final class Output implements AutoCloseable {
    private static final int FLUSH_AT = 1 << 16;

    private final @Nullable Path file;
    private final PrintStream out;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

    /** @param file null for standard output */
    public Output(@Nullable Path file) {
        this.file = file;
        out = file == null ? System.out : new PrintStream(PrivateFile.create(file), false, UTF_8);
    }

    public void write(byte[] bytes) {
        pending.writeBytes(bytes);
        if (pending.size() >= FLUSH_AT) {
            flush();
        }
    }

    public void flush() {
        out.writeBytes(pending.toByteArray());
        pending.reset();
        requireWritten();
    }

    private void requireWritten() {
        if (out.checkError()) {
            throw file == null ? Failure.of("cannot write to standard output") : PrivateFile.unwritable(file);
        }
    }

    @Override
    public void close() {
        flush();
        if (file != null) {
            out.close();
            requireWritten();
        }
    }
}
