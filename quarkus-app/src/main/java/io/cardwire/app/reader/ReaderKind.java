package io.cardwire.app.reader;

import io.cardwire.app.convert.Format;
import io.cardwire.app.probe.PortInfo;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.simulate.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that the program knows of one kind of reader.
 *
 * @param scheme that of its Camel component
 * @param tools null for a reader without a serial port; new at each call, as picocli writes options' values into them
 * @param otherPorts for {@code ports}: its readers that are on no serial port, given the folder that holds sys
 */
public record ReaderKind(
        String scheme, List<Demo> demos, @Nullable Supplier<Tools> tools, Function<Path, List<PortInfo>> otherPorts) {
    /**
     * A simulated reader in {@code cardwire demo}.
     *
     * @param options further endpoint options, each behind an {@code &}
     * @param description what it is, for the command's help
     */
    public record Demo(String name, String options, int secondsPerCard, String description) {}

    /**
     * @param command a picocli command of its own
     * @param probe for {@code detect} and {@code trace}
     * @param simulation for {@code simulate}
     * @param formats for {@code decode} and {@code encode}
     */
    public record Tools(
            Class<?> command, ReaderProbe probe, Supplier<Simulation> simulation, Supplier<List<Format>> formats) {}
}
