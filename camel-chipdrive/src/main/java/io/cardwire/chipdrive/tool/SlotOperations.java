package io.cardwire.chipdrive.tool;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.CardChoice.Mode;
import io.cardwire.card.apps.CardReading;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.hardware.Led;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.hardware.Pin;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.internal.memory.MemoryCard;
import io.cardwire.chipdrive.internal.memory.MemoryOptions;
import io.cardwire.chipdrive.internal.memory.SisReader;
import io.cardwire.chipdrive.internal.terminal.ProcessorCard;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.chipdrive.internal.terminal.Terminal;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import io.cardwire.serial.port.Port;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** What can be done with one slot, for the endpoint and the command line. Each call is one turn at the terminal. */
public final class SlotOperations {
    private static final long NO_CARD = -1;
    private static final String NO_MEMORY_CARD = "this is no memory card";

    private final Slot slot;
    private final MemoryOptions memory;

    /** The number that {@link Slot} gave to the card that {@link #poll} has read. */
    private long polledCard = NO_CARD;

    /** Whether a PIN may spend the last try, and whether a write may change the header. */
    public record Risks(boolean lastTry, boolean header) {}

    private interface MemoryWork<T> {
        T on(MemoryCard card) throws IOException;
    }

    /** A memory card's type and size may be null, and are then taken from the card. */
    public SlotOperations(
            Port port, TerminalOptions terminal, int slot, @Nullable MemoryType type, @Nullable Integer size) {
        this.slot = Terminal.of(port, terminal).slot(slot);
        memory = new MemoryOptions(type, size);
    }

    /** @throws IllegalArgumentException naming the option, if no memory card has this size */
    public static void checkMemorySize(String option, @Nullable Integer size) {
        Options.within(option, requireNonNullElse(size, 1), 1, MemoryOptions.LARGEST_SIZE);
    }

    /** For this module's own use. */
    public Slot slot() {
        return slot;
    }

    public boolean hasCard() throws IOException {
        return slot.inTurn(slot::status).present();
    }

    /** Whether the card that was last worked on has stayed in. */
    public boolean hasSameCard() throws IOException {
        return slot.inTurn(slot::status).card() == slot.activatedCard();
    }

    /**
     * Looks at the slot, and gives a new card's read or error, its removal, or null. Only a failure of the terminal is
     * thrown, and the card is then read once the terminal is back.
     */
    public CardEvent.@Nullable Builder poll(CardChoice choice, Runnable beforeReading) throws IOException {
        Optional<CardReading> next = slot.inTurn(() -> Optional.ofNullable(nextEvent(choice, beforeReading)));
        return next.isPresent() ? next.get().finish() : null;
    }

    private @Nullable CardReading nextEvent(CardChoice choice, Runnable beforeReading) throws IOException {
        Slot.Status status = slot.status();
        if (polledCard != NO_CARD && (polledCard != status.card() || !status.present())) {
            // The next card waits for the next poll, so that its read does not hold this event back.
            polledCard = NO_CARD;
            return new CardReading(CardEvent.removed());
        }
        if (polledCard != NO_CARD || !status.present()) {
            return null;
        }
        beforeReading.run();
        CardReading reading;
        try {
            reading = reading(choice);
        } catch (CardFault fault) {
            reading = new CardReading(CardFault.eventFor(fault));
        } catch (RuntimeException e) {
            reading = new CardReading(CardFault.eventFor(CardFault.unforeseen(e)));
        }
        polledCard = slot.activatedCard();
        return reading;
    }

    /** Finds out whether this is a memory card or a processor card, and reads it. Nothing is written. */
    public CardEvent.Builder readCard(CardChoice choice) throws IOException {
        return reading(choice).finish();
    }

    private CardReading reading(CardChoice choice) throws IOException {
        Mode mode = choice.mode();
        return slot.withCard(() -> {
            if (mode != Mode.EID && mode != Mode.BALANCE) {
                MemoryCard card = memory.identify(slot, false);
                if (card != null) {
                    return new CardReading(eventOf(card, choice));
                }
                if (mode == Mode.SIS || mode == Mode.MEMORY) {
                    throw new CardFault(ErrorKind.MALFORMED, NO_MEMORY_CARD);
                }
                slot.powerCycle();
            }
            ProcessorCard card = slot.reset();
            return choice.read(card.atr().bytes(), card.protocol() > 1 ? null : card::transmit, slot.challenges());
        });
    }

    private static CardEvent.Builder eventOf(MemoryCard card, CardChoice choice) throws IOException {
        if (choice.eid().needsEid()) {
            throw new CardFault(ErrorKind.MALFORMED, CardChoice.NO_EID);
        }
        CardEvent.Builder other = CardEvent.read().cardType(CardType.OTHER).header(card.header());
        if (choice.mode() == Mode.MEMORY) {
            return other.memory(Bytes.HEX.formatHex(card.read(0, card.size(), done -> {})));
        }
        CardEvent.Builder sis = choice.mode() == Mode.ATR ? null : SisReader.read(card);
        if (sis == null && choice.mode() == Mode.SIS) {
            throw new CardFault(ErrorKind.MALFORMED, "this is no SIS card");
        }
        return requireNonNullElse(sis, other);
    }

