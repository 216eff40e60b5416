package io.cardwire.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.Balance;
import io.cardwire.card.BalanceFormat;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class DisplayViewTest {
    private static final int MINUTE = 60_000;

    private static String shown(CardEvent.Builder event, int minutesAgo) {
        long seenAt = System.nanoTime() - Duration.ofMinutes(minutesAgo).toNanos();
        return String.join("", new DisplayView(new RecentEvents.Entry(1, event.build(), seenAt), true).cells())
                .strip();
    }

    private static BalanceRecord text(String text, int delay) {
        return new BalanceRecord(0, BalanceFormat.TEXT, text, text, 0, 0, delay, false, null);
    }

    @Test
    void aGoodReadOfAnotherCardLeavesItDark() {
        assertThat(shown(CardEvent.read().cardNumber("592123456732"), 0)).isEmpty();
    }

    @Test
    void aFailedReadShowsErr() {
        assertThat(shown(CardEvent.failed(new CardError(ErrorKind.MALFORMED, "no balance")), 0))
                .isEqualTo("Err");
    }

    @Test
    void eachRecordLastsItsDelayAndOneWithoutStays() {
        CardEvent.Builder two = CardEvent.read().balance(new Balance(List.of(text("1", MINUTE), text("2", 0))));
        assertThat(shown(two, 0)).isEqualTo("1");
        assertThat(shown(two, 9)).isEqualTo("2");
        assertThat(shown(two.balance(new Balance(List.of(text("1", MINUTE)))), 1))
                .isEmpty();
    }
}
