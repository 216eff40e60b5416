package io.cardwire.acceptance;

import io.cardwire.testing.Child;
import io.cardwire.testing.TcpPorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's serial device server, offering one device on a loopback port. */
final class Ser2net extends Child {
    private final String address;

    private Ser2net(ProcessBuilder command, String address) throws IOException {
        super(command);
        this.address = address;
    }

    /** Serves the device as {@code tcp} or {@code rfc2217}. The product connects by itself once it listens. */
    static Ser2net serve(String scheme, Path device, Path folder) throws IOException {
        int port = TcpPorts.free();
        Path configuration = Files.writeString(folder.resolve("ser2net-" + port + ".yaml"), """
                connection: &reader
                  accepter: %stcp,127.0.0.1,%d
                  connector: serialdev(nouucplock),%s,9600n81,local
                """.formatted(
                        scheme.equals("rfc2217") ? "telnet(rfc2217)," : "", port, device));
        return new Ser2net(
                new ProcessBuilder("/usr/sbin/ser2net", "-n", "-c", configuration.toString()),
                scheme + "://127.0.0.1:" + port);
    }

    /** The PORT part of an endpoint URI. */
    String address() {
        return address;
    }

    /** Waits until it has opened the device, which it does for a client. */
    void awaitHolding(Path device) {
        awaitThat("opening " + device, () -> Descriptors.of(this).contains(device.toString()));
    }
}
