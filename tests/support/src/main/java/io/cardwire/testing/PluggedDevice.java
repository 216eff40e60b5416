package io.cardwire.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A device on a new pseudo-terminal behind a symbolic link, as udev makes one. Closing it is an unplug. */
public final class PluggedDevice implements AutoCloseable {
    private final Pty pty = new Pty();
    private final Path link;
    private final Thread thread;

    /** Plays a device until its thread is interrupted, as a simulator's {@code serve} does. */
    public interface Device {
        void serve(InputStream fromHost, OutputStream toHost) throws IOException;
    }

    public PluggedDevice(Path link, Device device) throws IOException {
        this.link = Files.createSymbolicLink(link, pty.path());
        thread = new Thread(() -> serve(device), "Device at " + link);
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(Device device) {
        try {
            device.serve(pty.input(), pty.output());
        } catch (IOException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Puts bytes on the line that do not come from the device. */
    public void disturb(byte[] bytes) throws IOException {
        pty.write(bytes);
    }

    @Override
    public void close() throws IOException {
        Files.delete(link);
        thread.interrupt();
        pty.close();
    }
}
