package io.cardwire.app.web;

import io.cardwire.card.camel.EventCounts;
import io.cardwire.card.camel.ReaderConsumer;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.device.ContextRoutes;
import io.cardwire.device.DeviceEndpoint;
import io.cardwire.device.QueuedConsumer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** A reader, or another serial device that a route listens to. Several routes can listen under one name. */
record DeviceStatus(String name, List<Route> routes) {
    /** The context's devices, including those whose routes have not started. */
    static List<DeviceStatus> all(CamelContext context) {
        Map<String, DeviceStatus> named = new LinkedHashMap<>();
        for (Route route : ContextRoutes.all(context)) {
            if (route.getEndpoint() instanceof DeviceEndpoint endpoint) {
                String name = endpoint instanceof ReaderEndpoint reader ? reader.readerName() : endpoint.portName();
                named.computeIfAbsent(name, unused -> new DeviceStatus(name, new ArrayList<>()))
                        .routes
                        .add(route);
            }
        }
        return List.copyOf(named.values());
    }

    /** The scheme and the port, without options. */
    String endpoint() {
        return StringHelper.before(routes.get(0).getEndpoint().getEndpointUri(), ":") + ":" + port(routes.get(0));
    }

    @Nullable
    Object simulator() {
        return routes.get(0).getConsumer() instanceof QueuedConsumer<?> consumer ? consumer.simulator() : null;
    }

    /** Has Camel's consumer check for the first of the routes whose thread has died, or else that has a problem. */
    HealthEntry health() {
        return routes.stream()
                .map(this::health)
                .min(Comparator.comparing((HealthEntry entry) -> !entry.needsRestart())
                        .thenComparing(HealthEntry::isUp))
                .orElseThrow();
    }

    private HealthEntry health(Route route) {
        // A route may have no consumer before it starts, and gets a new one at each restart.
        HealthEntry entry = route.getConsumer() instanceof QueuedConsumer<?> consumer
                ? new HealthEntry(name, consumer.readiness().call().getDetails(), consumer.deadThread() != null)
                : new HealthEntry(name, Map.of("port", port(route)), false);
        return ContextRoutes.isRunning(route) ? entry : entry.with("problem", HealthReport.whyIdle(route));
    }

    boolean isConnected() {
        return routes.stream()
                .allMatch(route -> route.getConsumer() instanceof QueuedConsumer<?> consumer
                        && consumer.linkStatus().open());
    }

    boolean isReader() {
        return routes.stream().anyMatch(route -> route.getEndpoint() instanceof ReaderEndpoint);
    }

    long reconnects() {
        return total(consumer -> consumer.linkStatus().reconnects());
    }

    long count(ToLongFunction<EventCounts> which) {
        return total(consumer -> consumer instanceof ReaderConsumer reader ? which.applyAsLong(reader.counts()) : 0);
    }

    /** Routes on one port see the same cards, so each port counts once. */
    private long total(ToLongFunction<QueuedConsumer<?>> value) {
        Map<String, Long> byPort = new HashMap<>();
        for (Route route : routes) {
            if (route.getConsumer() instanceof QueuedConsumer<?> consumer) {
                byPort.merge(port(route), value.applyAsLong(consumer), Math::max);
            }
        }
        return byPort.values().stream().mapToLong(Long::longValue).sum();
    }

    private static String port(Route route) {
        return ((DeviceEndpoint) route.getEndpoint()).portName();
    }
}
