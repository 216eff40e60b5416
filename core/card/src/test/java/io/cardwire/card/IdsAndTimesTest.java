package io.cardwire.card;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdsAndTimesTest {
    @Test
    void idsDifferWithinAndBetweenProcesses() {
        List<UUID> ids = Stream.generate(EventIds::new)
                .limit(100)
                .flatMap(process -> Stream.generate(process::take).limit(1000))
                .toList();
        assertThat(new HashSet<>(ids)).hasSize(100_000).allMatch(id -> id.version() == 4 && id.variant() == 2);
    }

    @Test
    void timesAreSpelledAsTheJdkSpellsThem() {
        DateTimeFormatter jdk = new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
        for (String start : List.of("1969-12-31T23:58:00Z", "2028-02-28T23:58:00Z", "9999-12-31T23:58:00Z")) {
            for (int millis = 0; millis < 240_000; millis += 37) {
                Instant time = Instant.parse(start).plusMillis(millis);
                assertThat(Timestamps.format(time)).isEqualTo(jdk.format(time));
            }
        }
    }
}
