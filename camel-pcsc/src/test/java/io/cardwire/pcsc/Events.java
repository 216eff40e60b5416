package io.cardwire.pcsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.testing.Routes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Reads a route's events as short texts. */
final class Events {
    private Events() {}

    /** Each as the person's name, OTHER, removed, or the kind of error. */
    static List<String> next(Routes.Inbox inbox, int count) throws InterruptedException {
        List<String> events = new ArrayList<>();
        while (events.size() < count) {
            CardEvent event = inbox.next(CardEvent.class);
            events.add(
                    switch (event.event()) {
                        case READ -> event.eid() == null ? "OTHER" : event.eid().name();
                        case REMOVED -> "removed";
                        case ERROR -> event.error().kind().toString();
                    });
        }
        return events;
    }

    /** @param words null to wait until the route is ready */
    static void awaitProblem(Routes.Inbox inbox, String words) {
        await().pollInterval(Duration.ofMillis(10)).untilAsserted(() -> {
            Object problem = inbox.health().getDetails().get("problem");
            if (words == null) {
                assertThat(problem).isNull();
            } else {
                assertThat(problem).asString().contains(words);
            }
        });
    }
}
