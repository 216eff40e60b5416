package io.cardwire.app.reader.idgetter;

import io.cardwire.app.shell.Screen;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.CardListFile;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Names every line of a card list that a reader would refuse or doubt. */
final class ListCheck {
    private ListCheck() {}

    /** True if there is none. */
    static boolean print(CardListFile list) throws IOException {
        CardList cards = CardList.ofGoodRows(list);
        AtomicInteger findings = new AtomicInteger();
        list.forEachRow(
                true,
                row -> Stream.of(
                                row.problem(),
                                row.doubt(),
                                row.limit().fault(),
                                row.badge().doubt())
                        .filter(Objects::nonNull)
                        .forEach(finding -> {
                            findings.incrementAndGet();
                            Screen.OUT.println(Screen.harmless("line " + row.line() + ": " + finding));
                        }));
        if (!cards.unusedColumns().isEmpty()) {
            Screen.OUT.println(Screen.harmless("Columns without effect: " + String.join(", ", cards.unusedColumns())));
        }
        Screen.OUT.println("Cards: " + cards.size() + ". To correct: " + findings + ".");
        return findings.get() == 0;
    }
}
