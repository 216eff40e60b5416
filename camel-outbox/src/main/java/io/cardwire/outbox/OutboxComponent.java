package io.cardwire.outbox;

import io.cardwire.outbox.internal.OutboxStatus;
import io.cardwire.outbox.internal.Receiver;
import io.cardwire.outbox.internal.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;

/** The {@code outbox:} component. All its endpoints on one folder share that outbox. */
@Component("outbox")
public class OutboxComponent extends DefaultComponent {
    private final Map<Path, SharedOutbox> open = new ConcurrentHashMap<>();
    private Function<Throwable, @Nullable String> refusal = failure -> null;
    private Function<String, Receiver> receivers = target -> {
        throw new IllegalArgumentException(
                "Option target needs the cardwire program; elsewhere, write a route from outbox:");
    };

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        if (remaining.isBlank()) {
            throw new IllegalArgumentException("An outbox needs a folder, as in outbox:/var/lib/cardwire/outbox");
        }
        OutboxEndpoint endpoint = new OutboxEndpoint(uri, this, remaining);
        setProperties(endpoint, parameters);
        return endpoint;
    }

    /**
     * Decides on the exception of a route from {@code outbox:}. A few words, such as {@code HTTP 400}, set the event
     * aside for that reason; null has it tried again.
     */
    @Metadata(skip = true)
    public void setRefusal(Function<Throwable, @Nullable String> refusal) {
        this.refusal = refusal;
    }

    /** For the cardwire program: what serves the {@code target} option. */
    @Metadata(skip = true)
    public void setReceivers(Function<String, Receiver> receivers) {
        this.receivers = receivers;
    }

    /** For the cardwire program: the outboxes that are open. */
    public List<OutboxStatus> statuses() {
        return open.values().stream()
                .map(SharedOutbox::status)
                .sorted(Comparator.comparing(OutboxStatus::folder))
                .toList();
    }

    /** Waits until each outbox is empty or fails to deliver, and for each at most this long. */
    public void drain(Duration timeout) throws InterruptedException {
        for (SharedOutbox outbox : open.values()) {
            outbox.drain(timeout);
        }
    }

    @Nullable
    String refusalFor(Throwable failure) {
        return refusal.apply(failure);
    }

    Receiver receiverFor(String target) {
        return receivers.apply(target);
    }

    synchronized SharedOutbox acquire(Path folder, @Nullable Long maxBytes) throws IOException {
        Path real = Store.realFolder(folder);
        SharedOutbox outbox = open.get(real);
        if (outbox == null) {
            outbox = new SharedOutbox(Store.open(real), getCamelContext().getExecutorServiceManager());
            open.put(real, outbox);
        }
        outbox.join(maxBytes);
        return outbox;
    }

    synchronized void release(SharedOutbox outbox) throws IOException {
        if (outbox.leave()) {
            open.remove(outbox.store().root());
            outbox.store().close();
        }
    }
}
