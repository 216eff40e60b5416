package io.cardwire.app.reader.chipdrive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.probe.ProbeLine;
import io.cardwire.app.probe.TraceLog;
import io.cardwire.app.probe.TraceRow;
import io.cardwire.app.shell.Failure;
import io.cardwire.chipdrive.tool.ChipdriveFrames;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.ModemLines;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Shows what passes over a CHIPDRIVE's link. A poll that only repeats the one before it is left out. */
final class ChipdriveTap implements Link {
    private static final int MAX_HELD_BYTES = 4096;

    private final Link link;
    private final TraceLog log;

    // Guarded by this: the port's reader and writer are two threads.
    private final StringBuilder reply = new StringBuilder();
    private String command = "";
    private Instant commandTime = Instant.EPOCH;
    private Instant replyTime = Instant.EPOCH;
    private String lastExchange = "";
    private @Nullable Failure outputFailure;

    ChipdriveTap(Link link, TraceLog log) {
        this.link = link;
        this.log = log;
    }

    @Override
    public int read(byte[] into, int timeoutMillis) throws IOException {
        int length = link.read(into, timeoutMillis);
        received(new String(into, 0, length, ISO_8859_1));
        return length;
    }

    private synchronized void received(String bytes) {
        if (reply.isEmpty()) {
            replyTime = Instant.now();
        }
        reply.append(bytes);
        if (reply.length() >= MAX_HELD_BYTES) {
            show();
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        synchronized (this) {
            show();
            command = new String(bytes, ISO_8859_1);
            commandTime = Instant.now();
        }
        link.write(bytes);
    }

    /** Shows the exchange in hand, and fails the caller if the port's threads could not write the trace. */
    synchronized void flush() {
        show();
        if (outputFailure != null) {
            throw outputFailure;
        }
    }

    private synchronized void show() {
        String exchange = command + reply;
        boolean repeated = !command.isEmpty() && ChipdriveFrames.isStatus(command) && exchange.equals(lastExchange);
        try {
            if (!command.isEmpty() && !repeated) {
                log.row(TraceRow.open(TraceRow.Direction.SENT, commandTime, command, ChipdriveFrames.meaning(command)));
            }
            if (!reply.isEmpty() && !repeated) {
                log.row(replyRow(reply.toString()));
            }
        } catch (Failure e) {
            outputFailure = e;
        }
        lastExchange = exchange.isEmpty() ? lastExchange : exchange;
        command = "";
        reply.setLength(0);
    }

    private TraceRow replyRow(String bytes) {
        if (command.isEmpty()) {
            return TraceRow.masked(replyTime, bytes, "not asked for");
        }
        String own = ChipdriveFrames.ownReply(command, bytes);
        String other = ChipdriveFrames.asksCard(command) ? "from the card" : "wrong length or checksum";
        return own == null
                ? TraceRow.masked(replyTime, bytes, other)
                : TraceRow.open(TraceRow.Direction.RECEIVED, replyTime, bytes, own);
    }

    @Override
    public void configure(LineSettings settings) throws IOException {
        link.configure(settings);
    }

    @Override
    public @Nullable ModemLines modemLines() throws IOException {
        return link.modemLines();
    }

    /** The link is the {@link ProbeLine}'s, which closes it. */
    @Override
    public void close() {}
}
