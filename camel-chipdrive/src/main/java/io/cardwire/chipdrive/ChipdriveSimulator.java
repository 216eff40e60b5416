package io.cardwire.chipdrive;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.SampleCards;
import io.cardwire.card.camel.CardSimulator;
import io.cardwire.chipdrive.internal.terminal.Bytes;
import io.cardwire.chipdrive.internal.terminal.Checksum;
import io.cardwire.serial.Parity;
import io.cardwire.serial.internal.LineSettings;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A CHIPDRIVE at the level of bytes. Like the real one, it ignores a damaged command, or one at the wrong parity. */
public final class ChipdriveSimulator extends CardSimulator {
    private static final int FIRMWARE = 0x22;
    private static final int IDLE_POLLS = 3;
    private static final long NEVER = -1;

    private final ChipdriveModel model;
    private final List<SimulatedSlot> slots = List.of(new SimulatedSlot(), new SimulatedSlot());
    private final ByteArrayOutputStream input = new ByteArrayOutputStream();
    private int sampleSlot;
    private @Nullable SimulatedCard waitingSample;
    private List<CardEvent> samples = List.of(
            SampleCards.eids().get(0),
            SampleCards.numbers().get(1),
            CardEvent.read().cardType(CardType.OTHER).build());
    private int idlePolls = IDLE_POLLS;
    private @Nullable SimulatedSlot burstSlot;
    private int burstLength;
    private boolean answering = true;
    private long untilPulled = NEVER;
    private long untilDamaged = NEVER;

    /** A CHIPDRIVE extern. */
    public ChipdriveSimulator() {
        this(ChipdriveModel.EXTERN);
    }

    public ChipdriveSimulator(ChipdriveModel model) {
        this.model = model;
    }

    /** The terminal behind plain {@code sim}, with the cards that these options can read. */
    static ChipdriveSimulator playing(ChipdriveConfiguration options) {
        ChipdriveSimulator simulator =
                new ChipdriveSimulator(requireNonNullElse(options.getModel(), ChipdriveModel.TWIN));
        simulator.sampleSlot = options.getSlot() - 1;
        simulator.samples = switch (options.getRead()) {
            case EID -> SampleCards.eids();
            case SIS, MEMORY -> simulator.samples.subList(1, 2);
            case BALANCE -> simulator.samples.subList(2, 3);
            case AUTO, ATR -> simulator.samples;
        };
        return simulator;
    }

    @Override
    public List<CardEvent> samples() {
        return samples;
    }

    /** An eID or a SIS card with the event's data; for the type OTHER, a purse with 12.50 in it. */
    @Override
    public void insert(CardEvent card) {
        insert(cardFor(card));
    }

    private static SimulatedCard cardFor(CardEvent card) {
        return switch (requireNonNullElse(card.cardType(), CardType.EID)) {
            case EID -> SimulatedCard.eid(card);
            case SIS ->
                SimulatedCard.sis(Long.parseLong(requireNonNull(card.cardNumber(), "a SIS card needs its number")));
            case OTHER -> SimulatedCard.purse(1250);
            case XEID -> throw new IllegalArgumentException("where an XeID card keeps its number is not published");
        };
    }

    /** The card waits until the one before it has been read. */
    @Override
    public synchronized void present(CardEvent card) {
        waitingSample = cardFor(card);
    }

    public void insert(SimulatedCard card) {
        insert(1, card);
    }

    /** @param slot 1, or 2 on a twin */
    public synchronized void insert(int slot, SimulatedCard card) {
        slots.get(slot - 1).hold(card);
    }

    @Override
    public void remove() {
        remove(1);
    }

    public synchronized void remove(int slot) {
        slots.get(slot - 1).hold(null);
    }

    public synchronized boolean isPowered(int slot) {
        return slots.get(slot - 1).isPowered();
    }

    public synchronized Led led(int slot) {
        return slots.get(slot - 1).led();
    }

