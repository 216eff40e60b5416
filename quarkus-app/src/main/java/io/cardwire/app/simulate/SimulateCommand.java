package io.cardwire.app.simulate;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.app.reader.bdx118.LayoutSource;
import io.cardwire.app.reader.bdx118.SimulatedBdx118;
import io.cardwire.app.reader.chipdrive.SimulatedChipdrive;
import io.cardwire.app.reader.idgetter.SimulatedIdGetter;
import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.Screen;
import io.cardwire.app.terminal.StopSignals;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.card.CardEvent;
import io.cardwire.chipdrive.ChipdriveModel;
import io.cardwire.device.internal.Options;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = {
            "Plays a reader on a TCP port, for other programs to connect to.",
            "Prints the URI that reads it. Cards come on a timer, or by keys from a terminal or a pipe."
        })
public final class SimulateCommand implements Callable<Integer> {
    private enum Device {
        BDX118,
        IDGETTER,
        CHIPDRIVE
    }

    @Parameters(index = "0", paramLabel = "DEVICE", description = "bdx118, idgetter or chipdrive.")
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
    Integer count;

    @Option(
            names = "--cards",
            paramLabel = "FILE",
            description = "JSON lines, as 'read' prints them, in the place of the made-up cards.")
    @Nullable
    Path cardFile;

    @Mixin
    LayoutSource layout = new LayoutSource();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "An IDGetter's output: rs232 (the default), wiegand26, wiegand42 or magSwipe.")
    @Nullable
    String format;

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            description =
                    "How an IDGetter's frame is written: bits (the default), hex, hexFrame, decimal, facilityCard or gpiomon.")
    @Nullable
    String encoding;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "A CHIPDRIVE: extern (the default), micro, extern2, twin, intern or kartenzwerg.")
    @Nullable
    String model;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Supplier<SimulatedReader> readers;
        SimulatedReader reader;
        Long millis;
        try {
            readers = readers();
            reader = readers.get();
            millis =
                    interval == null ? null : Options.duration("--interval", Options.millis("--interval", interval), 0);
            Options.within("--count", requireNonNullElse(count, 1), 1, Integer.MAX_VALUE);
        } catch (IllegalArgumentException e) {
            throw Failure.wrongUsage(String.valueOf(e.getMessage()));
        }
        List<CardEvent> cards = cardFile == null
                ? reader.samples()
                : CardFile.read(cardFile, card -> readers.get().insert(card));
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

    private Supplier<SimulatedReader> readers() {
        Device chosen = Options.choice("DEVICE", device, Device.class);
        onlyFor(Device.BDX118, chosen, layout.isGiven(), "--preset and --from are");
        onlyFor(Device.IDGETTER, chosen, format != null || encoding != null, "--format and --encoding are");
        onlyFor(Device.CHIPDRIVE, chosen, model != null, "--model is");
        Bdx118Layout held = requireNonNullElse(layout.layout(), Bdx118Layout.factory());
        return () -> switch (chosen) {
            case BDX118 -> new SimulatedBdx118(held);
            case IDGETTER ->
                new SimulatedIdGetter(
                        Options.choice("--format", requireNonNullElse(format, "rs232"), IdGetterFormat.class),
                        Options.choice("--encoding", requireNonNullElse(encoding, "bits"), IdGetterEncoding.class));
            case CHIPDRIVE ->
                new SimulatedChipdrive(
                        Options.choice("--model", requireNonNullElse(model, "extern"), ChipdriveModel.class));
        };
    }

    private static void onlyFor(Device owner, Device chosen, boolean given, String options) {
        if (given && owner != chosen) {
            throw Failure.wrongUsage(
                    options + " for " + Options.spelling(owner) + ", not for " + Options.spelling(chosen));
        }
    }
}
