package io.cardwire.card.internal.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.list.WatchedCardList;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.device.internal.Source;

/** A reader's events as they are decoded. The consumer adds the id, the time and the reader's name. */
public interface CardSource extends Source<CardEvent.Builder> {
    /** Names the safeguards that cannot work with this reader as it is set up now. */
    void findIdleSafeguards(IdleSafeguards found);

    default WatchedCardList.Lookup lookup() {
        return WatchedCardList.Lookup.BY_NUMBER;
    }
}
