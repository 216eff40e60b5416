package io.cardwire.serial.endpoint;

import io.cardwire.device.DeviceEndpoint;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.link.SimulatedDevice;
import io.cardwire.serial.port.LinkOpeners;
import io.cardwire.serial.port.PortLease;
import java.util.function.Supplier;

/** The port that an endpoint names, with the endpoint's line settings. Making one opens nothing. */
public record EndpointPort(DeviceEndpoint endpoint, PortConfiguration options, LinkOpener opener) {
    /**
     * @param simulators plays {@code sim} when no simulator bean is given; a port keeps that of its first user
     * @throws IllegalArgumentException if the endpoint's path is no port
     */
    public static EndpointPort of(
            DeviceEndpoint endpoint, PortConfiguration options, Supplier<? extends SimulatedDevice> simulators) {
        PortAddress address = PortAddress.parse(endpoint.portName());
        return new EndpointPort(
                endpoint,
                options,
                LinkOpeners.of(address, options, endpoint.getClass().getName(), simulators));
    }

    public PortAddress address() {
        return opener.address();
    }

    /** Fails if the port is in use with other line settings. */
    public PortLease lease() {
        return PortLease.shared(endpoint.getCamelContext(), opener, options);
    }
}
