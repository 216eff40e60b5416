package io.cardwire.idgetter.internal.protocol;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change on a GPIO line, with the kernel's time stamp. */
record Edge(int offset, boolean falling, long nanos) {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final String SECONDS = "(?<time>\\d{1,10}\\.\\d{9})";

    private static final List<Pattern> FORMS = Stream.of(
                    "event: +(?<type>FALLING|RISING) EDGE offset: (?<offset>\\d{1,6}) timestamp: \\[ *" + SECONDS + "]",
                    // Version 2. Without --chip only the line's name is left, and its number stands in for the offset.
                    "(?<time>\\d{1,10}\\.\\d{9}|[-\\d]{10}T[:\\d]{8}\\.\\d{9}Z?)\\s+(?<type>falling|rising)\\s+"
                            + "(?:\\S+ (?=\\d)|\"?GPIO)(?<offset>\\d{1,6})(?:\"| .*)?",
                    // The compact forms "%o %e %s %n" of version 1 and "%o %e %S" of version 2.
                    "(?<offset>\\d{1,6}) (?<type>[012]) (?<time>\\d{1,10}(?:\\.\\d{9}| \\d{1,9}))")
            .map(Pattern::compile)
            .toList();

    /** Null if gpiomon prints no such line. */
    static @Nullable Edge parse(String line) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(line);
            if (parts.matches()) {
                boolean rising = parts.group("type").equalsIgnoreCase("rising")
                        || parts.group("type").equals("1");
                try {
                    return new Edge(Integer.parseInt(parts.group("offset")), !rising, nanos(parts.group("time")));
                } catch (DateTimeException | ArithmeticException e) {
                    return null;
                }
            }
        }
        return null;
    }

    private static long nanos(String time) {
        if (time.contains("T")) {
            return Instant.EPOCH.until(Instant.parse(time.endsWith("Z") ? time : time + "Z"), ChronoUnit.NANOS);
        }
        String[] parts = time.split("[. ]", 2);
        return Math.addExact(Math.multiplyExact(Long.parseLong(parts[0]), NANOS_PER_SECOND), Long.parseLong(parts[1]));
    }

    /** As version 1 prints it. */
    String toLine() {
        return String.format(
                Locale.ROOT,
                "event: %7s EDGE offset: %d timestamp: [%8d.%09d]",
                falling ? "FALLING" : "RISING",
                offset,
                nanos / NANOS_PER_SECOND,
                nanos % NANOS_PER_SECOND);
    }
}
