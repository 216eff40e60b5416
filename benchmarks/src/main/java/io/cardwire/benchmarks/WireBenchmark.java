package io.cardwire.benchmarks;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.internal.eid.EidReader;
import io.cardwire.card.apps.internal.sim.EidApplet;
import io.cardwire.chipdrive.ChipdriveModel;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.ReadMode;
import io.cardwire.chipdrive.internal.SlotReader;
import io.cardwire.chipdrive.internal.memory.MemoryOptions;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.chipdrive.internal.terminal.Terminal;
import io.cardwire.chipdrive.internal.terminal.TerminalOptions;
import io.cardwire.serial.PortConfiguration;
import io.cardwire.serial.internal.link.PortAddress;
import io.cardwire.serial.internal.port.PortLease;
import io.cardwire.testing.Pty;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** Counts the bytes, both ways, that reading an eID puts on a CHIPDRIVE's line. At 9600 baud they are the time. */
public final class WireBenchmark {
    private static final double TARGET = 1.5;
    private static final double MILLIS_PER_BYTE = 12 / 9.6;

    private WireBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        boolean met = true;
        for (CardEvent card : SampleCards.eids()) {
            int files = sizeOf(card, "4031") + sizeOf(card, "4033");
            long eid = bytesToRead(card, ReadMode.EID);
            long auto = bytesToRead(card, ReadMode.AUTO);
            System.out.printf(
                    Locale.ROOT,
                    "eID files of %d bytes: read=eid takes %d (%.2f times, %.0f ms), read=auto %d (%.2f times)%n",
                    files,
                    eid,
                    (double) eid / files,
                    eid * MILLIS_PER_BYTE,
                    auto,
                    (double) auto / files);
            met &= eid <= TARGET * files;
        }
        System.exit(met ? 0 : 1);
    }

    private static int sizeOf(CardEvent card, String file) {
        EidApplet applet = EidApplet.of(card);
        applet.process(new CommandAPDU(0x00, 0xA4, 0x08, 0x0C, HexFormat.of().parseHex("3F00DF01" + file)));
        ResponseAPDU tooMuch = applet.process(new CommandAPDU(0x00, 0xB0, 0, 0, 256));
        return tooMuch.getSW1() == 0x6C ? tooMuch.getSW2() : tooMuch.getNr();
    }

    /** All from the status query before the activation to the deactivation. */
    private static long bytesToRead(CardEvent card, ReadMode mode) throws IOException {
        ChipdriveSimulator terminal = new ChipdriveSimulator();
        terminal.insert(card);
        AtomicLong count = new AtomicLong();
        try (Pty pty = new Pty();
                PortLease lease =
                        PortLease.standalone(PortAddress.parse(pty.path().toString()), new PortConfiguration())) {
            Thread device = new Thread(() -> serve(terminal, pty, count));
            device.setDaemon(true);
            device.start();
            Slot slot = Terminal.of(
                            lease.port(),
                            new TerminalOptions(
                                    ChipdriveModel.EXTERN,
                                    ofModel -> lease.port().settings(),
                                    600))
                    .slot(1);
            slot.inTurn(slot::status); // reaching the terminal is no part of a read
            count.set(0);
            CardEvent read = new SlotReader(mode, new MemoryOptions(null, null), new EidReader(null, false))
                    .read(slot)
                    .build();
            if (!Objects.equals(read.eid(), card.eid())) {
                throw new IllegalStateException("the card was misread");
            }
            return count.get();
        }
    }

    private static void serve(ChipdriveSimulator terminal, Pty pty, AtomicLong count) {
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
