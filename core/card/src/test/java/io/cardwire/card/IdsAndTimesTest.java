package io.cardwire.card;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdsAndTimesTest {
    @Test
    void idsAreRandomUuids() {
        assertThat(Stream.generate(() -> CardEvent.read().build().id())
                        .limit(1000)
                        .distinct())
                .hasSize(1000)
                .allMatch(id -> id.version() == 4 && id.variant() == 2);
    }

    @Test
    void timesAlwaysHaveExactlyThreeDecimals() {
        assertThat(jsonAt("2028-02-29T00:00:00Z")).contains("\"time\":\"2028-02-29T00:00:00.000Z\"");
        assertThat(jsonAt("1969-12-31T23:59:59.037999Z")).contains("\"time\":\"1969-12-31T23:59:59.037Z\"");
        assertThat(jsonAt("9999-12-31T23:59:59.999999999Z")).contains("\"time\":\"9999-12-31T23:59:59.999Z\"");
    }

    private static String jsonAt(String time) {
        return CardEvent.read().time(Instant.parse(time)).build().toJson();
    }
}
