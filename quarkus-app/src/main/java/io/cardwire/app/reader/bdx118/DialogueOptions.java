package io.cardwire.app.reader.bdx118;

import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.ReaderUri;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.device.internal.Options;
import io.cardwire.serial.PortConfiguration;
import io.cardwire.serial.internal.link.PortAddress;
import io.cardwire.serial.internal.port.PortLease;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which reader a command works on. */
final class DialogueOptions {
    @Parameters(
            index = "0",
            paramLabel = "PORT",
            description = "A device, tcp://HOST:PORT, rfc2217://HOST:PORT or sim.")
    String port = "";

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description = "How long to wait for a card to be taken out that came meanwhile. The default is 20s.")
    String wait = "20s";

    @Option(
            names = "--baud-rate",
            paramLabel = "N",
            description = "The default is 9600, the reader's own. Another is for a converter between the two.")
    @Nullable
    Integer baudRate;

    /** The line settings that were given, as an endpoint's options. */
    Map<String, String> lineOptions() {
        return baudRate == null ? Map.of() : Map.of("baudRate", baudRate.toString());
    }

    ReaderLine open() {
        PortAddress address = Failure.checked(() -> ReaderUri.port(port));
        long patience = Failure.checked(() -> Options.duration("--wait", Options.millis("--wait", wait), 0));
        PortConfiguration link = new PortConfiguration();
        Integer rate = baudRate;
        if (rate != null) {
            link.setBaudRate(Failure.checked(() -> Options.within("--baud-rate", rate, 50, 12_000_000)));
        }
        if (address instanceof PortAddress.Sim) {
            link.setSimulator(new Bdx118Simulator());
        }
        return ReaderLine.open(PortLease.standalone(address, link), patience);
    }
}
