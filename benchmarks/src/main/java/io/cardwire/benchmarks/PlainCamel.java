package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardEvent;
import io.cardwire.pcsc.PcscSimulator;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;

/** Runs routes through the Java API in a plain CamelContext, until it is stopped. */
public final class PlainCamel {
    /** The step that prints the body as a line. */
    static final String PRINT = "stream:out";

    /** The step that puts the card in the body into the PC/SC simulator {@code #reader}. No YAML route can. */
    static final String INSERT = "insert";

    private PlainCamel() {}

    /** Each argument is a route: its URIs, with spaces between them. */
    public static void main(String[] routes) throws Exception {
        CamelContext camel = new DefaultCamelContext();
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        PcscSimulator reader = new PcscSimulator();
        camel.getRegistry().bind("reader", reader);
        for (String route : routes) {
            List<String> uris = List.of(route.split(" "));
            RouteBuilder.addRoutes(camel, builder -> {
                RouteDefinition steps = builder.from(uris.get(0));
                for (String uri : uris.subList(1, uris.size())) {
                    switch (uri) {
                        case PRINT -> steps.process(exchange -> out.print(body(exchange) + "\n"));
                        case INSERT -> steps.process(exchange -> reader.insert(CardEvent.fromJson(body(exchange))));
                        default -> steps.to(uri);
                    }
                }
            });
        }
        camel.start();
        Thread.currentThread().join();
    }

    private static String body(Exchange exchange) {
        return exchange.getMessage().getBody(String.class);
    }
}
