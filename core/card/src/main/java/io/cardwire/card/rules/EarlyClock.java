package io.cardwire.card.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.cardwire.card.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A clock from before the day of the build is wrong, as on a box without a battery that has just started. */
final class EarlyClock {
    /** Read while a native image is built. */
    static final Instant BUILT = buildDay().atStartOfDay(ZoneOffset.UTC).toInstant();

    /** The checks that such a clock cannot make. */
    static final Set<Warning> SPOILS = Set.of(
            Warning.EXPIRED, Warning.NOT_YET_VALID, Warning.OUTSIDE_PERIOD, Warning.OUTSIDE_HOURS, Warning.TOO_YOUNG);

    private EarlyClock() {}

    private static LocalDate buildDay() {
        try (InputStream day = requireNonNull(EarlyClock.class.getResourceAsStream("build-day.txt"))) {
            return LocalDate.parse(new String(day.readAllBytes(), UTF_8).strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null if this time may be right. */
    static @Nullable String problem(Instant now) {
        return now.isBefore(BUILT)
                ? "the clock is earlier than this program's build, of " + LocalDate.ofInstant(BUILT, ZoneOffset.UTC)
                        + ", so it cannot judge a date; set the clock"
                : null;
    }
}
