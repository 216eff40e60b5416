package io.cardwire.app.convert;

import io.cardwire.card.CardEvent;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** One data format with its options. */
public interface Codec {

    void decode(Capture capture) throws IOException;

    /**
     * The frames for one line of input.
     *
     * @param card the line as a card, which is parsed once
     * @throws IllegalArgumentException saying why the line has no form in this format
     */
    List<byte[]> encode(String line, Supplier<CardEvent> card);

    /** Where an event contradicts itself in what only this format writes. The sentences hold no card data. */
    default List<String> doubts(CardEvent event) {
        return List.of();
    }
}
