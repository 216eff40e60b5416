package io.cardwire.app;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.ReaderEndpoint;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.builder.RouteBuilder;

/** One route for each reader URI, which prints its events as JSON lines. */
final class ReaderRoutes implements Routes {
    private static final String EXAMPLE = "a reader URI looks like bdx118:/dev/ttyUSB0";

    private final List<String> uris;

    ReaderRoutes(List<String> uris) {
        for (String uri : uris) {
            if (!uri.matches("(?s)([A-Za-z][\\w+.-]*:|\\{\\{).*")) {
                throw wrong(uri, "no kind of reader is named; " + EXAMPLE);
            }
        }
        this.uris = List.copyOf(uris);
    }

    @Override
    public void addTo(CamelContext context) throws Exception {
        for (int i = 0; i < uris.size(); i++) {
            Endpoint reader = reader(context, uris.get(i));
            String id = routeId(i);
            RouteBuilder.addRoutes(
                    context, routes -> routes.from(reader).routeId(id).process(ReaderRoutes::print));
        }
    }

    @Override
    public Failure explain(Exception problem, CamelContext context) {
        String failed = FailedRoute.id(problem);
        for (int i = 0; i < uris.size(); i++) {
            if (routeId(i).equals(failed)) {
                return wrong(uris.get(i), Messages.cause(problem));
            }
        }
        return Failure.wrongUsage(Messages.cause(problem));
    }

    private static String routeId(int index) {
        return "reader-" + (index + 1);
    }

    private static Endpoint reader(CamelContext context, String uri) {
        Endpoint endpoint;
        try {
            endpoint = context.getEndpoint(uri);
        } catch (NoSuchEndpointException e) {
            throw wrong(uri, Messages.cause(e) + "; " + EXAMPLE);
        } catch (RuntimeException e) {
            throw wrong(uri, Messages.cause(e));
        }
        if (!(endpoint instanceof ReaderEndpoint)) {
            throw wrong(uri, "not a card reader; " + EXAMPLE);
        }
        return endpoint;
    }

    private static void print(Exchange exchange) throws InvalidPayloadException {
        StandardStreams.printLine(
                exchange.getMessage().getMandatoryBody(CardEvent.class).toJson());
    }

    private static Failure wrong(String uri, String cause) {
        return Failure.wrongUsage(Messages.withoutQuery(uri) + ": " + cause);
    }
}
