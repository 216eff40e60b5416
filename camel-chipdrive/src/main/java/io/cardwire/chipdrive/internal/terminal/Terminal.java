package io.cardwire.chipdrive.internal.terminal;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.Waits;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.device.Bytes;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Parity;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.port.PortListener;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one terminal on a port. It speaks only when spoken to, so its users take turns and wait for each reply.
 * A command and its reply each end in a {@link FrameChecksum}. Nothing marks a reply's length: the command implies it.
 *
 * <pre>
 * command                  reply
 * 03 07                    40 83     status: a card is in. Bit 80 would mean that the card has changed
 * 03 05                    00 03     the same for a twin's second slot, which only the checksum names: no card
 * 60 0F 9C                 01        power the card; an empty reply is its checksum alone
 * 6F 05 05 62, 5 bytes     ...       pass bytes to the card, whose answer comes without a checksum
 * </pre>
 *
 * <p>The terminal counts as reached once it has answered, and until a query goes unanswered twice or the port is
 * reopened. A turn that finds it unreached first asks until it answers. The port stays open meanwhile: the terminal
 * may draw its power from it, and would start from cold at each new attempt. Only a device server, which may have
 * forgotten the connection, is connected anew after a long silence.
 */
public final class Terminal implements PortListener {
    private static final Logger LOG = LoggerFactory.getLogger(Terminal.class);

    /** Longer than the 50 ms that the terminal allows inside a command, so that it has dropped a damaged one. */
    private static final long QUIET_MILLIS = 60;

    /** How many times {@code replyTimeout} a turn waits for a terminal that is starting. */
    private static final int START_UP_TIMEOUTS = 5;

    /** After this many waits without an answer, the terminal may have hung, so its power is cut. */
    private static final int WAITS_BEFORE_POWER_CUT = 10;

    private static final int SILENT_SERVER_SECONDS = 15;

    private static final String REMEDY = "; check its power and cable, and the options model and slot";
    private static final int MAX_STRAY_BYTES = 1024;
    private static final int KARTENZWERG_2 = 0x64;

    private final Port port;
    private final TerminalOptions options;
    private final ReceiveBuffer received = new ReceiveBuffer();
    private final ReentrantLock turn = new ReentrantLock(true);
    private final List<Slot> slots = List.of(new Slot(this, 0), new Slot(this, 1));

    // Guarded by turn.
    private long connection = -1;
    private boolean reached;
    private int failedWaits;
    private long silentSince;
    private ChipdriveModel model = ChipdriveModel.EXTERN;
    private int type;
    private LineSettings line;
    private boolean refusalLogged;
    private byte[] discarded = {};
    /** How long the last command took. */
    private long lagMillis;

    /** Something done with the terminal, during one turn. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private Terminal(Port port, TerminalOptions options) {
        this.port = port;
        this.options = options;
        line = port.settings();
        port.addListener(received);
    }

    /** The port's terminal. Its first user's options stand, and a later one must not name another model. */
    public static Terminal of(Port port, TerminalOptions options) {
        Terminal terminal = port.shared(Terminal.class, () -> new Terminal(port, options));
        if (terminal.options.model() != options.model()) {
            throw new IllegalArgumentException(
                    "Port " + port.address() + " is in use with another model; give all its endpoints the same");
        }
        return terminal;
    }

    /** The model for the first byte of the reply to the type query; an extern sends 84, and an unknown model is driven like it. */
    public static ChipdriveModel modelOf(int type) {
        return switch (type) {
            case 0x61 -> ChipdriveModel.MICRO;
            case KARTENZWERG_2, 0x80 -> ChipdriveModel.KARTENZWERG;
            case 0x88 -> ChipdriveModel.TWIN;
            case 0x90 -> ChipdriveModel.INTERN;
            default -> ChipdriveModel.EXTERN;
        };
    }

