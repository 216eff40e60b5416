package io.cardwire.app.simulate;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.ReaderArguments;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.StopSignals;
import io.cardwire.card.CardEvent;
import io.cardwire.device.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = {
            "Plays a reader on a TCP port, for other programs to connect to.",
            "Prints the URI that reads it. Cards come on a timer, or by keys from a terminal or a pipe."
        })
public final class SimulateCommand implements Callable<Integer>, IModelTransformer {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "DEVICE", description = "One of ${COMPLETION-CANDIDATES}.")
    String device = "";

    @Option(
            names = "--listen",
            required = true,
            paramLabel = "HOST:PORT",
            description = "Where to listen. A bare port is on 127.0.0.1, and port 0 picks a free one.")
    String listen = "";

    @Option(
            names = "--interval",
            paramLabel = "TIME",
            description = "The time between cards; 0 for keys alone. The default is 3s, until a key is pressed.")
    @Nullable
    String interval;

    @Option(names = "--count", paramLabel = "N", description = "Stops after N cards.")
    @Nullable
    Long count;

    @Option(
            names = "--cards",
            paramLabel = "FILE",
            description = "JSON lines, as 'read' prints them, in the place of the made-up cards.")
    @Nullable
    Path cardFile;

    private final Map<String, Supplier<Simulation>> kinds;

    /** @param kinds by scheme; the picocli options that each declares become options of this command */
    public SimulateCommand(Map<String, Supplier<Simulation>> kinds) {
        this.kinds = kinds;
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
        ReaderArguments.offer(command, "DEVICE", kinds.keySet());
        ReaderArguments.addOptions(command, kinds);
        return command;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Supplier<Simulation> readers =
                Objects.requireNonNull(kinds.get(ReaderArguments.namedReader(spec, "DEVICE", device, kinds.keySet())));
        Simulation reader = Failure.checked(readers);
        String time = interval;
        Long millis = time == null
                ? null
                : Failure.checked(() -> Options.duration("--interval", Options.millis("--interval", time), 0));
        Failure.requirePositive("--count", count);
        List<CardEvent> cards = cardFile == null
                ? reader.samples()
                : CardFile.read(cardFile, card -> readers.get().simulator().insert(card));
        try (DeviceServer server = DeviceServer.bind(listen, reader)) {
            Player player = new Player(reader, server, cards, millis, count == null ? Long.MAX_VALUE : count);
            StopSignals.handle(player::stop);
            Keyboard keyboard = Keyboard.listen(player::pressed);
            try (keyboard) {
                Screen.ERR.println("Listening. Give this URI to 'cardwire read', in quotes:");
                Screen.OUT.println(reader.uri(server.port()));
                player.listKeys();
                server.start();
                player.play();
            }
        }
        return 0;
    }
}