    /** {@code model}, {@code cardPresent} and, for a card, its {@code atr} and {@code protocol} or its memory's facts. */
    public Map<String, Object> status() throws IOException {
        return slot.inTurn(() -> {
            Map<String, Object> facts = new LinkedHashMap<>();
            boolean present = slot.status().present();
            facts.put("model", Options.spelling(slot.terminal().model()));
            facts.put("cardPresent", present);
            ProcessorCard connected = slot.session();
            if (connected != null) {
                facts.putAll(describe(connected));
            } else if (present) {
                facts.putAll(slot.withCard(this::describeCard));
            }
            return facts;
        });
    }

    private Map<String, Object> describeCard() throws IOException {
        MemoryCard card = memory.identify(slot, false);
        if (card == null) {
            slot.powerCycle();
            return describe(slot.reset());
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("memoryType", Options.spelling(card.type()));
        facts.put("memorySize", card.size());
        facts.compute("header", (key, none) -> card.header());
        if (!card.type().isI2c() && card.lock().exists()) {
            facts.put("triesLeft", card.lock().triesLeft());
        }
        return facts;
    }

    private static Map<String, Object> describe(ProcessorCard card) {
        return new TreeMap<>(Map.of("atr", card.atr().toString(), "protocol", "T=" + card.protocol()));
    }

    public void setLed(Led led) throws IOException {
        byte[] command =
                switch (led) {
                    case OFF -> Bytes.of(0x6B, 0x0F);
                    case ON -> Bytes.of(0x6A, 0x0F);
                    case RED -> Bytes.of(0x6F, 0x01, 0x6A, 0x0F);
                    case GREEN -> Bytes.of(0x6F, 0x02, 0x6A, 0x0F);
                    case YELLOW -> Bytes.of(0x6F, 0x03, 0x6A, 0x0F);
                };
        slot.inTurn(() -> slot.command(command, 0));
    }

    /** Powers and resets a processor card, and returns its ATR. */
    public byte[] activate() throws IOException {
        return slot.inTurn(() -> {
            slot.deactivate();
            return slot.connect().atr().bytes();
        });
    }

    public void deactivate() throws IOException {
        slot.inTurn(() -> {
            slot.deactivate();
            return true;
        });
    }

    /** The card stays powered, so that the next APDU finds what this one selected. */
    public byte[] apdu(byte[] command) throws IOException {
        return slot.inTurn(() -> slot.connect().transmit(command));
    }

    public byte[] raw(byte[] burst) throws IOException {
        return slot.inTurn(() -> slot.connect().raw(burst));
    }

    /** @param length null for all up to the card's end */
    public byte[] read(int address, @Nullable Integer length, DoubleConsumer progress) throws IOException {
        return withMemory(card -> card.read(address, requireNonNullElse(length, card.size() - address), progress));
    }

    public void write(int address, byte[] data, @Nullable Pin pin, Risks risks, DoubleConsumer progress)
            throws IOException {
        withMemory(card -> {
            card.requireWritable(address, data.length, risks.header());
            if (pin != null) {
                card.lock().enter(pin, risks.lastTry());
            }
            card.write(address, data, progress);
            return true;
        });
    }

    public int triesLeft() throws IOException {
        return withMemory(card -> card.lock().triesLeft());
    }

    /** Proves the PIN and, if a new one is given, changes it. */
    public void enterPin(Pin pin, @Nullable Pin newPin, Risks risks) throws IOException {
        AtomicBoolean changing = new AtomicBoolean();
        try {
            withMemory(card -> {
                if (newPin == null) {
                    card.lock().enter(pin, risks.lastTry());
                } else {
                    card.lock().change(pin, newPin, risks.lastTry(), () -> changing.set(true));
                }
                return true;
            });
        } catch (IOException e) {
            if (!changing.get()) {
                throw e;
            }
            // This is said for any cause, since trying the wrong one of the two PINs costs a try.
            throw new CardFault(
                    e instanceof CardFault fault ? fault.kind() : ErrorKind.READER,
                    "the PIN change is not confirmed, so the card may hold either PIN, or a part of each: "
                            + e.getMessage());
        }
    }

    private <T> T withMemory(MemoryWork<T> work) throws IOException {
        return slot.withCard(() -> {
            MemoryCard card = memory.identify(slot, true);
            if (card == null) {
                throw new CardFault(ErrorKind.MALFORMED, NO_MEMORY_CARD);
            }
            return work.on(card);
        });
    }
}
