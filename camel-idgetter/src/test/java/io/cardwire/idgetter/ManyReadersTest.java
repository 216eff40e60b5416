package io.cardwire.idgetter;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.testing.Pty;
import io.cardwire.testing.Routes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.health.HealthCheck;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ManyReadersTest {
    private static final int READERS = 48;
    private static final int CARDS = 50;

    @RegisterExtension
    final Routes routes = new Routes();

    private final List<Pty> readers = Stream.generate(Pty::new).limit(READERS).toList();

    @AfterEach
    void unplug() {
        readers.forEach(Pty::close);
    }

    @Test
    void everyCardReachesItsOwnRouteInOrder() throws Exception {
        List<Routes.Inbox> inboxes = new ArrayList<>();
        for (Pty reader : readers) {
            inboxes.add(routes.from("idgetter:" + reader.path() + "?queueSize=4"));
        }
        await().atMost(Duration.ofSeconds(60))
                .until(() -> inboxes.stream().allMatch(inbox -> inbox.health().getState() == HealthCheck.State.UP));
        for (int card = 0; card < CARDS; card++) {
            for (int reader = 0; reader < READERS; reader++) {
                readers.get(reader).write(("0200" + number(reader, card) + "\r\n").getBytes(US_ASCII));
            }
        }
        for (int reader = 0; reader < READERS; reader++) {
            for (int card = 0; card < CARDS; card++) {
                assertThat(inboxes.get(reader).next(CardEvent.class).cardNumber())
                        .isEqualTo(number(reader, card));
            }
        }
    }

    private static String number(int reader, int card) {
        return Integer.toString(1_000_000_000 + 1000 * reader + card);
    }
}