    /** Pulls the card once this many more bytes have been sent with a card powered. */
    public synchronized void pullAfter(long bytes) {
        untilPulled = bytes;
    }

    /** Flips a bit of the byte that follows this many more, counted as for {@link #pullAfter}. */
    public synchronized void damageAfter(long bytes) {
        untilDamaged = bytes;
    }

    /** False makes the terminal fall silent, as when it loses power. */
    public synchronized void setAnswering(boolean answering) {
        this.answering = answering;
    }

    @Override
    protected synchronized void receive(byte[] fromHost) {
        for (byte next : answering ? fromHost : new byte[0]) {
            input.write(next);
            SimulatedSlot passing = burstSlot;
            if (passing == null) {
                takeCommand(input.toByteArray());
            } else if (input.size() == burstLength) {
                reply(passing, hostHasParityOf(passing) ? passing.pass(input.toByteArray()) : new byte[0], true);
                burstSlot = null;
                input.reset();
            }
        }
    }

    private void takeCommand(byte[] bytes) {
        int[] frame = IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray();
        int length = SimulatedSlot.commandLength(frame);
        if (length == 0 || (length > 0 && frame.length <= length)) {
            return;
        }
        input.reset();
        for (int index = 0; length > 0 && index < (model == ChipdriveModel.TWIN ? 2 : 1); index++) {
            if (Checksum.of(index, bytes, length) == frame[length]) {
                execute(slots.get(index), Arrays.copyOf(frame, length));
            }
        }
    }

    private void execute(SimulatedSlot slot, int[] command) {
        if (command[0] == 0x00) {
            reply(slot, Checksum.append(Checksum.REPLY_START, Bytes.of(type(), FIRMWARE)), false);
        } else if (command[0] == 0x80 || command[0] == 0xA0) {
            reply(slot, hostHasParityOf(slot) ? slot.reset(command[0] == 0x80) : new byte[0], true);
        } else if (command[0] == 0x6F && command.length == 3) {
            burstLength = command[1];
            burstSlot = burstLength == 0 ? null : slot;
        } else if (hostIsAt(model == ChipdriveModel.KARTENZWERG ? Parity.NONE : Parity.EVEN)) {
            idlePolls = command[0] == 0x03 && !slot.isPowered() ? idlePolls + 1 : 0;
            if (waitingSample != null && idlePolls > IDLE_POLLS) {
                slots.get(sampleSlot).hold(waitingSample);
                waitingSample = null;
                idlePolls = 0;
            }
            reply(slot, Checksum.append(Checksum.REPLY_START, slot.execute(command)), false);
        }
    }

    private boolean hostHasParityOf(SimulatedSlot slot) {
        return hostIsAt(slot.isAtOddParity() ? Parity.ODD : Parity.EVEN);
    }

    private boolean hostIsAt(Parity parity) {
        LineSettings host = hostSettings();
        return host == null || host.parity() == parity;
    }

    private int type() {
        return switch (model) {
            case MICRO -> 0x61;
            case KARTENZWERG -> 0x80;
            case EXTERN -> 0x84;
            case EXTERN2, TWIN -> 0x88;
            case INTERN -> 0x90;
        };
    }

    /** @param fromCard whether pulling the card cuts these bytes off; the terminal finishes its own replies */
    private void reply(SimulatedSlot slot, byte[] bytes, boolean fromCard) {
        byte[] sent = bytes.clone();
        if (slot.isPowered()) {
            if (untilDamaged >= 0 && untilDamaged < bytes.length) {
                sent[(int) untilDamaged] ^= 1;
            }
            if (untilPulled >= 0 && untilPulled < bytes.length) {
                sent = fromCard ? Arrays.copyOf(sent, (int) untilPulled) : sent;
                slot.hold(null);
            }
            untilDamaged = Math.max(NEVER, untilDamaged - bytes.length);
            untilPulled = Math.max(NEVER, untilPulled - bytes.length);
        }
        if (sent.length > 0) {
            send(sent);
        }
    }
}
