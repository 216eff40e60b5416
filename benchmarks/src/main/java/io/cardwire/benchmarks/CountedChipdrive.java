package io.cardwire.benchmarks;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.port.PortLease;
import io.cardwire.testing.Pty;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** A CHIPDRIVE on a pseudo-terminal. A read counts from the status query before the activation to the deactivation. */
final class CountedChipdrive implements CountedReader {
    private final ChipdriveSimulator terminal = new ChipdriveSimulator();
    private final AtomicLong count = new AtomicLong();
    private final Pty pty = new Pty();
    private final PortLease lease =
            PortLease.standalone(PortAddress.parse(pty.path().toString()), new PortConfiguration());
    private final SlotOperations drive = new SlotOperations(
            lease.port(),
            new TerminalOptions(ChipdriveModel.EXTERN, ofModel -> lease.port().settings(), 600),
            1,
            null,
            null);

    CountedChipdrive() {
        Thread device = new Thread(this::serve);
        device.setDaemon(true);
        device.start();
    }

    @Override
    public void insert(String atr, Function<CommandAPDU, ResponseAPDU> card) throws IOException {
        terminal.insert(SimulatedCard.processor(atr, card));
        drive.hasCard(); // noticing the card is no part of a read
        count.set(0);
    }

    @Override
    public CardEvent read(CardChoice choice) throws IOException {
        return drive.readCard(choice).build();
    }

    @Override
    public void withCard(CardWork work) throws IOException {
        drive.slot().withCard(() -> {
            work.run(drive.slot().reset()::transmit);
            return true;
        });
    }

    @Override
    public long bytes() {
        return count.get();
    }

    private void serve() {
        InputStream in = new FilterInputStream(pty.input()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int received = super.read(into, offset, length);
                count.addAndGet(Math.max(0, received));
                return received;
            }
        };
        OutputStream out = new FilterOutputStream(pty.output()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                count.addAndGet(length);
                out.write(bytes, offset, length);
            }
        };
        try {
            terminal.serve(in, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
