package io.cardwire.bdx118.internal.protocol.dialogue;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.bdx118.internal.protocol.layout.Locations;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of the configuration dialogue: {@code 33 CR} asks, {@code 33:2 CR} sets. Both get {@code 33:2 CR LF}.
 *
 * @param value null when asking
 */
public record Command(int location, @Nullable Integer value) {
    /** Makes the reader discard an unfinished command. After a stray {@code 123:}, the question {@code 1} would unlock. */
    public static final String CLEAR_LINE = "?\r";

    private static final Pattern LINE = Pattern.compile("(\\d{1,3})(?::(.*))?");

    /** Reads a line without its CR as the reader does: null if it would not answer, and a question if the value is bad. */
    public static @Nullable Command parse(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches() || !Locations.exists(Integer.parseInt(parts.group(1)))) {
            return null;
        }
        String value = requireNonNullElse(parts.group(2), "");
        boolean sets = value.matches("\\d{1,3}") && Integer.parseInt(value) <= 255;
        return new Command(Integer.parseInt(parts.group(1)), sets ? Integer.valueOf(value) : null);
    }

    boolean changesLayout() {
        return value != null && location != Locations.LOCK;
    }

    boolean isContradictedBy(int reply) {
        return value != null && value != reply;
    }

    byte[] bytes() {
        return (location + (value == null ? "" : ":" + value) + "\r").getBytes(US_ASCII);
    }

    public byte[] reply(int held) {
        return (location + ":" + held + "\r\n").getBytes(US_ASCII);
    }
}
