package io.cardwire.chipdrive.internal.apps;

import io.cardwire.chipdrive.internal.chip.Applet;
import io.cardwire.chipdrive.internal.chip.ProcessorChip;
import io.cardwire.chipdrive.internal.chip.ProcessorChips;
import io.cardwire.chipdrive.internal.iso7816.ApduTransport;
import io.cardwire.chipdrive.internal.iso7816.Atr;
import io.cardwire.chipdrive.internal.iso7816.CardLine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** A channel to a simulated card, which notes what passes. */
public final class AppletChannel extends CardChannel {
    /** In hex. */
    public final List<String> commands = new ArrayList<>();

    private final Link link;
    private int wireBytes;

    /** What carries an APDU. */
    public interface Link {
        byte[] transmit(byte[] apdu) throws IOException;
    }

    public AppletChannel(Link link) {
        this.link = link;
    }

    /** Through the protocol that the ATR names. */
    public AppletChannel(String atr, Applet applet) throws IOException {
        ProcessorChip chip = ProcessorChips.of(hex(atr), applet);
        Deque<Integer> pending = new ArrayDeque<>();
        CardLine line = new CardLine() {
            @Override
            public void send(byte[] burst) {
                byte[] reply = chip.receive(burst);
                wireBytes += 4 + burst.length + reply.length;
                for (byte b : reply) {
                    pending.add(b & 0xFF);
                }
            }

            @Override
            public int receive(long timeoutMillis) {
                return pending.isEmpty() ? SILENCE : pending.remove();
            }
        };
        link = ApduTransport.open(Atr.parse(chip.reset()), line, null)::transmit;
    }

    /** With no protocol in between, so that 6Cxx and 61xx reach the caller. */
    public static AppletChannel direct(Applet applet) {
        return new AppletChannel(apdu -> applet.process(new CommandAPDU(apdu)).getBytes());
    }

    public static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    /** Both ways, with the terminal's four bytes before each burst. */
    public int wireBytes() {
        return wireBytes;
    }

    @Override
    public ResponseAPDU transmit(CommandAPDU command) throws CardException {
        commands.add(HexFormat.of().withUpperCase().formatHex(command.getBytes()));
        try {
            return new ResponseAPDU(link.transmit(command.getBytes()));
        } catch (IOException e) {
            throw new CardException(e);
        }
    }

    @Override
    public int transmit(ByteBuffer command, ByteBuffer response) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Card getCard() {
        throw new UnsupportedOperationException();
    }

    @Override
    public int getChannelNumber() {
        return 0;
    }

    @Override
    public void close() {}
}
