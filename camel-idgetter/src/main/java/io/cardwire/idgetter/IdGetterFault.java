package io.cardwire.idgetter;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What can go wrong with a frame in an {@link IdGetterSimulator}. Positions count from 0, in bits or, where digits are
 * sent, in characters.
 */
public final class IdGetterFault {
    static final IdGetterFault NONE = new IdGetterFault(symbols -> symbols);

    private final UnaryOperator<StringBuilder> change;
    private final boolean labelled;

    private IdGetterFault(UnaryOperator<StringBuilder> change) {
        this(change, false);
    }

    private IdGetterFault(UnaryOperator<StringBuilder> change, boolean labelled) {
        this.change = change;
        this.labelled = labelled;
    }

    /** Flips a bit, or the lowest bit of a character. */
    public static IdGetterFault flipped(int position) {
        return new IdGetterFault(
                symbols -> symbols.replace(position, position + 1, Character.toString(symbols.charAt(position) ^ 1)));
    }

    public static IdGetterFault lost(int position) {
        return new IdGetterFault(symbols -> symbols.deleteCharAt(position));
    }

    /** Noise adds a 0. */
    public static IdGetterFault extraZero(int position) {
        return new IdGetterFault(symbols -> symbols.insert(position, '0'));
    }

    /** D0 and D1 are crossed, which inverts every bit of a Wiegand frame. */
    public static IdGetterFault swappedWires() {
        return new IdGetterFault(symbols -> {
            IntStream.range(0, symbols.length()).forEach(i -> symbols.setCharAt(i, (char) (symbols.charAt(i) ^ 1)));
            return symbols;
        });
    }

    /**
     * The same fault behind a converter that prints {@code bits=25 value=0100...}, and fills the value up to 26 places
     * with zeros. Only its label then shows a lost bit. It needs the encoding {@code bits}.
     */
    public IdGetterFault labelled() {
        return new IdGetterFault(change, true);
    }

    boolean isLabelled() {
        return labelled;
    }

    String applyTo(String symbols) {
        String sent = change.apply(new StringBuilder(symbols)).toString();
        return labelled
                ? "bits=" + sent.length() + " value=" + "0".repeat(Math.max(0, 26 - sent.length())) + sent
                : sent;
    }
}
