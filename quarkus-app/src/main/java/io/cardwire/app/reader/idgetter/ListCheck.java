package io.cardwire.app.reader.idgetter;

import io.cardwire.app.shell.Screen;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.CardListFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** Names every line of a card list that a reader would refuse or doubt. */
final class ListCheck {
    private ListCheck() {}

    /** True if there is none. */
    static boolean print(CardListFile list) throws IOException {
        AtomicInteger findings = new AtomicInteger();
        CardList cards = CardList.ofGoodRows(list, row -> {
            for (String finding : Arrays.asList(
                    row.problem(), row.doubt(), row.limit().fault(), row.badge().doubt())) {
                if (finding != null) {
                    findings.incrementAndGet();
                    Screen.OUT.println(Screen.harmless("line " + row.line() + ": " + finding));
                }
            }
        });
        if (!list.columns().unused().isEmpty()) {
            Screen.OUT.println(Screen.harmless("Columns without effect: "
                    + String.join(", ", list.columns().unused())));
        }
        Screen.OUT.println("Cards: " + cards.size() + ". To correct: " + findings + ".");
        return findings.get() == 0;
    }
}
