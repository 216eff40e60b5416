package io.cardwire.idgetter;

import io.cardwire.card.internal.ReaderConsumer;
import io.cardwire.card.internal.ReaderSession;
import io.cardwire.idgetter.internal.list.WatchedCardList;
import io.cardwire.idgetter.internal.protocol.Wire;
import io.cardwire.serial.internal.Port;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Processor;
import org.apache.camel.spi.ExecutorServiceManager;
import org.jspecify.annotations.Nullable;

/** Decodes a port for one route, and keeps its card list up to date. */
final class IdGetterConsumer extends ReaderConsumer {
    private static final long LIST_POLL_MILLIS = 250;

    private final IdGetterConfiguration options;
    private final Wire wire;
    private volatile @Nullable WatchedCardList list;
    private @Nullable ScheduledExecutorService listPoller;
    private @Nullable ReaderSession session;

    IdGetterConsumer(IdGetterEndpoint endpoint, Processor processor, Wire wire) {
        super(endpoint, processor);
        this.options = endpoint.getConfiguration();
        this.wire = wire;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // polling reports its own failures, and ends with its executor
    protected void subscribe(Port port) {
        String file = options.getCards();
        WatchedCardList watched = file == null || file.equalsIgnoreCase("none") ? null : load(file);
        list = watched;
        if (watched != null) {
            listPoller = executors().newSingleThreadScheduledExecutor(this, "Card list");
            listPoller.scheduleWithFixedDelay(watched::poll, LIST_POLL_MILLIS, LIST_POLL_MILLIS, TimeUnit.MILLISECONDS);
        }
        session = new ReaderSession(wire.lineDecoder(
                options.getCardTimeout(),
                reading -> watched == null ? reading : watched.cards().resolve(reading)));
        session.add(this);
        port.addListener(session);
    }

    private static WatchedCardList load(String file) {
        try {
            return new WatchedCardList(Path.of(file));
        } catch (IOException e) {
            throw new IllegalArgumentException("Card list " + e.getMessage());
        }
    }

    @Override
    protected void detach(Port port) {
        if (session != null) {
            port.removeListener(session);
        }
        if (listPoller != null) {
            executors().shutdown(listPoller);
            listPoller = null;
        }
    }

    private ExecutorServiceManager executors() {
        return getEndpoint().getCamelContext().getExecutorServiceManager();
    }

    @Override
    protected void describe(Map<String, Object> healthDetails) {
        super.describe(healthDetails);
        WatchedCardList watched = list;
        if (watched != null) {
            healthDetails.put("cards", watched.cards().size());
            String problem = watched.problem();
            if (problem != null) {
                healthDetails.put("cardListProblem", problem);
            }
        }
    }
}