    /** @param number 1 or 2 */
    public Slot slot(int number) {
        return slots.get(number - 1);
    }

    /** The lock that is held during each turn. Holding it across several turns gives exclusive access. */
    public ReentrantLock turn() {
        return turn;
    }

    <T> T inTurn(Work<T> work) throws IOException {
        Waits.during(turn::lockInterruptibly);
        try {
            prepare();
            return work.run();
        } finally {
            turn.unlock();
        }
    }

    /** Reaches the terminal, if that is needed, and sets the line as its model needs it. */
    private void prepare() throws IOException {
        port.awaitOpen();
        long current = port.status().reconnects();
        if (current != connection) {
            connection = current;
            line = port.settings();
            reached = false;
            silentSince = System.nanoTime();
        }
        if (reached) {
            silentSince = System.nanoTime();
            return;
        }
        slots.forEach(Slot::loseTrack);
        if (failedWaits == WAITS_BEFORE_POWER_CUT) {
            failedWaits = 0;
            cutPower();
        }
        byte[] answer = awaitAnswer();
        type = options.model() == null ? answer[0] & 0xFF : 0;
        model = requireNonNullElse(options.model(), modelOf(type));
        setLineIfPossible(options.lineFor(model));
        reached = true;
        failedWaits = 0;
    }

    private void cutPower() throws IOException {
        setLineIfPossible(new LineSettings(
                line.baudRate(), line.dataBits(), line.parity(), line.stopBits(), line.flowControl(), false, false));
        Waits.pause(options.replyTimeout());
    }

