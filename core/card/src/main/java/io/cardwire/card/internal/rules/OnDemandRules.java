package io.cardwire.card.internal.rules;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.list.WatchedCardList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules for reads that no consumer makes: those of a data format, and those that a producer asks for. */
public final class OnDemandRules {
    private final EventRules rules;
    private final @Nullable WatchedCardList list;

    public OnDemandRules(EventRules rules, @Nullable WatchedCardList list) {
        this.rules = rules;
        this.list = list;
    }

    /** Takes a changed card list into use. Call it once before the events of a message. */
    public OnDemandRules refreshed() {
        if (list != null) {
            list.refresh();
        }
        return this;
    }

    /** The event as a route may see it. With a filter of its own, it is never a repeat. */
    public CardEvent apply(CardEvent event) {
        EventFilter filter = new EventFilter(rules, System::nanoTime);
        return Objects.requireNonNull(filter.apply(list == null ? event : list.check(event)));
    }
}
