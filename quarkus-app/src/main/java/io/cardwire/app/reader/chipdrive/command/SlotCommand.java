package io.cardwire.app.reader.chipdrive.command;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.app.probe.ToolPort;
import io.cardwire.app.shell.Failure;
import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Options;
import io.cardwire.serial.DeviceSimulator;
import io.cardwire.serial.link.Parity;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.port.PortLease;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that works on one slot. */
abstract class SlotCommand implements Callable<Integer> {
    private static final long POLL_MILLIS = 100;

    @Mixin
    ToolPort port = new ToolPort();

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "extern, micro, extern2, twin, intern or kartenzwerg. By default the terminal is asked.")
    @Nullable
    String model;

    @Option(names = "--slot", paramLabel = "N", description = "1, or 2 on a twin.")
    int slot = 1;

    @Option(names = "--parity", paramLabel = "PARITY", description = "none, even or odd. The default is the model's.")
    @Nullable
    String parity;

    @Option(
            names = "--memory-type",
            paramLabel = "TYPE",
            description = "i2cShort, i2cLong, twoWire or threeWire. Writing an I2C card needs it.")
    @Nullable
    String memoryType;

    @Option(
            names = "--memory-size",
            paramLabel = "BYTES",
            description = "The size of a memory card that has no header.")
    @Nullable
    Integer memorySize;

    @Option(names = "--wait", paramLabel = "TIME", description = "How long to wait for a card. The default is 10s.")
    String wait = "10s";

    interface Job {
        void run(SlotOperations drive) throws IOException, InterruptedException;
    }

    /** As {@link #withTerminal}, once a card is in. */
    int withCard(Supplier<SimulatedCard> sample, Job job) throws InterruptedException {
        long patience = TimeUnit.MILLISECONDS.toNanos(Failure.checked(() -> Options.millis("--wait", wait)));
        return withTerminal(sample, drive -> {
            long start = System.nanoTime();
            while (!drive.hasCard() && System.nanoTime() - start < patience) {
                Thread.sleep(POLL_MILLIS);
            }
            job.run(drive);
        });
    }

    /** @param sample the card that the port {@code sim} holds */
    int withTerminal(Supplier<SimulatedCard> sample, Job job) throws InterruptedException {
        TerminalOptions terminal = Failure.checked(this::terminalOptions);
        String typeName = memoryType;
        MemoryType type = typeName == null
                ? null
                : Failure.checked(() -> Options.choice("--memory-type", typeName, MemoryType.class));
        Supplier<DeviceSimulator> simulated = () -> {
            ChipdriveSimulator simulator =
                    new ChipdriveSimulator(requireNonNullElse(terminal.model(), ChipdriveModel.TWIN));
            simulator.insert(slot, sample.get());
            return simulator;
        };
        try (PortLease lease = port.lease(new PortConfiguration(), simulated)) {
            job.run(new SlotOperations(lease.port(), terminal, slot, type, memorySize));
        } catch (IOException e) {
            throw Failure.of(String.valueOf(e.getMessage())); // the message that names the port, not its cause's
        }
        if (System.out.checkError()) {
            throw Failure.of("cannot write to standard output");
        }
        return 0;
    }

    static SimulatedCard sampleEid() {
        return SimulatedCard.eid(SampleCards.eids().get(0));
    }

    boolean isSimulated() {
        return port.address() instanceof PortAddress.Sim;
    }

    private TerminalOptions terminalOptions() {
        Options.within("--slot", slot, 1, 2);
        SlotOperations.checkMemorySize("--memory-size", memorySize);
        Parity chosen = parity == null ? null : Options.choice("--parity", parity, Parity.class);
        return new TerminalOptions(
                model == null ? null : Options.choice("--model", model, ChipdriveModel.class),
                line -> chosen == null ? line : line.withParity(chosen),
                TerminalOptions.USUAL_REPLY_MILLIS);
    }
}
