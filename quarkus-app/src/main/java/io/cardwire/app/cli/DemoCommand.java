package io.cardwire.app.cli;

import io.cardwire.app.engine.ReaderRoutes;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = {
            "Reads made-up cards from simulated readers; needs no hardware.",
            "Prints each event as a line of JSON: 'lobby' is a BDX118 as it leaves the factory, and 'gate' one that is"
                    + " set up to send checksums and what a door needs. 'turnstile' is an IDGetter on RS232, and 'door' one on Wiegand 26."
                    + " 'kiosk' is a CHIPDRIVE with an eID, a SIS card and a purse, and 'canteen' one that acts as a Balance Reader.",
            "With --http-port, the console has buttons that insert a card or cause a fault."
        })
final class DemoCommand implements Runnable {
    /** Leaves the console's feed calm enough to see what a button did. */
    private static final int SLOWER_WITH_CONSOLE = 10;

    private record Reader(String uri, int secondsPerCard) {}

    private static final List<Reader> READERS = List.of(
            new Reader("bdx118:sim:lobby?name=lobby", 2),
            new Reader(
                    "bdx118:sim:gate?name=gate&layout=apply&fields=cardNumber,validFrom,validUntil,name,givenNames"
                            + "&fieldId=true&length=true&checksum=crc16",
                    3),
            new Reader("idgetter:sim:turnstile?name=turnstile", 3),
            new Reader("idgetter:sim:door?name=door&format=wiegand26", 4),
            new Reader("chipdrive:sim:kiosk?name=kiosk", 3),
            new Reader("chipdrive:sim:canteen?name=canteen&read=balance", 5));

    @Mixin
    RouteOptions options = new RouteOptions();

    @Override
    public void run() {
        int pace = options.http.showsConsole() && options.count == null ? SLOWER_WITH_CONSOLE : 1;
        options.runDemo(new ReaderRoutes(READERS.stream()
                .map(reader -> reader.uri() + "&simulationInterval=" + reader.secondsPerCard() * pace + "s")
                .toList()));
    }
}
