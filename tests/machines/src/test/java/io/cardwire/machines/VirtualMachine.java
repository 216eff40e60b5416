package io.cardwire.machines;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import io.cardwire.testing.Packages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Debian's kernel in QEMU, with four 16550 UARTs and a USB controller. Its disk outlasts a power cut. */
final class VirtualMachine extends Guest {
    private static final String MACHINE = "qemu-system-x86_64 -machine q35 -accel tcg -m 1G -nodefaults -nic none"
            + " -display none -no-reboot -device qemu-xhci -device virtio-serial -mon chardev=monitor,mode=control"
            + " -device virtserialport,chardev=agent,name=agent -device virtserialport,chardev=received,name=received"
            + " -serial file:console -serial chardev:ttyS1 -serial chardev:ttyS2 -serial null"
            + " -chardev file,id=received,path=received,append=on"
            + " -drive file=disk,format=raw,if=virtio -drive file=package,format=raw,if=virtio,readonly=on";

    private final Path tree = Guests.tree("kernel");
    private final Path folder;
    private final Map<String, Wire> wires = new HashMap<>();
    private Child qemu;

    /** Installs the native package, which starts many times faster than Java under emulation. */
    VirtualMachine(Path folder) throws IOException {
        this.folder = folder;
        Child.succeed("cp", "--sparse=always", tree.resolveSibling("disk").toString(), folder.toString());
        Path deb = Packages.NATIVE.deb();
        Child.succeed(
                "tar",
                "--create",
                "--file=" + folder.resolve("package"),
                "--directory=" + deb.getParent(),
                deb.getFileName().toString());
        boot();
        run("tar --extract --file=/dev/vdb --directory=/mnt; dpkg --install /mnt/*.deb; sync");
    }

    void boot(String... moreOptions) throws IOException {
        List<String> command = new ArrayList<>(List.of(MACHINE.split(" ")));
        for (String name : List.of("monitor", "agent", "ttyS1", "ttyS2")) {
            wires.put(name, new Wire());
            command.addAll(List.of("-chardev", wire(name).chardev(name)));
        }
        command.addAll(List.of(
                "-kernel",
                tree.resolve("vmlinuz").toString(),
                "-initrd",
                tree.resolve("initrd.img").toString()));
        command.addAll(List.of(
                "-append", "root=/dev/vda rw console=ttyS0 quiet mitigations=off fsck.mode=skip cryptomgr.notests"));
        command.addAll(List.of(moreOptions));
        qemu = new Child(new ProcessBuilder(command).directory(folder.toFile()));
        monitor("{\"execute\":\"qmp_capabilities\"}");
        assertThat(wire("agent").readLine()).isEqualTo("ready");
    }

    Wire wire(String name) {
        return wires.get(name);
    }

    private String monitor(String command) throws IOException {
        wire("monitor").write(command + "\n");
        while (true) {
            String reply = wire("monitor").readLine();
            assertThat(reply).doesNotStartWith("{\"error\"");
            if (reply.startsWith("{\"return\"")) {
                return reply;
            }
        }
    }

    /** A command of QEMU's own console, where any reply is a complaint. */
    private void console(String line) throws IOException {
        assertThat(monitor("{\"execute\":\"human-monitor-command\",\"arguments\":{\"command-line\":\"" + line + "\"}}"))
                .isEqualTo("{\"return\": \"\"}");
    }

    /** Plugs in an FT232 adapter, and returns its far end. */
    Wire plugIn(String id, String serialNumber) throws IOException {
        Wire wire = new Wire();
        wires.put(id, wire);
        console("chardev-add " + wire.chardev(id));
        console("device_add usb-serial,id=%1$s,chardev=%1$s,serial=%2$s".formatted(id, serialNumber));
        return wire;
    }

    void unplug(String id) throws IOException {
        console("device_del " + id);
    }

    @Override
    Result attempt(String script) throws IOException {
        wire("agent").write(Base64.getEncoder().encodeToString(script.getBytes(StandardCharsets.UTF_8)) + "\n");
        String[] reply = wire("agent").readLine().split(" ", 2);
        return new Result(
                Integer.parseInt(reply[0]), new String(Base64.getDecoder().decode(reply[1]), StandardCharsets.UTF_8));
    }

    @Override
    Path receivedFile() {
        return folder.resolve("received");
    }

    /** What the guest has not synced is lost. */
    void cutPower() {
        qemu.kill();
    }

    @Override
    public void close() throws IOException {
        cutPower();
        for (Wire wire : wires.values()) {
            wire.close();
        }
        wires.clear();
    }
}
