package io.cardwire.card.list;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reader's share in the last good version of a card list's file. */
public final class WatchedCardList implements AutoCloseable {
    /** How a reader's cards are found in a list. */
    public interface Lookup {
        Lookup BY_NUMBER = list -> list::check;

        /** Called for each reader and version. The function adds to a read what the list says of it. */
        Consumer<CardEvent.Builder> in(CardList list);
    }

    private final ListWatcher watcher;
    private final Lookup lookup;
    final ListTerms terms;
    volatile @Nullable Consumer<CardEvent.Builder> inUse;

    private WatchedCardList(ListWatcher watcher, Lookup lookup, ListTerms terms) {
        this.watcher = watcher;
        this.lookup = lookup;
        this.terms = terms;
    }

    /**
     * The list as its file is now. Close it once for each call.
     *
     * @throws IllegalArgumentException if the file cannot be loaded
     */
    public static WatchedCardList open(Path file, Lookup lookup, ListTerms terms) {
        WatchedCardList list = new WatchedCardList(ListWatcher.reserve(file), lookup, terms);
        list.watcher.join(list);
        return list;
    }

    /** Where a newer version that does not load may be put, whose readable rows a card must then pass too. */
    public static Path refusedBeside(Path file) {
        return Path.of(file + ".refused");
    }

    /** A card must pass all these versions. The first gives its holder. */
    Consumer<CardEvent.Builder> checkIn(List<ListedRows> versions) {
        Consumer<CardEvent.Builder> check = lookup.in(new CardList(versions.get(0), terms));
        for (ListedRows newer : versions.subList(1, versions.size())) {
            check = check.andThen(lookup.in(new CardList(newer, terms.withoutHolder())));
        }
        return check;
    }

    /** Adds to a read what the list says of it. */
    public void check(CardEvent.Builder read) {
        requireNonNull(inUse).accept(read);
    }

    /** Adds health details, and says why the list in use is not the file as it is now, if it is not. */
    public @Nullable String inspect(Map<String, Object> healthDetails) {
        return watcher.inspect(healthDetails);
    }

    /** Returns when a changed file is in use or has failed. */
    public void refresh() {
        watcher.refresh();
    }

    @Override
    public void close() {
        watcher.leave(this);
    }
}
