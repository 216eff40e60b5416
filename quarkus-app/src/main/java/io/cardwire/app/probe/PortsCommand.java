package io.cardwire.app.probe;

import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ports", description = "Lists the serial ports and the PC/SC readers, without opening them.")
public final class PortsCommand implements Runnable {
    @Option(names = "--json", description = "One JSON line for each port.")
    boolean json;

    @Mixin
    SystemPorts system = new SystemPorts();

    private final Function<Path, List<PortInfo>> others;

    public PortsCommand(Function<Path, List<PortInfo>> others) {
        this.others = others;
    }

    @Override
    public void run() {
        List<PortInfo> ports = new ArrayList<>(system.list());
        ports.addAll(others.apply(system.root));
        for (PortInfo port : ports) {
            if (json) {
                Screen.OUT.println(port.toJson());
            } else {
                print(port);
            }
        }
        if (ports.isEmpty()) {
            Screen.ERR.println("No serial ports. Plug the adapter in and see whether 'sudo dmesg' names it; a container"
                    + " needs --device. Without hardware, try 'cardwire detect sim'.");
        }
    }

    private static void print(PortInfo port) {
        Screen.OUT.println(Screen.OUT.styled(Style.STRONG, Screen.harmless(port.path())));
        detail("device", port.path().equals(port.device()) ? null : port.device());
        PortInfo.Usb usb = port.usb();
        if (usb != null) {
            detail(
                    "usb",
                    Stream.of(usb.vendorId() + ":" + usb.productId(), usb.vendor(), usb.product())
                            .filter(Objects::nonNull)
                            .collect(Collectors.joining(" ")));
            detail("serial", usb.serial());
        }
        detail("driver", port.driver());
        if (port.path().equals(port.byPath())) {
            detail("note", "this name belongs to the socket, so keep the adapter in it");
        }
        String problem = port.problem();
        Screen.OUT.println("  access  "
                + (problem == null
                        ? Screen.OUT.styled(Style.GOOD, "this user may open it")
                        : Screen.OUT.styled(Style.BAD, Screen.harmless(problem))));
    }

    private static void detail(String label, @Nullable String value) {
        if (value != null) {
            Screen.OUT.println(String.format(Locale.ROOT, "  %-8s%s", label, Screen.harmless(value)));
        }
    }
}
