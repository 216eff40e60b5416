package io.cardwire.app.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.card.CardEvent;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.reader.CardSimulator;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * An open port that one thread reads. Unlike an endpoint's port it is never reopened, so that its loss is reported. What
 * arrives is kept, one character for each byte, until someone who understands it takes it.
 */
public final class ProbeLine implements AutoCloseable {
    private static final int READ_MILLIS = 25;
    private static final int READ_BYTES = 4096;
    private static final long SAMPLE_MILLIS = 2000;

    private final PortAddress address;
    private final LinkOpener opener;
    private final Link link;
    private final byte[] buffer = new byte[READ_BYTES];
    private String kept = "";
    private Instant arrival = Instant.EPOCH;
    private long clockNanos;
    private long sampleDue;
    private int samplesPlayed;

    /** @param simulated the reader behind the port {@code sim} */
    ProbeLine(LineOptions options, ReaderProbe simulated) {
        address = options.port.address();
        opener = options.port.opener(new PortConfiguration(), simulated::simulator);
        try {
            link = opener.open(options.settings());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private Failure failure(IOException cause) {
        return Failure.of("Port " + address + ": " + Messages.of(cause));
    }

    public PortAddress address() {
        return address;
    }

    public Link link() {
        return link;
    }

    /** Milliseconds spent waiting for bytes, so that a slow screen or disk never looks like silence on the wire. */
    long now() {
        return TimeUnit.NANOSECONDS.toMillis(clockNanos);
    }

    void write(String bytes) {
        try {
            link.write(bytes.getBytes(ISO_8859_1));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Waits a moment for more bytes, and says whether any came. */
    boolean read() {
        long before = System.nanoTime();
        try {
            int length = link.read(buffer, READ_MILLIS);
            clockNanos += Math.min(System.nanoTime() - before, TimeUnit.MILLISECONDS.toNanos(READ_MILLIS));
            arrival = kept.isEmpty() ? Instant.now() : arrival;
            kept += new String(buffer, 0, length, ISO_8859_1);
            return length > 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** As {@link #read}, when a card is welcome. */
    boolean listen() {
        playSamples(now());
        return read();
    }

    String kept() {
        return kept;
    }

    /** When the first of the kept bytes came. */
    Instant arrival() {
        return arrival;
    }

    String take() {
        String taken = kept;
        kept = "";
        return taken;
    }

    /** Lets {@code sim} present its made-up cards in turn. */
    public void playSamples(long millis) {
        if (opener.simulator() instanceof CardSimulator simulator && millis >= sampleDue) {
            List<CardEvent> samples = simulator.samples();
            simulator.present(samples.get(samplesPlayed++ % samples.size()));
            sampleDue = millis + SAMPLE_MILLIS;
        }
    }

    @Override
    public void close() throws IOException {
        link.close();
    }
}
