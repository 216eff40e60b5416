package io.cardwire.app.web;

import io.cardwire.app.shell.Messages;
import io.cardwire.device.ContextRoutes;
import io.cardwire.outbox.OutboxEndpoint;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.tool.Outboxes;
import io.cardwire.relay.Relay;
import io.cardwire.relay.RelayComponent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.EndpointAware;
import org.apache.camel.Route;
import org.apache.camel.spi.RouteError;
import org.apache.camel.spi.SupervisingRouteController;
import org.jspecify.annotations.Nullable;

/**
 * The program's health at one moment, which the health pages, the metrics and the console all show. It is made for each
 * request, since routes come and go, and so that no read pays for it.
 */
record HealthReport(
        boolean running,
        HealthEntry routes,
        List<DeviceStatus> devices,
        Map<Path, HealthEntry> outboxes,
        List<Relay> relays) {
    static HealthReport starting() {
        return new HealthReport(
                false,
                new HealthEntry("routes").with("problem", "the routes are starting"),
                List.of(),
                Map.of(),
                List.of());
    }

    static HealthReport of(CamelContext context) {
        List<String> problems = new ArrayList<>(context.isStarted() ? List.of() : List.of("the routes are stopping"));
        Map<Path, HealthEntry> outboxes = new TreeMap<>();
        for (Route route : ContextRoutes.all(context)) {
            String problem = whyIdle(route);
            if (problem != null) {
                folders(route).forEach(folder -> outboxes.putIfAbsent(folder, unopened(folder, problem)));
                if (shouldRun(route)) {
                    problems.add(problem);
                }
            }
        }
        Outboxes.of(context).statuses().forEach(outbox -> outboxes.put(outbox.folder(), open(outbox)));
        for (Outboxes.Unopened outbox : Outboxes.of(context).unopened()) {
            Path folder = real(outbox.folder());
            outboxes.put(folder, unopened(folder, outbox.problem()));
        }
        HealthEntry routes =
                new HealthEntry("routes").with("problem", problems.isEmpty() ? null : String.join("; ", problems));
        List<Relay> relays = context.hasComponent("relay") instanceof RelayComponent used ? used.relays() : List.of();
        return new HealthReport(context.isStarted(), routes, DeviceStatus.all(context), outboxes, relays);
    }

    List<HealthEntry> entries() {
        List<HealthEntry> entries = new ArrayList<>(List.of(routes));
        devices.forEach(device -> entries.add(device.health()));
        relays.forEach(relay -> entries.add(of(relay)));
        entries.addAll(outboxes.values());
        return entries;
    }

    static HealthEntry of(Relay relay) {
        HealthEntry entry = new HealthEntry("relay").with(Metric.RELAY_PULSES, relay.pulses());
        entry.details.putAll(relay.health().call().getDetails());
        return entry.with(Metric.RELAY_UP, entry.isUp() ? 1 : 0);
    }

    private static HealthEntry open(OutboxStatus outbox) {
        HealthEntry entry = new HealthEntry("outbox")
                .with("folder", outbox.folder())
                .with("problem", outbox.problem())
                .with(Metric.BACKLOG, outbox.backlog())
                .with(Metric.OLDEST_AGE, outbox.oldestAge().toMillis() / 1000.0)
                .with(Metric.SET_ASIDE, outbox.setAside())
                .with(Metric.DELIVERED, outbox.delivered())
                .with(Metric.USED_BYTES, outbox.bytes())
                .with(Metric.LIMIT_BYTES, outbox.maxBytes())
                .with(Metric.STORE_FAILING, outbox.storeProblem() == null ? 0 : 1)
                .with(Metric.DELIVERY_FAILING, outbox.deliveryProblem() == null ? 0 : 1);
        outbox.details().forEach(entry::with);
        entry.needsRestart = outbox.deliveryDead();
        return entry;
    }

    private static HealthEntry unopened(Path folder, String problem) {
        return new HealthEntry("outbox")
                .with("folder", folder)
                .with("problem", problem)
                .with(Metric.STORE_FAILING, 1);
    }

    /** Null if the route runs. */
    static @Nullable String whyIdle(Route route) {
        if (ContextRoutes.isRunning(route)) {
            return null;
        }
        Throwable failure = startFailure(route);
        if (failure == null) {
            return "route " + route.getId() + (shouldRun(route) ? " has not started yet" : " is stopped");
        }
        // Anyone may read this, so a user and password in a URL go too.
        String cause = Messages.safeLine(Messages.cause(failure)).replaceAll("//[^/\\s]*@", "//");
        return "route " + route.getId() + " fails to start: " + cause;
    }

    /** False for a route that was stopped on purpose, which takes it from its controller. */
    private static boolean shouldRun(Route route) {
        return route.getRouteController() != null || startFailure(route) != null;
    }

    private static @Nullable Throwable startFailure(Route route) {
        if (route.getCamelContext().getRouteController() instanceof SupervisingRouteController supervisor) {
            Throwable latest = supervisor.getRestartException(route.getId());
            if (latest != null) {
                return latest;
            }
        }
        RouteError error = route.getLastError();
        return error != null && error.getPhase() == RouteError.Phase.START ? error.getException() : null;
    }

    private static Stream<Path> folders(Route route) {
        Stream<EndpointAware> steps = route.filter("*").stream()
                .filter(EndpointAware.class::isInstance)
                .map(EndpointAware.class::cast);
        return Stream.concat(Stream.of(route.getEndpoint()), steps.map(EndpointAware::getEndpoint))
                .filter(OutboxEndpoint.class::isInstance)
                .map(endpoint -> real(Path.of(((OutboxEndpoint) endpoint).getFolder())));
    }

    /** The path as an open outbox reports it. */
    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException notMadeYet) {
            return folder.toAbsolutePath().normalize();
        }
    }
}
