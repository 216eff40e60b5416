package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Function;

/** Standard streams for one thread and the threads that it starts, so that commands can share a JVM. */
record ThreadStreams(InputStream in, OutputStream out, OutputStream err) {
    private static final ThreadStreams ORIGINAL = new ThreadStreams(System.in, System.out, System.err);
    private static final ThreadLocal<ThreadStreams> CURRENT = new InheritableThreadLocal<>() {
        @Override
        protected ThreadStreams initialValue() {
            return ORIGINAL;
        }
    };

    static {
        System.setIn(new Input());
        System.setOut(output(ThreadStreams::out));
        System.setErr(output(ThreadStreams::err));
    }

    /** From now on, {@code System.in}, {@code out} and {@code err} lead the calling thread to these streams. */
    void use() {
        CURRENT.set(this);
    }

    private static PrintStream output(Function<ThreadStreams, OutputStream> choice) {
        OutputStream output = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                choice.apply(CURRENT.get()).write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                choice.apply(CURRENT.get()).write(bytes, offset, length);
            }
        };
        return new PrintStream(output, true, UTF_8) {
            /** A late write of one command must not fail the next. Failing output is tested with processes. */
            @Override
            public boolean checkError() {
                return false;
            }

            @Override
            public void close() {
                // The next command needs it.
            }
        };
    }

    private static final class Input extends InputStream {
        @Override
        public int read() throws IOException {
            return CURRENT.get().in().read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return CURRENT.get().in().read(bytes, offset, length);
        }

        @Override
        public int available() throws IOException {
            return CURRENT.get().in().available();
        }
    }
}
