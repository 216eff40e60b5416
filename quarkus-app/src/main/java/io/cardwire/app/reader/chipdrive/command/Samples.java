package io.cardwire.app.reader.chipdrive.command;

import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.SimulatedCard;

/** The made-up cards that the port {@code sim} holds. */
final class Samples {
    private Samples() {}

    static SimulatedCard eid() {
        return SimulatedCard.eid(SampleCards.eids().get(0));
    }

    /** With the PIN of a new card. */
    static SimulatedCard memory() {
        return SimulatedCard.twoWire("FFFFFF");
    }
}
