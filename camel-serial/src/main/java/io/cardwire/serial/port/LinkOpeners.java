package io.cardwire.serial.port;

import io.cardwire.serial.internal.library.DeviceLink;
import io.cardwire.serial.internal.rfc2217.Rfc2217Link;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.link.SimulatedDevice;
import io.cardwire.serial.link.TcpConnection;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;

/** Chooses the kind of link for an address. */
public final class LinkOpeners {
    private LinkOpeners() {}

    /** Each scheme has its own simulated ports, as each has its own kind of simulator. */
    public static LinkOpener of(
            PortAddress address,
            PortConfiguration options,
            String scheme,
            Supplier<? extends SimulatedDevice> simulators) {
        long connectTimeout = options.getConnectTimeout();
        long deadPeerTimeout = options.getDeadPeerTimeout();
        if (address instanceof PortAddress.Sim) {
            SimulatedDevice bean = options.getSimulator();
            SimulatedDevice device = bean == null ? simulators.get() : bean;
            // All endpoints that name the same bean share one port.
            return new LinkOpener(
                    bean == null ? scheme + ":" + address : bean.cableId(), address, device, device::connectHost);
        }
        if (address instanceof PortAddress.Local device) {
            String key = Path.of(device.path()).toAbsolutePath().normalize().toString();
            return new LinkOpener(key, address, null, settings -> DeviceLink.open(device.path(), settings));
        }
        LinkOpener.Attempt connect = settings -> address instanceof PortAddress.Tcp tcp
                ? TcpConnection.open(tcp.host(), tcp.port(), connectTimeout, deadPeerTimeout)
                : Rfc2217Link.open((PortAddress.Rfc2217) address, settings, connectTimeout, deadPeerTimeout);
        return new LinkOpener(address.toString().toLowerCase(Locale.ROOT), address, null, connect);
    }
}
