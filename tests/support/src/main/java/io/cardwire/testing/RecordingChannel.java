package io.cardwire.testing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** A channel to a simulated card, which records the commands. */
public final class RecordingChannel {
    /** In hex. */
    public final List<String> commands = new ArrayList<>();

    private final Transport transport;

    /** What carries an APDU. */
    public interface Transport {
        byte[] transmit(byte[] apdu) throws IOException;
    }

    public RecordingChannel(Transport transport) {
        this.transport = transport;
    }

    /** With no protocol in between, so that 6Cxx and 61xx reach the caller. */
    public static RecordingChannel direct(Function<CommandAPDU, ResponseAPDU> card) {
        return new RecordingChannel(apdu -> card.apply(new CommandAPDU(apdu)).getBytes());
    }

    public byte[] transmit(byte[] apdu) throws IOException {
        commands.add(HexFormat.of().withUpperCase().formatHex(apdu));
        return transport.transmit(apdu);
    }
}
