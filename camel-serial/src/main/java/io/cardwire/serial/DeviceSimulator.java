package io.cardwire.serial;

import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.PortAbsentException;
import io.cardwire.serial.link.SimulatedDevice;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * The device at the other end of the port {@code sim}, or of a pair of streams. Bind one as a bean and name it in the
 * {@code simulator} option.
 */
public abstract class DeviceSimulator extends SimulatedDevice {
    private static final int BUFFER_BYTES = 4096;

    protected DeviceSimulator() {}

    /**
     * Plays the device over streams, such as a socket's. Blocks until the input has ended and the script is played, the
     * device is unplugged or the thread is interrupted. The caller closes the streams.
     */
    public void serve(InputStream fromHost, OutputStream toHost) throws IOException {
        Link cable = connectHost(null);
        FutureTask<Boolean> input = new FutureTask<>(() -> relayInput(fromHost, cable));
        try (cable) {
            Thread reader = new Thread(input, "Simulator input");
            reader.setDaemon(true);
            reader.start();
            byte[] buffer = new byte[BUFFER_BYTES];
            while (!(input.isDone() && input.get() && isScriptPlayed())) {
                int length = cable.read(buffer, Link.LONGEST_WAIT_MILLIS);
                if (length > 0) {
                    toHost.write(buffer, 0, length);
                    toHost.flush();
                }
            }
        } catch (PortAbsentException unplugged) {
            toHost.flush();
        } catch (InterruptedException | InterruptedIOException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure
                    ? failure
                    : new IOException("The simulator failed", e.getCause());
        } finally {
            input.cancel(true);
        }
    }

    /** True at the end of the input; false at an unplug, which the output side reaches in its own time. */
    private static boolean relayInput(InputStream in, Link cable) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                cable.write(Arrays.copyOf(buffer, length));
            }
            return true;
        } catch (PortAbsentException unplugged) {
            return false;
        }
    }
}
