package io.cardwire.serial.reader;

import io.cardwire.card.CardEvent;
import io.cardwire.card.camel.CardSource;
import io.cardwire.card.rules.ReaderOptions;
import io.cardwire.device.Sink;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.endpoint.PortSource;
import io.cardwire.serial.port.Port;

/** A reader on a serial port. On {@code sim} without a simulator bean, it is shown made-up cards. */
public abstract class PortCardSource extends PortSource<CardEvent.Builder> implements CardSource {
    /** 0 if no cards are to be shown. */
    private final long interval;

    protected PortCardSource(EndpointPort port, ReaderOptions options) {
        super(port);
        interval = port.options().getSimulator() == null ? options.getSimulationInterval() : 0;
    }

    /** Starts giving the reader's events to the sink, until the result is run. */
    protected abstract Runnable subscribe(Port port, Sink<CardEvent.Builder> sink);

    @Override
    protected final Runnable attach(Port port, Sink<CardEvent.Builder> sink) {
        Runnable detach = subscribe(port, sink);
        if (interval > 0 && port.simulator() instanceof CardSimulator simulator) {
            port.shared(SamplePlayer.class, () -> new SamplePlayer(simulator, interval));
        }
        return detach;
    }
}
