package io.cardwire.chipdrive;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Sink;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.reader.PortCardSource;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Polls one slot on a thread of its own, and reads each card once. */
final class ChipdriveSource extends PortCardSource {
    private static final Logger LOG = LoggerFactory.getLogger(ChipdriveSource.class);
    private static final long STOP_MILLIS = 1000;

    private final ChipdriveEndpoint endpoint;
    private final CardChoice choice;
    private volatile @Nullable String problem = "the terminal has not answered yet";

    // For the polling thread.
    private final Set<String> loggedCauses = new HashSet<>();

    ChipdriveSource(ChipdriveEndpoint endpoint, CardChoice choice) {
        super(endpoint.port(), endpoint.getReaderOptions());
        this.endpoint = endpoint;
        this.choice = choice;
    }

    @Override
    protected Runnable subscribe(Port port, Sink<CardEvent.Builder> sink) {
        SlotOperations drive = endpoint.operationsOn(port);
        Thread poller = sink.startThread("CHIPDRIVE " + endpoint.readerName(), () -> run(port, drive, sink));
        return () -> end(poller);
    }

    private void run(Port port, SlotOperations drive, Sink<CardEvent.Builder> sink) {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                if (port.status().open()) {
                    poll(port, drive, sink);
                }
                Thread.sleep(endpoint.getConfiguration().getPollInterval());
            }
        } catch (InterruptedException e) {
            LOG.debug("Polling of {} is stopped", endpoint.readerName(), e);
        }
    }

    private void poll(Port port, SlotOperations drive, Sink<CardEvent.Builder> sink) {
        try {
            CardEvent.Builder event = drive.poll(choice, sink::announce);
            if (!loggedCauses.isEmpty()) {
                LOG.info("Reader {} answers", endpoint.readerName());
            }
            loggedCauses.clear();
            problem = null;
            // The turn is over by now, so a full queue cannot lock the route's producers out.
            if (event != null) {
                sink.accept(event);
            }
        } catch (IOException e) {
            if (!Thread.currentThread().isInterrupted()) {
                outage(port, e, sink);
            }
        } catch (RuntimeException | Error e) {
            problem = CardFault.survived(e);
            if (loggedCauses.add(problem)) {
                LOG.warn("Reader {}: {}", endpoint.readerName(), problem);
            }
        }
    }

    /** Reports an outage once. A port that is down logs its own cause. */
    private void outage(Port port, IOException cause, Sink<CardEvent.Builder> sink) {
        boolean hasJustFailed = problem == null;
        problem = String.valueOf(cause.getMessage());
        boolean isNew = port.status().open() && loggedCauses.add(problem);
        // An error that is not routed reaches the log through the exception handler.
        if (isNew && (!hasJustFailed || endpoint.getReaderOptions().routed().contains(EventType.ERROR))) {
            LOG.warn("Reader {}: {}", endpoint.readerName(), problem);
        }
        if (hasJustFailed) {
            sink.accept(CardFault.eventFor(cause));
        }
    }

    private static void end(Thread poller) {
        poller.interrupt();
        try {
            poller.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean removalFollows() {
        return true;
    }

    @Override
    public @Nullable String problem() {
        return problem;
    }
}
