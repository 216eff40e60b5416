package io.cardwire.card.list;

import io.cardwire.card.CardEvent;
import io.cardwire.card.fetch.ListOrigin;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reader's share in the last good version of a card list. */
public final class WatchedCardList implements AutoCloseable {
    /** How a reader's cards are found in a list. */
    public interface Lookup {
        Lookup BY_NUMBER = list -> list::check;

        /** Called for each reader and version. The function adds to a read what the list says of it. */
        Consumer<CardEvent.Builder> in(CardList list);
    }

    final Path file;
    final @Nullable ListOrigin origin;
    final ListTerms terms;
    private final Lookup lookup;
    private volatile @Nullable ListWatcher watcher;
    /** Kept after a close, when a slow source may still hand a card over. */
    volatile @Nullable Consumer<CardEvent.Builder> inUse;

    /** @param origin where the file is fetched, if it is */
    public WatchedCardList(Path file, @Nullable ListOrigin origin, Lookup lookup, ListTerms terms) {
        this.file = file;
        this.origin = origin;
        this.lookup = lookup;
        this.terms = terms;
        ListWatcher.expect(this);
    }

    /**
     * Takes the list as its file is now, and follows it until the close. It may be called again.
     *
     * @throws IllegalArgumentException if a list that is not fetched is broken from the start
     */
    public synchronized WatchedCardList open() {
        ListWatcher shared = watcher;
        if (shared == null) {
            inUse = null;
            watcher = ListWatcher.join(this);
        } else {
            shared.refresh();
        }
        return this;
    }

    /** A card must pass all these versions. The first gives its holder, and is of no use if it cannot. */
    @Nullable
    Consumer<CardEvent.Builder> checkIn(List<ListedRows> versions) {
        if (!versions.get(0).hasHolder(terms.holder())) {
            return null;
        }
        Consumer<CardEvent.Builder> check = lookup.in(new CardList(versions.get(0), terms));
        for (ListedRows newer : versions.subList(1, versions.size())) {
            check = check.andThen(
                    lookup.in(new CardList(newer, new ListTerms(terms.zone(), List.of(), terms.earliest()))));
        }
        return check;
    }

    /** Adds to a read what the list says of it. False if there is no list yet, and so nobody may be admitted. */
    public boolean check(CardEvent.Builder read) {
        Consumer<CardEvent.Builder> check = inUse;
        if (check != null) {
            check.accept(read);
        }
        return check != null;
    }

    /** Adds health details, and says why the reader is not ready, if it is not. */
    public @Nullable String inspect(Map<String, Object> healthDetails) {
        ListWatcher shared = watcher;
        return shared == null ? null : shared.inspect(healthDetails, inUse != null);
    }

    @Override
    public synchronized void close() {
        ListWatcher shared = watcher;
        watcher = null;
        if (shared != null) {
            shared.leave(this);
        }
    }
}
