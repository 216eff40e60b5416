package io.cardwire.app.reader.idgetter;

import io.cardwire.app.engine.Engine;
import io.cardwire.app.engine.ReaderRoutes;
import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Screen;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import io.cardwire.card.camel.ReaderConsumer;
import io.cardwire.card.camel.ReaderObserver;
import io.cardwire.card.rules.CardOptions;
import io.cardwire.card.rules.Check;
import io.cardwire.card.rules.Checks;
import io.cardwire.card.rules.Supply;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The first card that a reader gives. */
final class PresentedCard implements ReaderObserver {
    private final AtomicReference<@Nullable CardEvent> first = new AtomicReference<>();

    private PresentedCard() {}

    /** Waits for it, and fails if a door with this list would refuse it for a fault of its own. */
    static CardEvent at(String uri, Path list) {
        PresentedCard observer = new PresentedCard();
        Engine.run(ReaderRoutes.withoutOutput(List.of(uri)), context -> {
            context.getRegistry().bind("presentedCard", observer);
            return () -> Screen.ERR.println("Waiting for a card.");
        });
        CardEvent card = observer.first.get();
        if (card == null) {
            throw Failure.of("stopped before a card was read");
        }
        CardError error = card.error();
        if (error != null) {
            throw Failure.of("the card is not added: " + error.message());
        }
        CardOptions door = new CardOptions();
        door.setCards(list.toString());
        for (Warning warning : card.warnings()) {
            if (new Checks(door).refuses(warning, card, Supply.ALL)) {
                throw Failure.of("the card is not added: " + Check.of(warning).meaning());
            }
        }
        return card;
    }

    @Override
    public void saw(ReaderConsumer reader, CardEvent event) {
        if (event.event() != EventType.REMOVED && first.compareAndSet(null, event)) {
            Engine.stop();
        }
    }
}
