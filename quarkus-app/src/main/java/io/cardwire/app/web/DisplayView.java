package io.cardwire.app.web;

import io.cardwire.card.Balance;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.EventType;
import io.cardwire.card.apps.balance.Display;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a Balance Reader would show now for a reader's latest event. */
record DisplayView(RecentEvents.@Nullable Entry latest, boolean revealed) {
    private static final List<String> DARK = Collections.nCopies(Display.CELLS, " ");

    List<String> cells() {
        if (latest == null || latest.event().event() == EventType.REMOVED) {
            return DARK;
        }
        Balance balance = latest.event().balance();
        if (balance == null) {
            // A terminal that also reads eIDs must not call a good one an error.
            return latest.event().error() == null ? DARK : Display.cells(Display.ERROR);
        }
        if (!revealed) {
            return Collections.nCopies(Display.CELLS, "-");
        }
        long elapsed = latest.age().toMillis();
        long end = 0;
        for (BalanceRecord record : balance.records()) {
            end += record.delay();
            if (record.delay() == 0 || elapsed < end) { // 0 lasts while the card is in
                return Display.cells(record);
            }
        }
        return DARK;
    }
}
