package io.cardwire.card;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Instants as ISO 8601 in UTC, always with milliseconds. */
final class Timestamps {
    private static final DateTimeFormatter SECONDS =
            new DateTimeFormatterBuilder().appendInstant(0).toFormatter(Locale.ROOT);

    // Formatting costs as much as the rest of an event's JSON, so the events of one minute share it.
    private static volatile Minute latest = Minute.of(0);

    private record Minute(long sinceEpoch, String text) {
        static Minute of(long sinceEpoch) {
            String whole = SECONDS.format(Instant.ofEpochSecond(60 * sinceEpoch));
            return new Minute(sinceEpoch, whole.substring(0, whole.length() - "00Z".length()));
        }
    }

    private Timestamps() {}

    static String format(Instant time) {
        long sinceEpoch = Math.floorDiv(time.getEpochSecond(), 60);
        Minute minute = latest;
        if (minute.sinceEpoch() != sinceEpoch) {
            minute = Minute.of(sinceEpoch);
            latest = minute;
        }
        int seconds = Math.floorMod(time.getEpochSecond(), 60);
        int millis = time.getNano() / 1_000_000;
        char[] rest = {
            digit(seconds / 10), digit(seconds), '.', digit(millis / 100), digit(millis / 10), digit(millis), 'Z'
        };
        return minute.text().concat(String.valueOf(rest));
    }

    private static char digit(int value) {
        return (char) ('0' + value % 10);
    }
}
