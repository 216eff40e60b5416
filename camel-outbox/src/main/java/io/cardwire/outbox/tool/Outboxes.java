package io.cardwire.outbox.tool;

import io.cardwire.outbox.internal.DeliveryLoop;
import io.cardwire.outbox.internal.OutboxHealthCheck;
import io.cardwire.outbox.internal.OutboxStore;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.spi.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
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
    private final List<Share> shares = new CopyOnWriteArrayList<>();
    private final Map<Object, Unopened> unopened = new ConcurrentHashMap<>();
    private volatile Function<Throwable, @Nullable String> refusal = failure -> null;
    private volatile Function<String, Receiver> receivers = target -> {
        throw new IllegalArgumentException(
                "Option target needs the cardwire program; elsewhere, write a route from outbox:");
    };

    /** A folder that a running producer cannot open, so that its exchanges fail. */
    public record Unopened(Path folder, String problem) {}

    /** What a producer or a consumer holds. Those on one folder have the same store, and one delivery keeps its order. */
    public record Share(
            OutboxStore store,
            @Nullable Long maxBytes,
            @Nullable Object destination,
            @Nullable DeliveryLoop delivery) {}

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

    public Receiver receiver(String url) {
        return receivers.apply(url);
    }

    public List<OutboxStatus> statuses() {
        return shares.stream().map(Share::store).distinct().map(this::status).toList();
    }

    public OutboxStatus status(OutboxStore store) {
        List<DeliveryLoop> loops = held(store.root(), Share::delivery);
        return loops.isEmpty()
                ? store.status(store.isEmpty() ? null : "no running route or target delivers from it", false)
                : loops.get(0).status();
    }

    /** Has one element for each share in this folder that has this part. */
    private <T> List<T> held(Path folder, Function<Share, @Nullable T> part) {
        return shares.stream()
                .filter(share -> share.store().root().equals(folder))
                .<T>flatMap(share -> Stream.ofNullable(part.apply(share)))
                .toList();
    }

    /** Takes readiness down until {@link #forgetUnopened}. Returns whether the problem is a new one. */
    public boolean reportUnopened(Object producer, Unopened outbox) {
        // Camel's own checks of producers are off by default, and these lose events.
        registerOnce(
                "outbox-producers", Kind.READINESS, () -> unopened().stream().map(Unopened::problem));
        return !outbox.equals(unopened.put(producer, outbox));
    }

    public boolean forgetUnopened(Object producer) {
        return unopened.remove(producer) != null;
    }

    public List<Unopened> unopened() {
        return List.copyOf(unopened.values());
    }

    /** Waits until each outbox is empty or fails to deliver, and for each at most this long. */
    public void drain(Duration timeout) {
        shares.stream().map(Share::delivery).filter(Objects::nonNull).distinct().forEach(loop -> loop.drain(timeout));
    }

    /**
     * Opens the folder's outbox, or joins its other users.
     *
     * @param destination a target, which several producers may share, or a consumer; null only to store
     */
    public synchronized <T> Share acquire(
            Path folder, @Nullable Long maxBytes, @Nullable T destination, Function<T, Receiver> receiver)
            throws IOException {
        registerOnce(
                "outbox-delivery",
                Kind.LIVENESS,
                () -> statuses().stream()
                        .filter(OutboxStatus::deliveryDead) // the only fault that a restart mends
                        .map(dead -> "Outbox " + dead.folder() + ": " + dead.deliveryProblem()));
        Path real = OutboxStore.realFolder(folder);
        if (maxBytes != null && !held(real, Share::maxBytes).stream().allMatch(maxBytes::equals)) {
            throw new IllegalArgumentException("Outbox " + real + " has another maxSize in another endpoint");
        }
        if (destination != null && !held(real, Share::destination).stream().allMatch(destination::equals)) {
            throw new IllegalArgumentException(
                    "Outbox " + real + " already delivers elsewhere; give each receiver its own folder");
        }
        List<OutboxStore> open = held(real, Share::store);
        OutboxStore store = open.isEmpty() ? OutboxStore.open(real) : open.get(0);
        try {
            if (maxBytes != null) {
                store.setMaxBytes(maxBytes);
            }
            DeliveryLoop delivery = destination == null ? null : delivery(store, () -> receiver.apply(destination));
            Share share = new Share(store, maxBytes, destination, delivery);
            shares.add(share);
            return share;
        } finally {
            closeIfUnused(store);
        }
    }

    private DeliveryLoop delivery(OutboxStore store, Supplier<Receiver> receiver) {
        ThreadFactory threads = task -> context.getExecutorServiceManager().newThread("Outbox " + store.root(), task);
        List<DeliveryLoop> running = held(store.root(), Share::delivery);
        return running.isEmpty() ? new DeliveryLoop(store, receiver.get(), threads).start() : running.get(0);
    }

    /** @param lastDeliveries how long a delivery that ends with this share may go on, if its receiver is answering */
    public synchronized void release(Share share, Duration lastDeliveries) {
        shares.remove(share);
        if (share.delivery() != null
                && held(share.store().root(), Share::delivery).isEmpty()) {
            share.delivery().drain(lastDeliveries);
            share.delivery().stop();
        }
        closeIfUnused(share.store());
    }

    private void closeIfUnused(OutboxStore store) {
        if (held(store.root(), Share::store).isEmpty()) {
            store.close();
        }
    }

    private synchronized void registerOnce(String id, Kind kind, Supplier<Stream<String>> problems) {
        HealthCheckRegistry registry = HealthCheckRegistry.get(context);
        if (registry != null && registry.getCheck(id).isEmpty()) {
            registry.register(new OutboxHealthCheck(
                    id, kind, result -> problems.get().findFirst().orElse(null)));
        }
    }
}
