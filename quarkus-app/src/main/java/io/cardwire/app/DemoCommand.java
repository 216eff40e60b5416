package io.cardwire.app;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = {
            "Reads made-up cards from simulated readers; needs no hardware.",
            "Prints each event as a line of JSON: 'lobby' is a BDX118 as it leaves the factory, and 'gate' one that is"
                    + " set up to send checksums and what a door needs. 'turnstile' is an IDGetter on RS232, and 'door' one on Wiegand 26."
                    + " 'kiosk' is a CHIPDRIVE with an eID, a SIS card and a purse."
        })
final class DemoCommand implements Runnable {
    private static final List<String> READERS = List.of(
            "bdx118:sim:lobby?name=lobby&simulationInterval=2s",
            "bdx118:sim:gate?name=gate&simulationInterval=3s&layout=apply"
                    + "&fields=cardNumber,validFrom,validUntil,name,givenNames"
                    + "&fieldId=true&length=true&checksum=crc16",
            "idgetter:sim:turnstile?name=turnstile&simulationInterval=3s",
            "idgetter:sim:door?name=door&simulationInterval=4s&format=wiegand26",
            "chipdrive:sim:kiosk?name=kiosk&simulationInterval=3s");

    @Mixin
    RouteOptions options = new RouteOptions();

    @Override
    public void run() {
        options.run(new ReaderRoutes(READERS));
    }
}
