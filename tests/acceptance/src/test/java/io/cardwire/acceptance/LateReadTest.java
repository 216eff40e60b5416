package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.testing.Pty;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.time.Duration;
import org.apache.camel.health.HealthCheck;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With maxAge, a read that was held up opens no door. */
class LateReadTest {
    private static final Duration MAX_AGE = Duration.ofMillis(500);

    @RegisterExtension
    final Routes routes = new Routes();

    private final Pty reader = new Pty();

    @AfterEach
    void unplug() {
        reader.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdx118", "idgetter", "chipdrive"})
    void everyReaderRejectsAReadThatWaitedInTheQueue(String scheme) throws Exception {
        Routes.Inbox door =
                routes.from(scheme + ":sim?simulationInterval=200&events=read,error&maxAge=" + MAX_AGE.toMillis());
        suspend(door);
        await().until(() -> queued(door) > 0);
        door.messages().clear();

        resumeTooLate(door);

        CardEvent late = door.next(CardEvent.class);
        assertThat(late.error().kind()).isEqualTo(ErrorKind.REJECTED);
        assertThat(late.error().message()).matches("rejected for maxAge: the read waited \\d+ ms for its route");
        assertThat(late.cardNumber()).isNull();
        await().until(() -> door.next(CardEvent.class).event() == EventType.READ);
    }

    @Test
    void theTimeInThePortsBufferCountsToo() throws Exception {
        Routes.Inbox door = openDoor("queueSize=1");
        show(1);
        show(2);
        await().until(() -> door.health().getState() == HealthCheck.State.DOWN);
        show(3);
        show(4);

        resumeTooLate(door);

        for (int card = 1; card <= 4; card++) {
            assertThat(door.next().getHeader("CamelCardErrorKind"))
                    .as("card %d", card)
                    .isEqualTo("rejected");
        }
        await().until(() -> {
            show(5);
            return door.next(CardEvent.class).event() == EventType.READ;
        });
    }

    @Test
    void aRejectedCardCanBeShownAgainWithinTheRepeatWindow() throws Exception {
        Routes.Inbox door = openDoor("repeatWindow=1h");
        show(1);
        await().until(() -> queued(door) == 1);
        resumeTooLate(door);
        assertThat(door.next(CardEvent.class).event()).isEqualTo(EventType.ERROR);

        await().until(() -> {
            show(1);
            return door.next(CardEvent.class).event() == EventType.READ;
        });
    }

    /** A suspended route on the pseudo-terminal. */
    private Routes.Inbox openDoor(String option) throws Exception {
        Routes.Inbox door = routes.from(
                "idgetter:%s?events=read,error&maxAge=%d&%s".formatted(reader.path(), MAX_AGE.toMillis(), option));
        await().until(() -> door.health().getState() == HealthCheck.State.UP);
        suspend(door);
        return door;
    }

    private void show(int badge) throws IOException {
        reader.output().write("02%012d\r\n".formatted(badge).getBytes(US_ASCII));
    }

    private void suspend(Routes.Inbox door) throws Exception {
        routes.context().getRouteController().suspendRoute(door.routeId());
    }

    private void resumeTooLate(Routes.Inbox door) throws Exception {
        await().pollDelay(MAX_AGE.plusMillis(50)).until(() -> door.messages().isEmpty());
        routes.context().getRouteController().resumeRoute(door.routeId());
    }

    private static int queued(Routes.Inbox door) {
        return (int) door.health().getDetails().get("queued");
    }
}
