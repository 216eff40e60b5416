package io.cardwire.app.cli;

import io.cardwire.app.engine.OutboxOptions;
import io.cardwire.app.engine.ReaderRoutes;
import io.cardwire.app.reader.ReaderKind;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

@Command(
        name = "demo",
        description = {
            "Reads made-up cards from simulated readers; needs no hardware.",
            "Prints each event as a line of JSON.",
            "With --http-port, the console has buttons that insert a card or cause a fault, and a form that fills itself."
        })
final class DemoCommand implements Runnable, IModelTransformer {
    /** Leaves the console's feed calm enough to see what a button did. */
    private static final int SLOWER_WITH_CONSOLE = 10;

    @Mixin
    RouteOptions options = new RouteOptions();

    @Override
    public CommandSpec transform(CommandSpec command) {
        command.usageMessage()
                .footerHeading("%nReaders:%n")
                .footer(ReaderKinds.ALL.stream()
                        .flatMap(kind -> kind.demos().stream())
                        .map(demo -> "  " + demo.name() + ": " + demo.description())
                        .toArray(String[]::new));
        return command;
    }

    @Override
    public void run() {
        int pace = options.http.showsConsole() && options.count == null ? SLOWER_WITH_CONSOLE : 1;
        List<String> uris = new ArrayList<>();
        for (ReaderKind kind : ReaderKinds.ALL) {
            for (ReaderKind.Demo demo : kind.demos()) {
                uris.add(kind.scheme() + ":sim:" + demo.name() + "?name=" + demo.name() + demo.options()
                        + "&simulationInterval=" + demo.secondsPerCard() * pace + "s");
            }
        }
        options.run(new ReaderRoutes(uris, new OutboxOptions()).via("door", "relay:sim:door"), /* realCards= */ false);
    }
}
