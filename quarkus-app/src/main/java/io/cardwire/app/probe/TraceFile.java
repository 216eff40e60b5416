package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Output;
import java.nio.file.Path;

/** A file of a trace. Each write goes out at once, so that it is whole however the trace ends. */
final class TraceFile implements AutoCloseable {
    private static final int MAX_MEBIBYTES = 64;

    private final Path path;
    private final Output out;
    private long size;

    TraceFile(Path path) {
        this.path = path;
        out = new Output(path);
    }

    void write(byte[] bytes) {
        size += bytes.length;
        if (size > (long) MAX_MEBIBYTES << 20) {
            throw Failure.of(path + ": is full at " + MAX_MEBIBYTES + " MiB; trace on into another file");
        }
        out.write(bytes);
        out.flush();
    }

    @Override
    public void close() {
        out.close();
    }
}
