package io.cardwire.outbox.internal;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.outbox.EventRefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;

/** A context's open outboxes. All endpoints on one folder share its outbox, and the last one closes it. */
public final class Outboxes {
    private final CamelContext context;
    private final Map<Path, SharedOutbox> open = new ConcurrentHashMap<>();
    private final Map<Object, Unopened> unopened = new ConcurrentHashMap<>();
    private volatile Function<Throwable, @Nullable String> refusal = failure -> null;
    private volatile Function<Throwable, Duration> retryAfter = failure -> Duration.ZERO;
    private volatile Function<String, Receiver> receivers = target -> {
        throw new IllegalArgumentException(
                "Option target needs the cardwire program; elsewhere, write a route from outbox:");
    };
    private final AtomicBoolean producersRegistered = new AtomicBoolean();
    private boolean livenessRegistered;

    /**
     * Where an outbox's events go.
     *
     * @param identity a target, which several producers may share, or a consumer
     */
    public record Destination(Object identity, Supplier<Receiver> receiver) {}

    /** A folder that a running producer cannot open, so that its exchanges fail. */
    public record Unopened(Path folder, String problem) {}

    private Outboxes(CamelContext context) {
        this.context = context;
    }

    public static synchronized Outboxes of(CamelContext context) {
        Outboxes outboxes = context.getCamelContextExtension().getContextPlugin(Outboxes.class);
        if (outboxes == null) {
            outboxes = new Outboxes(context);
            context.getCamelContextExtension().addContextPlugin(Outboxes.class, outboxes);
        }
        return outboxes;
    }

    /**
     * Decides on the exception of a route from {@code outbox:}. A few words, such as {@code HTTP 400}, set the event
     * aside for that reason; null has it tried again.
     */
    public void setRefusal(Function<Throwable, @Nullable String> refusal) {
        this.refusal = refusal;
    }

    public @Nullable String refusalFor(Throwable failure) {
        EventRefusedException refused = ObjectHelper.getException(EventRefusedException.class, failure);
        return refused == null ? refusal.apply(failure) : requireNonNullElse(refused.getMessage(), "refused");
    }

    /** Finds in the exception of a route from {@code outbox:} how long its receiver asks to wait, or else zero. */
    public void setRetryAfter(Function<Throwable, Duration> retryAfter) {
        this.retryAfter = retryAfter;
    }

    public Duration retryAfterFor(Throwable failure) {
        return retryAfter.apply(failure);
    }

    /** What serves the {@code target} option. */
    public void setReceivers(Function<String, Receiver> receivers) {
        this.receivers = receivers;
    }

    public Destination target(String url) {
        return new Destination(url, () -> receivers.apply(url));
    }

    public List<OutboxStatus> statuses() {
        return open.values().stream()
                .map(SharedOutbox::status)
                .sorted(Comparator.comparing(OutboxStatus::folder))
                .toList();
    }

    /** Holds until {@link #forgetUnopened}. */
    public void reportUnopened(Object producer, Unopened outbox) {
        unopened.put(producer, outbox);
        HealthCheckRegistry registry = HealthCheckRegistry.get(context);
        if (registry != null && !producersRegistered.getAndSet(true)) {
            registry.register(OutboxHealthCheck.producers(this::unopened));
        }
    }

    public void forgetUnopened(Object producer) {
        unopened.remove(producer);
    }

    public List<Unopened> unopened() {
        return unopened.values().stream()
                .sorted(Comparator.comparing(Unopened::folder))
                .toList();
    }

    /** Waits until each outbox is empty or fails to deliver, and for each at most this long. */
    public void drain(Duration timeout) throws InterruptedException {
        for (SharedOutbox outbox : open.values()) {
            outbox.drain(timeout);
        }
    }

    /** @param destination null to store without delivering */
    public Lease lease(Path folder, @Nullable Long maxBytes, @Nullable Destination destination) throws IOException {
        SharedOutbox outbox = join(folder, maxBytes);
        try {
            return new Lease(this, outbox, destination == null ? null : outbox.startDelivery(destination));
        } catch (RuntimeException | Error e) {
            leave(outbox);
            throw e;
        }
    }

    private synchronized SharedOutbox join(Path folder, @Nullable Long maxBytes) throws IOException {
        registerLiveness();
        Path real = Store.realFolder(folder);
        SharedOutbox outbox = open.get(real);
        if (outbox == null) {
            outbox = new SharedOutbox(Store.open(real), context.getExecutorServiceManager());
            open.put(real, outbox);
        }
        outbox.join(maxBytes);
        return outbox;
    }

    private void registerLiveness() {
        HealthCheckRegistry registry = HealthCheckRegistry.get(context);
        if (registry != null && !livenessRegistered) {
            livenessRegistered = registry.register(OutboxHealthCheck.liveness(this::statuses));
        }
    }

    synchronized void leave(SharedOutbox outbox) throws IOException {
        if (outbox.leave()) {
            open.remove(outbox.store().root());
            outbox.store().close();
        }
    }
}
