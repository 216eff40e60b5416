package io.cardwire.chipdrive;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.sim.Applet;
import io.cardwire.card.apps.sim.BalanceApplet;
import io.cardwire.card.apps.sim.EidApplet;
import io.cardwire.card.apps.sim.UnselectedEid;
import io.cardwire.chipdrive.internal.chip.I2cChip;
import io.cardwire.chipdrive.internal.chip.MemoryChip;
import io.cardwire.chipdrive.internal.chip.ProcessorChip;
import io.cardwire.chipdrive.internal.chip.SleChip;
import io.cardwire.chipdrive.internal.memory.SisReader;
import io.cardwire.device.Options;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** A card for a {@link ChipdriveSimulator}. It keeps its memory and its tries when it is taken out. */
public final class SimulatedCard {
    /** Ways in which real cards are harder to read than the standards promise. */
    public enum Quirk {
        /** A processor card that answers an active-high reset instead of an active-low one. */
        ACTIVE_HIGH_RESET,
        /** A processor card that answers only its third reset after it is powered. */
        NEEDS_THREE_RESETS,
        /** A card with an early eID's ATR, which like that misses what is sent within 10 ms after its status 6Cxx. */
        DEAF_AFTER_WRONG_LENGTH,
        /** An eID that starts in another applet, until its own is selected by name. */
        OTHER_APPLET_SELECTED,
        /** An I2C card that drops its first write after it is powered, and misses two addresses after each write. */
        BUSY_WHEN_WRITTEN
    }

    private static final String EARLY_EID_ATR = "3B9894400AA503010101AD1310";

    private record Program(String atr, Applet applet) {}

    final @Nullable MemoryChip memoryChip;
    final @Nullable ProcessorChip processorChip;
    private final @Nullable Program program;
    private final Set<Quirk> quirks;

    private SimulatedCard(@Nullable MemoryChip memoryChip, @Nullable Program program, Set<Quirk> quirks) {
        this.memoryChip = memoryChip;
        this.program = program;
        this.quirks = quirks;
        processorChip = program == null
                ? null
                : new ProcessorChip(
                        Options.hex(
                                "atr", quirks.contains(Quirk.DEAF_AFTER_WRONG_LENGTH) ? EARLY_EID_ATR : program.atr()),
                        quirks.contains(Quirk.OTHER_APPLET_SELECTED)
                                ? new UnselectedEid(program.applet())
                                : program.applet());
    }

    private static SimulatedCard of(@Nullable MemoryChip chip) {
        return new SimulatedCard(chip, null, Set.of());
    }

    private static SimulatedCard of(String atr, Applet applet) {
        return new SimulatedCard(null, new Program(atr, applet), Set.of());
    }

    /** An eID with this event's data, signed under a made-up root. */
    public static SimulatedCard eid(CardEvent card) {
        return of(EidApplet.ATR, EidApplet.of(card));
    }

    public static SimulatedCard sis(long number) {
        SimulatedCard card = threeWire("FFFF");
        SisReader.write(requireNonNull(card.memoryChip).memory(), number);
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
        return of(new I2cChip(size));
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
        return of(new SleChip(bytes));
    }

    /** A card that answers nothing, as when it is upside down. */
    public static SimulatedCard mute() {
        return of(null);
    }

    /** The same card, with one more quirk. */
    public SimulatedCard with(Quirk quirk) {
        Set<Quirk> all = EnumSet.of(quirk);
        all.addAll(quirks);
        return new SimulatedCard(memoryChip, program, all);
    }

    boolean has(Quirk quirk) {
        return quirks.contains(quirk);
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
