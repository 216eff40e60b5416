package io.cardwire.serial.internal.rfc2217;

import io.cardwire.device.Bytes;
import io.cardwire.serial.link.FlowControl;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.ModemLines;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of Telnet (RFC 854) with the Com Port Control Option (RFC 2217), without I/O.
 *
 * <p>Commons Net's TelnetClient is not used: it reports subnegotiations ahead of the data that came before them, which
 * would put a modem line's change out of order with the bytes, and it answers from inside a read, which can block.
 *
 * <pre>
 * FF FF                    a data byte FF
 * FF FB..FE option         WILL, WONT, DO, DONT
 * FF FA 2C command value FF F0   a com port command; the server's are numbered from 100
 * </pre>
 */
final class Rfc2217Codec {
    private static final int SET_BAUD_RATE = 1;
    private static final int SET_DATA_SIZE = 2;
    private static final int SET_PARITY = 3;
    private static final int SET_STOP_SIZE = 4;

    private static final int SET_CONTROL = 5;
    private static final int NOTIFY_MODEM_STATE = 7;
    private static final int SET_MODEM_STATE_MASK = 11;
    private static final int SERVER_OFFSET = 100;
    private static final int DTR_ON = 8;
    private static final int DTR_OFF = 9;
    private static final int RTS_ON = 11;
    private static final int RTS_OFF = 12;
    private static final int CTS_BIT = 0x10;
    private static final int DSR_BIT = 0x20;
    private static final int CHANGE_BITS = 0x03;

    private static final int SE = 240;
    private static final int SB = 250;
    private static final int WILL = 251;
    private static final int WONT = 252;
    private static final int DO = 253;
    private static final int DONT = 254;
    private static final int IAC = 255;
    private static final int BINARY = 0;
    private static final int SUPPRESS_GO_AHEAD = 3;
    private static final int COM_PORT = 44;
    // Option, command and a four-byte value. The rest of a longer subnegotiation is of no use here.
    private static final int KEPT_SUBNEGOTIATION_BYTES = 6;

    // Marks a modem state among the data bytes.
    private static final int MODEM_STATE = 0x100;

    private enum TelnetState {
        DATA,
        COMMAND,
        OPTION,
        SUBNEGOTIATION,
        SUBNEGOTIATION_COMMAND
    }

    private final ByteBuffer subnegotiation = ByteBuffer.allocate(KEPT_SUBNEGOTIATION_BYTES);
    private final StringBuilder arrived = new StringBuilder();
    private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
    private final Map<Integer, Integer> confirmed = new TreeMap<>();
    private ModemLines lines = ModemLines.LOW;
    private boolean accepted;
    private @Nullable String refused;
    private TelnetState state = TelnetState.DATA;
    private int verb;
    private boolean serverComPort;

    static byte[] greeting() {
        return Bytes.join(
                Bytes.of(IAC, WILL, BINARY),
                Bytes.of(IAC, DO, BINARY),
                Bytes.of(IAC, WILL, SUPPRESS_GO_AHEAD),
                Bytes.of(IAC, DO, SUPPRESS_GO_AHEAD),
                Bytes.of(IAC, WILL, COM_PORT));
    }

    /** The settings that a server confirms, by their commands. */
    static Map<Integer, Integer> format(LineSettings settings) {
        int parity =
                switch (settings.parity()) {
                    case NONE -> 1;
                    case ODD -> 2;
                    case EVEN -> 3;
                    case MARK -> 4;
                    case SPACE -> 5;
                };
        return new TreeMap<>(Map.of(
                SET_BAUD_RATE,
                settings.baudRate(),
                SET_DATA_SIZE,
                settings.dataBits(),
                SET_PARITY,
                parity,
                SET_STOP_SIZE,
                settings.stopBits()));
    }

