package io.cardwire.serial.internal;

import io.cardwire.serial.DeviceSimulator;
import io.cardwire.serial.PortConfiguration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the kind of link for an address. */
public final class LinkOpeners {
    private LinkOpeners() {}

    /** Each scheme has its own simulated ports, as each has its own kind of simulator. */
    public static LinkOpener of(
            PortAddress address, PortConfiguration options, String scheme, Supplier<DeviceSimulator> simulators) {
        long connectTimeout = options.getConnectTimeout();
        long deadPeerTimeout = options.getDeadPeerTimeout();
        if (address instanceof PortAddress.Device device) {
            return new Opener(
                    Path.of(device.path()).toAbsolutePath().normalize().toString(),
                    address,
                    settings -> DeviceLink.open(device.path(), settings));
        }
        if (address instanceof PortAddress.Tcp tcp) {
            return new Opener(
                    tcp.toString().toLowerCase(Locale.ROOT),
                    address,
                    settings ->
                            new TcpLink(TcpConnection.open(tcp.host(), tcp.port(), connectTimeout, deadPeerTimeout)));
        }
        if (address instanceof PortAddress.Rfc2217 server) {
            return new Opener(
                    server.toString().toLowerCase(Locale.ROOT),
                    address,
                    settings -> Rfc2217Link.open(server, settings, connectTimeout, deadPeerTimeout));
        }
        DeviceSimulator bean = options.getSimulator();
        return bean == null
                ? new SimOpener(scheme + ":" + address, address, simulators)
                : new SimOpener(cableOf(bean).id(), address, () -> bean);
    }

    private static SimulatedCable cableOf(CableEnd device) {
        return device.cable();
    }

    private interface Attempt {
        Link open(LineSettings settings) throws IOException;
    }

    private record Opener(String key, PortAddress address, Attempt attempt) implements LinkOpener {
        @Override
        public Link open(LineSettings settings) throws IOException {
            return attempt.open(settings);
        }
    }

    /** Makes its simulator on first use, so that only the opener that a port keeps ever makes one. */
    private static final class SimOpener implements LinkOpener {
        private final String key;
        private final PortAddress address;
        private final Supplier<DeviceSimulator> factory;
        private @Nullable DeviceSimulator simulator;

        SimOpener(String key, PortAddress address, Supplier<DeviceSimulator> factory) {
            this.key = key;
            this.address = address;
            this.factory = factory;
        }

        @Override
        public String key() {
            return key;
        }

        @Override
        public PortAddress address() {
            return address;
        }

        @Override
        public synchronized DeviceSimulator simulator() {
            if (simulator == null) {
                simulator = factory.get();
            }
            return simulator;
        }

        @Override
        public Link open(LineSettings settings) throws IOException {
            return cableOf(simulator()).connect(settings);
        }
    }
}
