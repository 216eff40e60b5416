package io.cardwire.acceptance;

import io.cardwire.card.CardEvent;
import io.cardwire.chipdrive.ChipdriveSimulator;
import java.io.IOException;

/** {@code cardwire desk} on a free port, with a simulated CHIPDRIVE on a pseudo-terminal. */
final class Desk implements AutoCloseable {
    final ChipdriveSimulator terminal = new ChipdriveSimulator();
    final Cable cable = new Cable(terminal);
    final Cardwire program;
    final StatusClient server;

    /** @param options of the reader, each behind an ampersand */
    Desk(String origin, String options) throws IOException {
        this(origin, options, 0);
    }

    Desk(String origin, String options, int port) throws IOException {
        String reader = "chipdrive:" + cable.port() + "?trustStore=builtin:simulator&pollInterval=20" + options;
        program = Cardwire.start(
                "desk", "--origin", origin, "--origin=http://localhost:3000", "--http-port=" + port, reader);
        server = new StatusClient(program);
    }

    void insert(CardEvent card) {
        terminal.insert(card);
    }

    @Override
    public void close() {
        program.close();
        cable.close();
    }
}
