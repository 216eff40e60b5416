package io.cardwire.idgetter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.serial.link.Link;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A running gpiomon as a link that can only be read. At most 256 kB of its output wait here. */
final class GpiomonLink implements Link {
    private static final int CHUNK_BYTES = 1024;
    private static final long START_MILLIS = 100;
    private static final long STOP_MILLIS = 500;

    private final Process process;
    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(256);
    private final Thread outputPump;
    private final Thread errorPump;
    private volatile String complaint = "";
    private volatile @Nullable Throwable outputFailure;

    private GpiomonLink(Process process) {
        this.process = process;
        // A pipe cannot be read with a timeout, so each has a thread.
        outputPump = daemon("gpiomon output", this::pumpOutput);
        errorPump = daemon("gpiomon errors", this::pumpErrors);
    }

    /** Fails if gpiomon gives up at once, as it does on a missing chip, so that such a port is never reported ready. */
    static Link of(Process process) throws IOException, InterruptedException {
        GpiomonLink link = new GpiomonLink(process);
        try {
            link.outputPump.start();
            link.errorPump.start();
            link.outputPump.join(START_MILLIS);
            link.requireMore();
            return link;
        } catch (Throwable e) { // also a lack of threads, as a gpiomon left behind would hold the lines for good
            link.close();
            throw e;
        }
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    private void pumpOutput() {
        byte[] buffer = new byte[CHUNK_BYTES];
        try (InputStream output = process.getInputStream()) {
            for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
                chunks.put(Arrays.copyOf(buffer, count));
            }
        } catch (Throwable e) { // the port's thread reports it, and starts another gpiomon
            outputFailure = e;
            process.destroy();
        }
    }

    private void pumpErrors() {
        try (InputStream errors = process.getErrorStream()) {
            complaint = new String(errors.readNBytes(200), UTF_8)
                    .replaceAll("\\p{Cntrl}+", " ")
                    .strip();
            errors.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            process.destroy();
        }
    }

    @Override
    public int read(byte[] into, int timeoutMillis) throws IOException {
        try {
            requireMore();
            byte[] chunk = chunks.poll(timeoutMillis, TimeUnit.MILLISECONDS);
            if (chunk == null) {
                return 0;
            }
            System.arraycopy(chunk, 0, into, 0, chunk.length);
            return chunk.length;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("it was closed");
        }
    }

    private void requireMore() throws IOException, InterruptedException {
        if (!outputPump.isAlive() && chunks.isEmpty()) {
            if (outputFailure != null) {
                throw new IOException("gpiomon's output could not be read (" + outputFailure + ")", outputFailure);
            }
            errorPump.join(STOP_MILLIS);
            throw new IOException("gpiomon ended" + (complaint.isEmpty() ? "" : " (" + complaint + ")")
                    + "; check the chip and its lines with gpioinfo, and that this user may open it (the gpio group)");
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        throw new IOException("GPIO lines are only read");
    }

    /** Waits for the process to go, since it holds the lines until then. */
    @Override
    public void close() {
        TiedProcess.stop(process);
        outputPump.interrupt();
    }
}
