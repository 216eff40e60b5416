package io.cardwire.app.simulate;

import io.cardwire.card.CardEvent;
import io.cardwire.card.simulation.Action;
import io.cardwire.serial.reader.CardSimulator;
import java.util.List;

/** What differs between the readers that can be simulated. */
public interface Simulation {
    CardSimulator simulator();

    /** The URI that reads it on this port. */
    String uri(String port);

    /** Does something to the simulator, and sees to it that the next card waits for as long as this needs. */
    default void perform(Action action) {
        action.effect().run();
    }

    default List<CardEvent> samples() {
        return simulator().samples();
    }

    /** Lets a card be read once. */
    default void present(CardEvent card) {
        simulator().present(card);
    }

    /** A client has connected, or the simulator has taken in more of its bytes. */
    default void clientWasActive() {}

    /** Whether the next card would disturb what the client is doing. */
    default boolean isBusy() {
        return false;
    }
}
