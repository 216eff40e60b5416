package io.cardwire.app.engine;

import io.cardwire.app.shell.Failure;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.outbox.tool.Outboxes;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Route;
import org.apache.camel.spi.RoutePolicy;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.support.RoutePolicySupport;

/** {@code --count}: lets exactly so many reads into the routes, from all readers together. */
public final class ReadLimit extends RoutePolicySupport implements RoutePolicyFactory {
    private static final Duration LONGEST_DRAIN = Duration.ofSeconds(10);

    private final long limit;
    private final Runnable whenReached;
    private final Set<String> inProgress = new HashSet<>();
    private long admitted;

    public ReadLimit(long limit, Runnable whenReached) {
        this.limit = limit;
        this.whenReached = whenReached;
    }

    @Override
    public RoutePolicy createRoutePolicy(CamelContext context, String routeId, NamedNode route) {
        return this;
    }

    @Override
    public synchronized void onExchangeBegin(Route route, Exchange exchange) {
        if (!(route.getEndpoint() instanceof ReaderEndpoint)) {
            return;
        }
        if (admitted == limit) {
            exchange.setRouteStop(true);
        } else if (exchange.getMessage().getBody() instanceof CardEvent event && event.event() == EventType.READ) {
            admitted++;
            inProgress.add(exchange.getExchangeId());
        }
    }

    @Override
    public synchronized void onExchangeDone(Route route, Exchange exchange) {
        if (inProgress.remove(exchange.getExchangeId()) && admitted == limit && inProgress.isEmpty()) {
            // On its own thread, so that a signal need not wait for the outboxes.
            Engine.startDaemon("cardwire-drain", () -> drainAndFinish(route.getCamelContext()));
        }
    }

    private void drainAndFinish(CamelContext context) {
        Outboxes.of(context).drain(LONGEST_DRAIN);
        whenReached.run();
    }

    /** Fails if the program stopped early, so that a script does not mistake Ctrl-C for a read. */
    public synchronized void requireReached() {
        if (admitted < limit) {
            throw Failure.of("stopped after " + admitted + " of " + limit + " reads");
        }
    }
}
