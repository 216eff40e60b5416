package io.cardwire.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A made-up /sys and /dev, laid out as Linux does. */
record SystemTree(Path root) {
    /** An FTDI adapter in a USB socket; the device is a link to {@code node}. Returns its by-path name. */
    Path usb(String name, int socket, String serial, String byId, Path node) throws IOException {
        Path adapter = Files.createDirectories(root.resolve("sys/devices/pci0/usb1/1-" + socket));
        Files.writeString(adapter.resolve("idVendor"), "0403\n");
        Files.writeString(adapter.resolve("idProduct"), "6001\n");
        Files.writeString(adapter.resolve("manufacturer"), "FTDI\n");
        Files.writeString(adapter.resolve("product"), "FT232R USB UART\n");
        if (serial != null) {
            Files.writeString(adapter.resolve("serial"), serial + "\n");
        }
        terminal(name, driven(adapter.resolve("1-" + socket + ":1.0/" + name), "ftdi_sio"));
        link("dev/" + name, node);
        if (byId != null) {
            link("dev/serial/by-id/" + byId, Path.of("../../" + name));
        }
        return link("dev/serial/by-path/pci-0-usb-0:" + socket + ":1.0-port0", Path.of("../../" + name));
    }

    /** @param type 0 where the kernel found no chip */
    void builtIn(String name, int type) throws IOException {
        Path chip = driven(root.resolve("sys/devices/pnp0/" + name), "serial");
        Path port = driven(driven(chip.resolve("0"), "ctrl").resolve("0.0"), "port");
        Files.writeString(terminal(name, port).resolve("type"), type + "\n");
    }

    void console(String name) throws IOException {
        Files.createDirectories(root.resolve("sys/class/tty/" + name));
    }

    String option() {
        return "--system-root=" + root;
    }

    private Path driven(Path hardware, String driver) throws IOException {
        link(hardware.resolve("driver").toString(), Files.createDirectories(root.resolve("sys/drivers/" + driver)));
        return hardware;
    }

    private Path terminal(String name, Path hardware) throws IOException {
        Path terminal = Files.createDirectories(hardware.resolve("tty/" + name));
        link(terminal.resolve("device").toString(), Path.of("../.."));
        link("sys/class/tty/" + name, terminal);
        return terminal;
    }

    private Path link(String name, Path target) throws IOException {
        Path link = root.resolve(name);
        Files.createDirectories(link.getParent());
        return Files.createSymbolicLink(link, target);
    }
}
