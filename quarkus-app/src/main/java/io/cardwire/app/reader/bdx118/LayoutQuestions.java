package io.cardwire.app.reader.bdx118;

import io.cardwire.app.probe.Questions;
import io.cardwire.bdx118.internal.protocol.dialogue.Command;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Asks a reader of unknown kind for a BDX118's layout. The questions hold no colon, so they set nothing. Nor do they
 * hold a byte from 40 up, with which every CHIPDRIVE command that powers or writes a card starts.
 */
public final class LayoutQuestions {
    private static final Pattern REPLIES = Pattern.compile("(\\d{1,3}:\\d{1,3}\r\n){1,4}");
    private static final int ATTEMPTS = 2;

    private LayoutQuestions() {}

    /** The layout of the BDX118 that answers; null if none does, or a card interrupts it. */
    public static @Nullable Layout layout(Questions questions) {
        if (!questions.mayAsk()) {
            return null;
        }
        Map<Integer, Integer> values = new HashMap<>();
        for (Integer next = Locations.firstUnknown(values); next != null; next = Locations.firstUnknown(values)) {
            Integer value = location(questions, next, values.isEmpty() ? Command.CLEAR_LINE : "");
            if (value == null) {
                return null;
            }
            values.put(next, value);
        }
        return Locations.layout(values);
    }

    private static @Nullable Integer location(Questions questions, int location, String preamble) {
        // Behind a late reply to an earlier question, if there is one.
        Pattern wanted = Pattern.compile("(?m)^" + location + ":(25[0-5]|2[0-4]\\d|[01]?\\d?\\d)\r\n\\z");
        for (int i = 0; i < ATTEMPTS && questions.mayAsk(); i++) {
            String reply = questions.ask(
                    preamble + location + "\r",
                    "BDX118 location " + location + "?",
                    0,
                    bytes -> REPLIES.matcher(bytes).matches()
                            && wanted.matcher(bytes).find());
            Matcher value = wanted.matcher(Objects.requireNonNullElse(reply, ""));
            if (reply != null && value.find()) {
                questions.understood(reply, "holds " + value.group(1));
                return Integer.valueOf(value.group(1));
            }
        }
        return null;
    }
}
