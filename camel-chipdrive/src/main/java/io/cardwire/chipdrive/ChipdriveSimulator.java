package io.cardwire.chipdrive;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.simulation.Action;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.Led;
import io.cardwire.chipdrive.internal.terminal.FrameChecksum;
import io.cardwire.device.Bytes;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Parity;
import io.cardwire.serial.reader.CardSimulator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A CHIPDRIVE at the level of bytes. Like the real one, it ignores a command that is damaged, comes at the wrong parity,
 * or has a gap of over 50 ms.
 */
public final class ChipdriveSimulator extends CardSimulator {
    private static final int FIRMWARE = 0x22;
    private static final int IDLE_POLLS = 3;
    private static final long NEVER = -1;
    private static final long LONGEST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final String START_UP_NOISE = "00FFF800";

    private final ChipdriveModel model;
    private final List<SimulatedSlot> slots = List.of(new SimulatedSlot(), new SimulatedSlot());
    private final SimulatedInput input;
    private int sampleSlot;
    private @Nullable SimulatedCard waitingSample;
    private List<CardEvent> samples = List.of(
            SampleCards.eids().get(0),
            SampleCards.numbers().get(1),
            CardEvent.read().cardType(CardType.OTHER).build());
    private int idlePolls = IDLE_POLLS;
    private long lastBytesAt = System.nanoTime();
    private long readyAt = System.nanoTime();
    private boolean noiseDue;
    private boolean sheetStatusOnly;
    private boolean strictParity;
    private boolean answering = true;
    private long untilPulled = NEVER;
    private long untilDamaged = NEVER;

    /** A CHIPDRIVE extern. */
    public ChipdriveSimulator() {
        this(ChipdriveModel.EXTERN);
    }

    public ChipdriveSimulator(ChipdriveModel model) {
        this.model = model;
        input = new SimulatedInput(model == ChipdriveModel.TWIN ? 2 : 1, this::execute, this::pass);
    }

    /** The terminal behind plain {@code sim}, with the cards that these options can read. */
    static ChipdriveSimulator withSamplesFor(ChipdriveConfiguration options, boolean needsEid) {
        ChipdriveSimulator simulator =
                new ChipdriveSimulator(requireNonNullElse(options.getModel(), ChipdriveModel.TWIN));
        simulator.sampleSlot = options.getSlot() - 1;
        simulator.samples = switch (needsEid ? CardChoice.Mode.EID : options.getRead()) {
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

    @Override
    public List<Action> actions(CardEvent card) {
        return List.of(
                Action.card('b', "Insert purse", () -> insert(SimulatedCard.purse(1250))),
                spoilt('p', "Pull out early", card, this::pullAfter),
                spoilt('d', "Damage a byte", card, this::damageAfter),
                Action.faultyCard('m', "Upside down", () -> insert(SimulatedCard.mute())),
                Action.reader('s', "Stop answering, or answer again", () -> setAnswering(!answering)),
                Action.reader(
                        'o',
                        "Switch off and on, with noise and a second to start",
                        () -> powerUp(Duration.ofSeconds(1))));
    }

    private Action spoilt(char key, String label, CardEvent card, LongConsumer faultAfterBytes) {
        return Action.faultyCard(key, label, () -> {
            remove();
            faultAfterBytes.accept(100);
            insert(card);
        });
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
    public void present(CardEvent card) {
        SimulatedCard sample = cardFor(card); // signing takes time, in which the terminal must go on answering
        synchronized (this) {
            waitingSample = sample;
        }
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

    /** Starts the terminal from cold. It takes no command for so long, and answers the first one with noise. */
    public synchronized void powerUp(Duration startUp) {
        slots.forEach(SimulatedSlot::restart);
        input.restart();
        answering = true;
        noiseDue = true;
        readyAt = System.nanoTime() + startUp.toNanos();
    }

    /** True leaves out the status bit for an unanswered I2C address, which drivers know and the protocol sheet lacks. */
    public synchronized void setSheetStatusOnly(boolean sheetStatusOnly) {
        this.sheetStatusOnly = sheetStatusOnly;
    }

    /** True makes even the type query need the model's own parity, which for a KartenZwerg is none. */
    public synchronized void setStrictParity(boolean strictParity) {
        this.strictParity = strictParity;
    }

    /** Each host finds the terminal at 9600 baud, as opening a port powers it anew. */
    @Override
    public void serve(InputStream fromHost, OutputStream toHost) throws IOException {
        synchronized (this) {
            input.restart();
        }
        super.serve(fromHost, toHost);
    }

    @Override
    protected synchronized void receive(byte[] fromHost) {
        if (System.nanoTime() - lastBytesAt > LONGEST_GAP_NANOS) {
            input.dropUnfinished();
        }
        if (answering && noiseDue) {
            noiseDue = false;
            send(Bytes.HEX.parseHex(START_UP_NOISE));
        } else if (answering && System.nanoTime() - readyAt >= 0 && hostHasSpeed()) {
            for (byte next : fromHost) {
                input.take(next);
            }
        }
        lastBytesAt = System.nanoTime();
    }

    private void pass(int index, byte[] burst) {
        SimulatedSlot slot = slots.get(index);
        reply(slot, hostHasParityOf(slot) ? slot.pass(burst) : new byte[0], true);
    }

    private void execute(int index, int[] command) {
        SimulatedSlot slot = slots.get(index);
        boolean atOwnParity = hostIsAt(model == ChipdriveModel.KARTENZWERG ? Parity.NONE : Parity.EVEN);
        if (command[0] == 0x80 || command[0] == 0xA0) {
            reply(slot, hostHasParityOf(slot) ? slot.reset(command[0] == 0x80) : new byte[0], true);
        } else if (command[0] == 0x00 && (atOwnParity || !strictParity)) {
            reply(slot, FrameChecksum.append(FrameChecksum.REPLY_START, Bytes.of(type(), FIRMWARE)), false);
        } else if (command[0] == 0x6E) {
            boolean changed = atOwnParity && input.setSpeed(command[1]);
            reply(slot, changed ? Bytes.of(FrameChecksum.REPLY_START) : new byte[0], false);
        } else if (atOwnParity) {
            insertSampleWhenIdle(command[0] == 0x03 && !slot.isPowered());
            reply(slot, FrameChecksum.append(FrameChecksum.REPLY_START, slot.execute(command, sheetStatusOnly)), false);
        }
    }

    private void insertSampleWhenIdle(boolean isIdlePoll) {
        idlePolls = isIdlePoll ? idlePolls + 1 : 0;
        if (waitingSample != null && idlePolls > IDLE_POLLS) {
            slots.get(sampleSlot).hold(waitingSample);
            waitingSample = null;
            idlePolls = 0;
        }
    }

    /** A host must follow a change of speed that it has asked for. */
    private boolean hostHasSpeed() {
        LineSettings host = hostSettings();
        return host == null || input.speed() == SimulatedInput.USUAL_SPEED || host.baudRate() == input.speed();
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
