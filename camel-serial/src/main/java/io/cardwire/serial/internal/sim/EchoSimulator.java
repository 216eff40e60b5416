package io.cardwire.serial.internal.sim;

import io.cardwire.serial.DeviceSimulator;

/** A loopback plug: sends back what it receives. */
public final class EchoSimulator extends DeviceSimulator {
    @Override
    protected void receive(byte[] fromHost) {
        send(fromHost);
    }
}
