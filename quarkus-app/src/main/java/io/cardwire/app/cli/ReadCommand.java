package io.cardwire.app.cli;

import io.cardwire.app.engine.OutboxOptions;
import io.cardwire.app.engine.ReaderRoutes;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "read",
        description = {
            "Prints each event of one or more readers as a line of JSON, or delivers it through an outbox.",
            "A reader that is absent or unplugged is waited for."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  cardwire read bdx118:/dev/ttyUSB0 --count 1",
            "  cardwire read 'bdx118:tcp://192.0.2.7:4001?name=gate&events=read,error'",
            "  cardwire read bdx118:/dev/ttyUSB0 --to mqtt://broker/reads --outbox outbox"
        })
final class ReadCommand implements Runnable {
    @Parameters(
            arity = "1..*",
            paramLabel = "URI",
            descriptionKey = "cardwire.readers",
            description = "bdx118:, idgetter: or chipdrive: with PORT?OPTIONS, where PORT is a device, tcp://HOST:PORT,"
                    + " rfc2217://HOST:PORT, sim, or for an IDGetter gpio:CHIP.")
    List<String> uris = new ArrayList<>();

    @Mixin
    OutboxOptions outbox = new OutboxOptions();

    @Mixin
    RouteOptions options = new RouteOptions();

    @Override
    public void run() {
        outbox.check();
        options.run(new ReaderRoutes(uris, outbox));
    }
}
