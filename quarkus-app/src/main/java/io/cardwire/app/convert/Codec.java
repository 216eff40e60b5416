package io.cardwire.app.convert;

import io.cardwire.card.CardEvent;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One data format with its options. */
public interface Codec {

    void decode(Capture capture) throws IOException;

    /**
     * The frames for one line of input.
     *
     * @param cardType the type of a bare card number
     * @throws IllegalArgumentException saying why the line has no form in this format
     */
    List<byte[]> encode(String line, @Nullable String cardType);

    /** Where an event contradicts itself in what only this format writes. The sentences hold no card data. */
    default List<String> doubts(CardEvent event) {
        return List.of();
    }
}
