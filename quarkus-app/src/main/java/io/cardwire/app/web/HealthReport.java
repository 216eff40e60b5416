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
import java.time.Duration;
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
        List<OutboxStatus> outboxes,
        List<Relay> relays) {

    static HealthReport of(CamelContext context) {
        HealthEntry routes = new HealthEntry("routes", Map.of(), false);
        if (!context.isStarted()) {
            String problem = "the routes are " + (context.isStopping() ? "stopping" : "starting");
            return new HealthReport(false, routes.with("problem", problem), List.of(), List.of(), List.of());
        }
        List<String> problems = new ArrayList<>();
        Map<Path, OutboxStatus> outboxes = new TreeMap<>();
        for (Route route : ContextRoutes.all(context)) {
            String problem = whyIdle(route);
            if (problem != null) {
                folders(route).forEach(folder -> outboxes.putIfAbsent(folder, unopened(folder, problem)));
                if (shouldRun(route)) {
                    problems.add(problem);
                }
            }
        }
        Outboxes.of(context).statuses().forEach(outbox -> outboxes.put(outbox.folder(), outbox));
        for (Outboxes.Unopened outbox : Outboxes.of(context).unopened()) {
            Path folder = real(outbox.folder());
            outboxes.put(folder, unopened(folder, outbox.problem()));
        }
        return new HealthReport(
                true,
                routes.with("problem", problems.isEmpty() ? null : String.join("; ", problems)),
                DeviceStatus.all(context),
                List.copyOf(outboxes.values()),
                context.hasComponent("relay") instanceof RelayComponent used ? used.relays() : List.of());
    }

    List<HealthEntry> entries(String version) {
        List<HealthEntry> entries = new ArrayList<>(List.of(routes.with("version", version)));
        devices.forEach(device -> entries.add(device.health()));
        relays.forEach(relay -> entries.add(HealthEntry.of(relay)));
        for (OutboxStatus outbox : outboxes) {
            entries.add(new HealthEntry("outbox", isOpen(outbox) ? outbox.details() : Map.of(), outbox.deliveryDead())
                    .with("folder", outbox.folder())
                    .with("problem", outbox.problem()));
        }
        return entries;
    }

    private static OutboxStatus unopened(Path folder, String problem) {
        return new OutboxStatus(folder, 0, 0, 0, 0, -1, Duration.ZERO, problem, null, false);
    }

    /** The figures of an outbox that is not open are unknown. */
    static boolean isOpen(OutboxStatus outbox) {
        return outbox.maxBytes() >= 0;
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
