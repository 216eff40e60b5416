package io.cardwire.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.camel.ReaderConsumer;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.NotifyBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoorRouteTest {
    // Made-up numbers. The last one has wrong check digits.
    private static final String MEMBER = number(5_921_234_567L);
    private static final String STRANGER = number(5_920_000_001L);
    private static final String FOREIGNER = "B000123470";

    private static String number(long digits) {
        return "%d%02d".formatted(digits, digits % 97);
    }

    @Test
    void opensOnlyForAValidCardOnTheList(@TempDir Path folder) throws Exception {
        Bdx118Simulator simulator = new Bdx118Simulator();
        try (Pty reader = new Pty();
                Pty relay = new Pty();
                CamelContext camel = new DefaultCamelContext()) {
            Thread device = new Thread(() -> serve(simulator, reader));
            device.setDaemon(true);
            device.start();
            camel.getPropertiesComponent()
                    .addInitialProperty("reader", reader.path().toString());
            camel.getPropertiesComponent()
                    .addInitialProperty("relay", relay.path().toString());
            Path list = Files.write(folder.resolve("cards.csv"), List.of("cardNumber", MEMBER, FOREIGNER));
            camel.getPropertiesComponent().addInitialProperty("allowed", list.toString());
            camel.addRoutes(new DoorRoute());
            NotifyBuilder twoReads =
                    new NotifyBuilder(camel).fromRoute("door").whenDone(2).create();
            camel.start();
            HealthCheck ready = ((HealthCheckAware) camel.getRoute("door").getConsumer()).getHealthCheck();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> ready.call().getState() == HealthCheck.State.UP
                            && !simulator.layout().equals(Bdx118Layout.factory())
                            && simulator.isLocked());

            show(simulator, STRANGER, "2999-01-01");
            show(simulator, MEMBER, "2020-01-01");
            show(simulator, MEMBER, "2999-01-01");
            show(simulator, FOREIGNER, "2999-01-01");
            assertThat(twoReads.matches(60, TimeUnit.SECONDS)).isTrue();

            assertThat(HexFormat.of().formatHex(relay.input().readNBytes(8))).isEqualTo("a00100a1a00101a2");
            assertThat(((ReaderConsumer) camel.getRoute("door").getConsumer())
                            .counts()
                            .errors())
                    .isEqualTo(2);
        }
    }

    private static void show(Bdx118Simulator simulator, String cardNumber, String validUntil) {
        simulator.insert(CardEvent.read()
                .cardType(CardType.EID)
                .cardNumber(cardNumber)
                .eid(Eid.of(Map.of(EidKey.VALID_FROM, "2015-01-01", EidKey.VALID_UNTIL, validUntil)))
                .build());
        simulator.remove();
    }

    private static void serve(Bdx118Simulator simulator, Pty reader) {
        try {
            simulator.serve(reader.input(), reader.output());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