    static byte[] configure(LineSettings settings) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(command(SET_MODEM_STATE_MASK, CTS_BIT | DSR_BIT | CHANGE_BITS));
        format(settings).forEach((setting, value) -> out.writeBytes(command(setting, value)));
        int flowControl =
                switch (settings.flowControl()) {
                    case NONE -> 1;
                    case XON_XOFF -> 2;
                    case RTS_CTS -> 3;
                };
        out.writeBytes(command(SET_CONTROL, flowControl));
        out.writeBytes(command(SET_CONTROL, settings.dtr() ? DTR_ON : DTR_OFF));
        if (settings.flowControl() != FlowControl.RTS_CTS) {
            out.writeBytes(command(SET_CONTROL, settings.rts() ? RTS_ON : RTS_OFF));
        }
        return out.toByteArray();
    }

    /** Asks for the baud rate: it changes nothing, and every server must answer. */
    static byte[] probe() {
        return command(SET_BAUD_RATE, 0);
    }

    static byte[] escape(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        for (byte value : bytes) {
            out.write(value);
            if (value == (byte) IAC) {
                out.write(value);
            }
        }
        return out.toByteArray();
    }

    private static byte[] command(int command, int value) {
        byte[] parameter =
                command == SET_BAUD_RATE ? ByteBuffer.allocate(4).putInt(value).array() : Bytes.of(value);
        return Bytes.join(Bytes.of(IAC, SB, COM_PORT, command), escape(parameter), Bytes.of(IAC, SE));
    }

    /** Takes the server's bytes, and returns those to send back. */
    byte[] decode(byte[] bytes, int length) {
        answers.reset();
        for (int i = 0; i < length; i++) {
            state = next(bytes[i] & 0xFF);
        }
        return answers.toByteArray();
    }

    boolean hasInput() {
        return !arrived.isEmpty();
    }

    /** Takes a change of the modem lines, if that is what arrived first. */
    boolean takeLines() {
        boolean next = hasInput() && arrived.charAt(0) >= MODEM_STATE;
        if (next) {
            lines = new ModemLines((arrived.charAt(0) & CTS_BIT) != 0, (arrived.charAt(0) & DSR_BIT) != 0);
            arrived.deleteCharAt(0);
        }
        return next;
    }

    /** Takes the data up to the next change of the modem lines, and returns its length. */
    int takeData(byte[] into) {
        int length = 0;
        for (; length < Math.min(into.length, arrived.length()) && arrived.charAt(length) < MODEM_STATE; length++) {
            into[length] = (byte) arrived.charAt(length);
        }
        arrived.delete(0, length);
        return length;
    }

    ModemLines lines() {
        return lines;
    }

    /** Whether the server takes com port commands. */
    boolean accepted() {
        return accepted;
    }

    /** What the server has refused, if anything. */
    @Nullable
    String refused() {
        return refused;
    }

    /** The values that the server has for the settings of {@link #format}. */
    Map<Integer, Integer> confirmed() {
        return confirmed;
    }

    private TelnetState next(int value) {
        return switch (state) {
            case DATA -> value == IAC ? TelnetState.COMMAND : onData(value);
            case COMMAND -> onCommand(value);
            case OPTION -> onOption(value);
            case SUBNEGOTIATION -> value == IAC ? TelnetState.SUBNEGOTIATION_COMMAND : onParameter(value);
            case SUBNEGOTIATION_COMMAND ->
                switch (value) {
                    case IAC -> onParameter(value);
                    case SE -> onSubnegotiation(subnegotiation.flip());
                    default -> onCommand(value);
                };
        };
    }

    private TelnetState onData(int value) {
        arrived.append((char) value);
        return TelnetState.DATA;
    }

    private TelnetState onCommand(int value) {
        verb = value;
        subnegotiation.clear();
        return switch (value) {
            case IAC -> onData(value);
            case WILL, WONT, DO, DONT -> TelnetState.OPTION;
            case SB -> TelnetState.SUBNEGOTIATION;
            default -> TelnetState.DATA;
        };
    }

    // What the greeting asked for is not answered again, which is how Telnet avoids loops.
    private TelnetState onOption(int option) {
        boolean offered = option == BINARY || option == SUPPRESS_GO_AHEAD || option == COM_PORT;
        if (!offered && (verb == WILL || verb == DO)) {
            answers.writeBytes(Bytes.of(IAC, verb == WILL ? DONT : WONT, option));
        } else if (option == BINARY && (verb == WONT || verb == DONT)) {
            refused = "binary mode";
        } else if (option == COM_PORT) {
            onComPortOption();
        }
        return TelnetState.DATA;
    }

    private void onComPortOption() {
        if (verb == DO) {
            accepted = true;
        } else if (verb == DONT) {
            refused = "RFC 2217";
        } else if (verb == WILL && !serverComPort) {
            serverComPort = true;
            answers.writeBytes(Bytes.of(IAC, DO, COM_PORT));
        }
    }

    private TelnetState onParameter(int value) {
        if (subnegotiation.hasRemaining()) {
            subnegotiation.put((byte) value);
        }
        return TelnetState.SUBNEGOTIATION;
    }

    private TelnetState onSubnegotiation(ByteBuffer content) {
        if (content.remaining() >= 3 && content.get() == COM_PORT) {
            int command = (content.get() & 0xFF) - SERVER_OFFSET;
            int value = content.remaining() == Integer.BYTES ? content.getInt() : content.get() & 0xFF;
            if (command == NOTIFY_MODEM_STATE) {
                arrived.append((char) (MODEM_STATE | (value & 0xFF)));
            } else if (command >= SET_BAUD_RATE && command <= SET_STOP_SIZE) {
                confirmed.put(command, value);
            }
        }
        return TelnetState.DATA;
    }
}
