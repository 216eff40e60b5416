package io.cardwire.app.reader.idgetter;

import io.cardwire.app.shell.ReaderUri;
import io.cardwire.app.simulate.Simulation;
import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.idgetter.tool.Wire;

record SimulatedIdGetter(Wire wire, IdGetterSimulator simulator) implements Simulation {
    @Override
    public String uri(String port) {
        return ReaderUri.of("idgetter", port, wire.options());
    }
}