    /** Asks at each line setting that the terminal may need, until it answers or has had its time to start. */
    private byte[] awaitAnswer() throws IOException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(START_UP_TIMEOUTS * options.replyTimeout());
        do {
            for (LineSettings candidate : options.linesToTry()) {
                setLineIfPossible(candidate);
                try {
                    // Start-up noise can pass for one reply, but not for the same one twice with silence between.
                    byte[] first = askIdentity();
                    if (awaitQuiet().length == 0 && Arrays.equals(first, askIdentity())) {
                        return first;
                    }
                } catch (CardFault notYet) {
                    LOG.trace("The terminal is not reached at {}", candidate, notYet);
                }
            }
        } while (end - System.nanoTime() > 0 && !isServerSilent());
        failedWaits++;
        if (isServerSilent()) {
            port.reconnect("the terminal has been silent for " + SILENT_SERVER_SECONDS + " s");
        }
        throw new IOException("Port " + port.address() + ": the terminal does not answer" + REMEDY);
    }

    private boolean isServerSilent() {
        return (isRawNetwork() || port.address() instanceof PortAddress.Rfc2217)
                && System.nanoTime() - silentSince >= TimeUnit.SECONDS.toNanos(SILENT_SERVER_SECONDS);
    }

    /** The type query is not in the protocol sheet, so a terminal whose model is given is asked for its status. */
    private byte[] askIdentity() throws IOException {
        if (options.model() == null) {
            return command(0, Bytes.of(0x00), 2);
        }
        // The status's other bits may differ from one reply to the next.
        return Bytes.of(command(0, Bytes.of(0x03), 1)[0] & Slot.PRESENT);
    }

    private void setLineIfPossible(LineSettings wanted) {
        if (!isRawNetwork()) {
            try {
                setLine(wanted);
            } catch (IOException e) {
                if (!refusalLogged) {
                    LOG.warn("{}. Going on with {}, which does for a pseudo-terminal", e.getMessage(), line);
                }
                refusalLogged = true;
            }
        }
    }

    private void setLine(LineSettings wanted) throws IOException {
        if (!wanted.equals(line)) {
            port.reconfigure(wanted);
            line = wanted;
        }
    }

    boolean isRawNetwork() {
        return port.address() instanceof PortAddress.Tcp;
    }

    public ChipdriveModel model() {
        return model;
    }

    boolean takesProcessorCards() {
        return model != ChipdriveModel.KARTENZWERG || type == KARTENZWERG_2;
    }

    /** Does nothing on a line without a parity bit. */
    void setHostParity(Parity parity) throws IOException {
        if (line.parity() == Parity.NONE) {
            return;
        }
        try {
            setLine(line.withParity(parity));
        } catch (IOException e) {
            // If the port works but refuses the parity, that counts as the card's fault, so it is not tried for ever.
            throw port.status().open() && !Thread.currentThread().isInterrupted()
                    ? new CardFault(
                            ErrorKind.READER,
                            "the card is mute, or needs a parity that the port refuses: " + e.getMessage())
                    : e;
        }
    }

    /** A command that is safe to repeat. The first after a card has moved can go unanswered. */
    byte[] query(int slot, byte[] command, int replyLength) throws IOException {
        discarded = new byte[0];
        try {
            return command(slot, command, replyLength);
        } catch (CardFault first) {
            try {
                byte[] reply = command(slot, command, replyLength);
                // That may have been the late reply to the first, with the second's still to come.
                discarded = Bytes.join(discarded, awaitQuiet());
                return reply;
            } catch (CardFault second) {
                // If only the second slot is silent, the card in the first one must not count as changed.
                reached = slot > 0 && answersOnFirstSlot();
                throw new IOException("Port " + port.address() + ": " + second.getMessage() + REMEDY);
            }
        }
    }

    /** What else came during the last {@link #query}: a reply that was damaged, cut short or one too many. */
    byte[] discarded() {
        return discarded;
    }

    private boolean answersOnFirstSlot() throws IOException {
        try {
            return command(0, Bytes.of(0x00), 2).length == 2;
        } catch (CardFault silent) {
            return false;
        }
    }

    /** Sends a command once, and returns its reply without the checksum. */
    byte[] command(int slot, byte[] command, int replyLength) throws IOException {
        long asked = System.nanoTime();
        send(FrameChecksum.append(slot, command));
        byte[] reply = new byte[replyLength + 1];
        for (int i = 0; i < reply.length; i++) {
            int next = receive(0);
            if (next < 0) {
                discarded = Arrays.copyOf(reply, i);
                throw new CardFault(ErrorKind.INCOMPLETE, "the terminal does not answer");
            }
            reply[i] = (byte) next;
        }
        if (FrameChecksum.of(FrameChecksum.REPLY_START, reply, replyLength) != (reply[replyLength] & 0xFF)) {
            discarded = Bytes.join(reply, awaitQuiet());
            throw new CardFault(ErrorKind.CHECKSUM, "the checksum of the terminal's reply does not fit");
        }
        lagMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - asked);
        return Arrays.copyOf(reply, replyLength);
    }

    void send(byte[] bytes) throws IOException {
        received.clear();
        port.write(bytes);
    }

    /** @param cardMillis what a card may take, beyond the terminal's own time */
    int receive(long cardMillis) throws IOException {
        return received.take(cardMillis + options.replyTimeout());
    }

    /** The next byte, if it comes within the link's lag and a part of {@code replyTimeout}. */
    int receiveWithin(int part) throws IOException {
        return received.take(lagMillis + options.replyTimeout() / part);
    }

    /** Whether any byte comes as soon as that. The rest is let pass. */
    boolean hearsAnything(int part) throws IOException {
        boolean heard = receiveWithin(part) >= 0;
        if (heard) {
            awaitQuiet();
        }
        return heard;
    }

    /** Lets the rest of a bad reply pass, so that it is not taken for the next. */
    byte[] awaitQuiet() throws IOException {
        ByteArrayOutputStream stray = new ByteArrayOutputStream();
        while (stray.size() < MAX_STRAY_BYTES) {
            int next = received.take(QUIET_MILLIS);
            if (next < 0) {
                break;
            }
            stray.write(next);
        }
        return stray.toByteArray();
    }
}
