package io.cardwire.app.engine;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.card.CardEvent;
import io.cardwire.card.camel.ReaderEndpoint;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;

/** One route for each reader URI, which prints its events as JSON lines or stores them in an outbox. */
public final class ReaderRoutes implements RouteProvider {
    private static final Pattern URI_START = Pattern.compile("[a-z][a-z\\d]*:|\\{\\{");
    private static final String EXAMPLE = "a reader URI looks like bdx118:/dev/ttyUSB0";

    private final List<String> uris;
    private final OutboxOptions outbox;
    private final Processor printer;
    private final Map<String, String> firstSteps = new HashMap<>();
    private final Map<String, String> uriOfRoute = new HashMap<>();

    public ReaderRoutes(List<String> uris, OutboxOptions outbox) {
        this(uris, outbox, ReaderRoutes::print);
    }

    /** For a command that observes the readers. */
    public static ReaderRoutes withoutOutput(List<String> uris) {
        return new ReaderRoutes(uris, new OutboxOptions(), exchange -> {});
    }

    private ReaderRoutes(List<String> uris, OutboxOptions outbox, Processor printer) {
        this.printer = printer;
        this.outbox = outbox;
        for (int i = 0; i < uris.size(); i++) {
            // Not quoted, since after a space the rest of a secret looks like the next reader.
            if (!URI_START.matcher(uris.get(i)).lookingAt()) {
                throw Failure.wrongUsage("reader " + (i + 1) + " is no URI; " + EXAMPLE
                        + ". Quote one that holds a space, or set it as cardwire.readers[0]");
            }
        }
        this.uris = List.copyOf(uris);
    }

    /** Sends the events of the reader with this name to an endpoint first. */
    public ReaderRoutes via(String reader, String uri) {
        firstSteps.put(reader, uri);
        return this;
    }

    @Override
    public void addTo(CamelContext context) throws Exception {
        context.setSourceLocationEnabled(false); // for route files; here Camel would walk the stack for it
        Endpoint store = outbox.endpoint(context);
        Set<String> seen = new HashSet<>();
        for (String uri : uris) {
            ReaderEndpoint reader = reader(context, uri);
            if (!seen.add(reader.getEndpointKey())) {
                throw wrong(uri, "given twice, which would report each card twice");
            }
            String id = "reader-" + seen.size();
            uriOfRoute.put(id, uri);
            RouteBuilder.addRoutes(context, routes -> {
                RouteDefinition route = routes.from(reader).routeId(id);
                Optional.ofNullable(firstSteps.get(reader.readerName())).ifPresent(route::to);
                if (store == null) {
                    route.process(printer);
                } else {
                    route.to(store);
                }
            });
        }
    }

    @Override
    public Failure explain(Throwable problem, CamelContext context) {
        Failure ofTheOutbox = OutboxOptions.explain(problem);
        if (ofTheOutbox != null) {
            return ofTheOutbox;
        }
        String uri = uriOfRoute.get(RouteProvider.failedRoute(problem));
        String cause = Messages.cause(problem);
        if (uri != null) {
            return wrong(uri, cause);
        }
        return problem instanceof VirtualMachineError ? Failure.of(cause) : Failure.wrongUsage(cause);
    }

    private static ReaderEndpoint reader(CamelContext context, String uri) {
        Endpoint endpoint;
        try {
            endpoint = context.getEndpoint(SecretBeans.of(context).hideIn(uri));
        } catch (NoSuchEndpointException e) {
            throw wrong(uri, Messages.cause(e) + (e.getCause() == null ? "; " + EXAMPLE : ""));
        } catch (RuntimeException e) {
            throw wrong(uri, Messages.cause(e));
        }
        if (!(endpoint instanceof ReaderEndpoint reader)) {
            throw wrong(uri, "not a card reader; " + EXAMPLE);
        }
        return reader;
    }

    private static void print(Exchange exchange) throws InvalidPayloadException {
        StandardStreams.printLine(
                exchange.getMessage().getMandatoryBody(CardEvent.class).toJson());
    }

    private static Failure wrong(String uri, String cause) {
        return Failure.wrongUsage(Messages.withoutQuery(uri) + ": " + cause);
    }
}
