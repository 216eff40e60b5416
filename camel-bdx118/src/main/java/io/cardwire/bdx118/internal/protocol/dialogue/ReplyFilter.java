package io.cardwire.bdx118.internal.protocol.dialogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.bdx118.internal.protocol.layout.Locations;
import java.io.ByteArrayOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the reply for one location out of the input, and passes everything else on, because it may be a card.
 *
 * <p>Bytes are held for as long as they could be the start of the reply. While it waits for location 33:
 *
 * <pre>
 * 33:2 CR LF          the value 2; nothing is passed on
 * 3300 LF CR          33 is held until the 0 comes, and then all is passed on: it is a zip
 * 32:0 CR LF          dropped, if location 32 was asked twice; the wait goes on
 * 33:MEERT            a card cut the reply off: 33: is dropped, and MEERT is passed on
 * </pre>
 */
final class ReplyFilter {
    // No leading zero, so that a field's id and a colon are not taken for it.
    private static final String ANY_REPLY = "(?:[1-9]\\d?|" + Locations.LOCK + "):\\d{1,3}\r\n";

    private final Pattern reply;
    private final Pattern replyBeforeOtherBytes;
    private final StringBuilder held = new StringBuilder();
    private boolean sawOtherBytes;

    /**
     * @param repeated a location whose command may have been sent twice, so that a second reply may still come; or 0
     * @param cleared whether the line was cleared first, which makes the reader answer a half-typed command
     */
    ReplyFilter(int location, int repeated, boolean cleared) {
        String stale = repeated == 0 ? "" : "|" + repeated + ":\\d{1,3}\r\n";
        reply = Pattern.compile(location + ":(25[0-5]|2[0-4]\\d|[01]?\\d?\\d)\r\n" + stale);
        replyBeforeOtherBytes = cleared ? Pattern.compile(reply.pattern() + "|" + ANY_REPLY) : reply;
    }

    /** Returns the location's value once its reply is whole. */
    @Nullable
    Integer accept(byte next, ByteArrayOutputStream others) {
        held.append((char) (next & 0xFF));
        while (!held.isEmpty()) {
            Matcher match = (sawOtherBytes ? reply : replyBeforeOtherBytes).matcher(held);
            if (match.matches()) {
                Integer value = match.group(1) == null ? null : Integer.valueOf(match.group(1));
                held.setLength(0);
                return value;
            }
            if (match.hitEnd()) {
                break;
            }
            release(held.length() - 1, others);
        }
        return null;
    }

    /** Passes on the bytes that looked like the start of a reply. */
    void flush(ByteArrayOutputStream others) {
        if (!held.isEmpty()) {
            release(held.length(), others);
        }
    }

    private void release(int matched, ByteArrayOutputStream others) {
        int count = Math.max(1, matched);
        // A reply that a card cut off must not become the start of its first field.
        boolean cutOffReply = !sawOtherBytes && held.substring(0, matched).contains(":");
        if (!cutOffReply) {
            others.writeBytes(held.substring(0, count).getBytes(ISO_8859_1));
        }
        held.delete(0, count);
        sawOtherBytes = true;
    }

    boolean holdsBytes() {
        return !held.isEmpty();
    }

    boolean mayHoldEndOfCard() {
        return sawOtherBytes && !held.isEmpty();
    }

    boolean sawOtherBytes() {
        return sawOtherBytes;
    }
}
