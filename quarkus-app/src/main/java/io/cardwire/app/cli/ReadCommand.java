package io.cardwire.app.cli;

import io.cardwire.app.engine.OutboxOptions;
import io.cardwire.app.engine.ReaderRoutes;
import io.cardwire.app.reader.ReaderKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "read",
        description = {
            "Prints each event of one or more readers as a line of JSON, or delivers it through an outbox.",
            "A reader that is absent or unplugged is waited for."
        },
        footer = {
            "  cardwire read bdx118:/dev/ttyUSB0 --count 1",
            "  cardwire read 'bdx118:tcp://192.0.2.7:4001?name=gate&events=read,error'",
            "  cardwire read bdx118:/dev/ttyUSB0 --to mqtt://broker/reads --outbox outbox"
        })
final class ReadCommand implements Runnable, IModelTransformer {
    @Parameters(
            arity = "1..*",
            paramLabel = "URI",
            descriptionKey = "cardwire.readers",
            description = "SCHEME:PORT?OPTIONS, where PORT is a device, tcp://HOST:PORT, rfc2217://HOST:PORT, sim,"
                    + " or for an IDGetter gpio:CHIP.")
    List<String> uris = new ArrayList<>();

    @Mixin
    OutboxOptions outbox = new OutboxOptions();

    @Mixin
    RouteOptions options = new RouteOptions();

    @Override
    public CommandSpec transform(CommandSpec command) {
        String schemes = ReaderKinds.ALL.stream().map(ReaderKind::scheme).collect(Collectors.joining(", "));
        command.usageMessage().footerHeading("%nSCHEME is one of " + schemes + ".%n%nExamples:%n");
        return command;
    }

    @Override
    public void run() {
        outbox.check();
        options.run(new ReaderRoutes(uris, outbox), /* realCards= */ true);
    }
}
