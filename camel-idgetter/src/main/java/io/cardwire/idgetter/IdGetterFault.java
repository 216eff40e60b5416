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

    private IdGetterFault(UnaryOperator<StringBuilder> change) {
        this.change = change;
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

    String applyTo(String symbols) {
        return change.apply(new StringBuilder(symbols)).toString();
    }
}
