package io.cardwire.chipdrive;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.port.LinkOpeners;
import io.cardwire.serial.port.PortLease;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/** A slot on a simulated terminal, without Camel, with a record of the commands that were sent. */
final class Bench implements AutoCloseable {
    private static final HexFormat SPACED = HexFormat.ofDelimiter(" ").withUpperCase();

    static final DoubleConsumer NONE = done -> {};

    final ChipdriveSimulator terminal;
    final Slot slot;
    final List<String> sent = new CopyOnWriteArrayList<>();
    /** Told each command before the terminal gets it. */
    volatile java.util.function.Consumer<String> beforeSend = command -> {};

    /** Run each time the port is opened. */
    volatile Runnable onOpen = () -> {};

    volatile boolean refusesOddParity;
    private final PortLease lease;
    private final TerminalOptions terminalOptions;

    Bench(SimulatedCard card) {
        this(ChipdriveModel.EXTERN, card);
    }

    Bench(ChipdriveModel model, SimulatedCard card) {
        this(model, card, 250);
    }

    Bench(ChipdriveModel model, SimulatedCard card, long replyTimeout) {
        terminal = new ChipdriveSimulator(model);
        terminal.insert(card);
        PortConfiguration options = new PortConfiguration();
        options.setSimulator(terminal);
        LinkOpener simulated = LinkOpeners.of(PortAddress.parse("sim"), options, "bench", () -> terminal);
        lease = PortLease.standalone(
                new LinkOpener("bench", new PortAddress.Local("bench"), null, settings -> {
                    onOpen.run();
                    return recording(simulated.open(settings));
                }),
                options);
        terminalOptions = new TerminalOptions(null, UnaryOperator.identity(), replyTimeout);
        slot = drive().slot();
    }

    private Link recording(Link link) {
        return (Link) java.lang.reflect.Proxy.newProxyInstance(
                Link.class.getClassLoader(), new Class<?>[] {Link.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("write")) {
                        sent.add(SPACED.formatHex((byte[]) arguments[0]));
                        beforeSend.accept(sent.get(sent.size() - 1));
                    } else if (method.getName().equals("configure")) {
                        sent.add(arguments[0].toString());
                        if (refusesOddParity && arguments[0].toString().contains("parity=odd")) {
                            throw new IOException("no odd parity");
                        }
                    }
                    try {
                        return method.invoke(link, arguments);
                    } catch (java.lang.reflect.InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    SlotOperations drive() {
        return drive(null, null);
    }

    SlotOperations drive(MemoryType type, Integer size) {
        return new SlotOperations(lease.port(), terminalOptions, 1, type, size);
    }

    CardEvent read(CardChoice.Mode mode) throws IOException {
        return drive().readCard(new CardChoice(mode, EidReader.PLAIN)).build();
    }

    /** Commands that carry bytes to be written to a memory card. */
    List<String> writes() {
        return sent.stream().filter(command -> command.startsWith("4")).toList();
    }

    @Override
    public void close() {
        lease.close();
    }
}
