package io.cardwire.app.bdx118;

import io.cardwire.app.Failure;
import io.cardwire.app.terminal.ReaderUri;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.serial.PortConfiguration;
import io.cardwire.serial.internal.Options;
import io.cardwire.serial.internal.PortAddress;
import io.cardwire.serial.internal.PortLease;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which reader a command works on. */
final class ReaderOptions {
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

    ReaderLine open() {
        PortAddress address = Failure.checked(() -> ReaderUri.port(port));
        long patience = Failure.checked(() -> Options.duration("--wait", Options.millis("--wait", wait), 0));
        PortConfiguration link = new PortConfiguration();
        if (address instanceof PortAddress.Sim) {
            link.setSimulator(new Bdx118Simulator());
        }
        return ReaderLine.open(PortLease.standalone(address, link), patience);
    }
}
