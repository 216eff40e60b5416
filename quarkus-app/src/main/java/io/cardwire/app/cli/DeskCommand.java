package io.cardwire.app.cli;

import io.cardwire.app.desk.DeskPages;
import io.cardwire.app.desk.Origins;
import io.cardwire.app.engine.Engine;
import io.cardwire.app.engine.ReaderRoutes;
import io.cardwire.app.shell.Failure;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "desk",
        description = {
            "Fills in the forms of your web application with the card that is in the reader.",
            "It answers only on this computer, and prints and stores no card data."
        },
        footerHeading = "%nExample:%n",
        footer = {
            "  cardwire desk --origin https://hotel.example",
            "and in that site's page:",
            "  <script src=\"http://127.0.0.1:7117/cardwire.js\"></script>"
        })
final class DeskCommand implements Runnable {
    @Parameters(
            arity = "0..*",
            paramLabel = "URI",
            descriptionKey = "cardwire.readers",
            description = "The readers, as 'read' takes them. The default is pcsc:all.")
    List<String> uris = new ArrayList<>();

    @Option(
            names = "--origin",
            paramLabel = "URL",
            split = ",",
            description = "A site whose pages get the cards, such as https://hotel.example. It can be repeated.")
    List<String> sites = new ArrayList<>();

    @Option(names = "--http-port", paramLabel = "N", description = "The port on 127.0.0.1; 7117 by default.")
    int port = DeskPages.PORT;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    public void run() {
        if (sites.isEmpty()) {
            throw Failure.wrongUsage("name the site whose pages get the cards, as in --origin https://hotel.example");
        }
        Origins origins = new Origins(sites);
        Listener listener = new Listener("127.0.0.1", port);
        ReaderRoutes routes = ReaderRoutes.withoutOutput(uris.isEmpty() ? List.of("pcsc:all") : uris);
        engine.apply();
        Engine.run(
                routes,
                listener.serving(
                        context -> DeskPages.forSites(context, origins),
                        address -> LoggerFactory.getLogger(DeskCommand.class)
                                .info(
                                        "Listening on {} for pages of {}. Add to one: <script src=\"{}/cardwire.js\"></script>",
                                        address,
                                        origins,
                                        address)));
    }
}
