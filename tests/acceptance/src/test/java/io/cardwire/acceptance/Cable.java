package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.serial.DeviceSimulator;
import io.cardwire.testing.Pty;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** A simulator on a real pseudo-terminal, with all that the program sent to it. */
final class Cable implements AutoCloseable {
    final Pty pty = new Pty();

    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
    private final ExecutorService thread = Executors.newSingleThreadExecutor();

    /** To a device that never answers; the test writes its bytes. */
    Cable() {
        this(new IdGetterSimulator());
    }

    Cable(DeviceSimulator device) {
        InputStream recorded = new FilterInputStream(pty.input()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                sent.write(into, offset, Math.max(0, count));
                return count;
            }
        };
        thread.execute(() -> {
            try {
                device.serve(recorded, pty.output());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    static Cable loopback() {
        return new Cable(new DeviceSimulator() {
            @Override
            protected void receive(byte[] fromHost) {
                send(fromHost);
            }
        });
    }

    String port() {
        return pty.path().toString();
    }

    /** One character for each byte. */
    String sent() {
        return sent.toString(ISO_8859_1);
    }

    Cardwire run(String command, String... options) throws IOException {
        return Cardwire.start(
                Stream.concat(Stream.of(command, port()), Stream.of(options)).toArray(String[]::new));
    }

    @Override
    public void close() {
        thread.shutdownNow();
        pty.close();
    }
}
