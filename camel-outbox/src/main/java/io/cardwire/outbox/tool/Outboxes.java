package io.cardwire.outbox.tool;

import io.cardwire.outbox.internal.DeliveryLoop;
import io.cardwire.outbox.internal.OutboxHealthCheck;
import io.cardwire.outbox.internal.OutboxStore;
import io.cardwire.outbox.internal.SharedOutbox;
import io.cardwire.outbox.internal.SharedOutbox.Destination;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.spi.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheck.Kind;
import org.apache.camel.health.HealthCheckRegistry;
import org.jspecify.annotations.Nullable;

/** A context's open outboxes. All endpoints on one folder share its outbox, and the last one closes it. */
public final class Outboxes {
    private final CamelContext context;
    private final Map<Path, SharedOutbox> open = new ConcurrentHashMap<>();
    private final Map<Object, Unopened> unopened = new ConcurrentHashMap<>();
    private final Set<String> registeredChecks = ConcurrentHashMap.newKeySet();
    private volatile Function<Throwable, @Nullable String> refusal = failure -> null;
    private volatile Function<String, Receiver> receivers = target -> {
        throw new IllegalArgumentException(
                "Option target needs the cardwire program; elsewhere, write a route from outbox:");
    };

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
        return refusal.apply(failure);
    }

    /** Sets what makes a receiver from the URL in the {@code target} option. */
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

    /** Takes readiness down until {@link #forgetUnopened}. */
    public void reportUnopened(Object producer, Unopened outbox) {
        unopened.put(producer, outbox);
        // Camel's own checks of producers are off by default, and these lose events.
        registerOnce(
                "outbox-producers", Kind.READINESS, () -> unopened().stream().map(Unopened::problem));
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
            DeliveryLoop delivery = outbox.delivery();
            if (delivery != null) {
                delivery.drain(timeout);
            }
        }
    }

    /** Opens the folder's outbox, or joins its other users. Without a destination, this user only stores. */
    public synchronized SharedOutbox acquire(
            Object user, Path folder, @Nullable Long maxBytes, @Nullable Destination destination) throws IOException {
        registerOnce(
                "outbox-delivery",
                Kind.LIVENESS,
                () -> statuses().stream()
                        .filter(OutboxStatus::deliveryDead) // the only fault that a restart mends
                        .map(dead -> "Outbox " + dead.folder() + ": " + dead.deliveryProblem()));
        Path real = OutboxStore.realFolder(folder);
        SharedOutbox outbox = open.get(real);
        if (outbox == null) {
            outbox = new SharedOutbox(OutboxStore.open(real), context.getExecutorServiceManager());
            open.put(real, outbox);
        }
        try {
            outbox.join(user, maxBytes, destination);
            return outbox;
        } catch (RuntimeException | Error e) {
            release(user, outbox);
            throw e;
        }
    }

    public synchronized void release(Object user, SharedOutbox outbox) throws IOException {
        if (outbox.leave(user)) {
            open.remove(outbox.store().root());
            outbox.store().close();
        }
    }

    private void registerOnce(String id, Kind kind, Supplier<Stream<String>> problems) {
        HealthCheckRegistry registry = HealthCheckRegistry.get(context);
        if (registry != null && registeredChecks.add(id)) {
            registry.register(new OutboxHealthCheck(
                    id, kind, result -> problems.get().findFirst().orElse(null)));
        }
    }
}
