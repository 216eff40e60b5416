package io.cardwire.chipdrive;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.chipdrive.internal.apps.sis.Sis;
import io.cardwire.chipdrive.internal.chip.Applet;
import io.cardwire.chipdrive.internal.chip.BalanceApplet;
import io.cardwire.chipdrive.internal.chip.EidApplet;
import io.cardwire.chipdrive.internal.chip.I2cChip;
import io.cardwire.chipdrive.internal.chip.MemoryChip;
import io.cardwire.chipdrive.internal.chip.ProcessorChip;
import io.cardwire.chipdrive.internal.chip.ProcessorChips;
import io.cardwire.chipdrive.internal.chip.SleChip;
import io.cardwire.chipdrive.internal.terminal.Bytes;
import io.cardwire.serial.internal.Options;
import java.nio.ByteBuffer;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** A card for a {@link ChipdriveSimulator}. It keeps its memory and its tries when it is taken out. */
public final class SimulatedCard {
    final @Nullable MemoryChip memoryChip;
    final @Nullable ProcessorChip processorChip;
    final boolean activeHigh;

    private SimulatedCard(@Nullable MemoryChip memoryChip, @Nullable ProcessorChip processorChip, boolean activeHigh) {
        this.memoryChip = memoryChip;
        this.processorChip = processorChip;
        this.activeHigh = activeHigh;
    }

    private static SimulatedCard of(String atr, Applet applet) {
        return new SimulatedCard(null, ProcessorChips.of(Options.hex("atr", atr), applet), false);
    }

    /** An unsigned eID with this event's data. */
    public static SimulatedCard eid(CardEvent card) {
        return of(EidApplet.ATR, EidApplet.of(card));
    }

    public static SimulatedCard sis(long number) {
        SimulatedCard card = threeWire("FFFF");
        ByteBuffer.wrap(requireNonNull(card.memoryChip).memory())
                .put(Sis.MARKER_ADDRESS, Bytes.HEX.parseHex(Sis.MARKER))
                .putInt(Sis.NUMBER_ADDRESS, (int) number);
        return card;
    }

    /** A T=1 card that shows a Balance Reader this amount. */
    public static SimulatedCard purse(long cents) {
        return of(BalanceApplet.ATR, BalanceApplet.purse(cents));
    }

    /** A card with the protocol and the convention that its ATR, in hex, announces. */
    public static SimulatedCard processor(String atr, Function<CommandAPDU, ResponseAPDU> program) {
        return of(atr, program::apply);
    }

    /** An empty 24Cxx of so many bytes; from 4096 up it has long addresses. */
    public static SimulatedCard i2c(int size) {
        return new SimulatedCard(new I2cChip(size), null, false);
    }

    /** An SLE4442, with a PIN of six hex digits. */
    public static SimulatedCard twoWire(String pin) {
        return sle(pin, 3);
    }

    /** An SLE4428, with a PIN of four hex digits. */
    public static SimulatedCard threeWire(String pin) {
        return sle(pin, 2);
    }

    private static SimulatedCard sle(String pin, int length) {
        byte[] bytes = Options.hex("pin", pin);
        Options.within("the PIN's length in bytes", bytes.length, length, length);
        return new SimulatedCard(new SleChip(bytes), null, false);
    }

    /** A card that answers nothing, as when it is upside down. */
    public static SimulatedCard mute() {
        return new SimulatedCard(null, null, false);
    }

    /** The same processor card, answering to an active-high reset instead of an active-low one. */
    public SimulatedCard withActiveHighReset() {
        return new SimulatedCard(memoryChip, processorChip, true);
    }

    /** A copy of a memory card's main memory. */
    public byte[] memory() {
        return requireNonNull(memoryChip, "this is no memory card").memory().clone();
    }

    public int triesLeft() {
        if (memoryChip instanceof SleChip chip) {
            return chip.triesLeft();
        }
        throw new IllegalStateException("this card has no PIN");
    }
}
