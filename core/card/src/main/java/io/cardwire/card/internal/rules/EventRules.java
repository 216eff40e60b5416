package io.cardwire.card.internal.rules;

import io.cardwire.card.EidKey;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import io.cardwire.device.internal.Options;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The common options, parsed: which events are routed, which reads are rejected, and what is hidden. */
public record EventRules(
        Set<EventType> routed,
        Set<Warning> rejectOn,
        Redaction redaction,
        long repeatWindow,
        long maxAge,
        boolean logPersonalData) {

    public static EventRules of(CommonOptions options) {
        Set<EventType> routed = choices("events", options.getEvents(), EventType.class);
        if (routed.isEmpty()) {
            throw new IllegalArgumentException("Option events needs at least one of read, removed, error");
        }
        return new EventRules(
                routed,
                choices("rejectOn", options.getRejectOn(), Warning.class),
                new Redaction(choices("omit", options.getOmit(), EidKey.class), options.getPseudonymSecret()),
                Options.duration("repeatWindow", options.getRepeatWindow(), 0),
                Options.duration("maxAge", options.getMaxAge(), 0),
                options.isLogPersonalData());
    }

    /** For a data format, which has no time and no routing. */
    public static EventRules of(@Nullable String rejectOn, @Nullable String omit, @Nullable String pseudonymSecret) {
        return new EventRules(
                EnumSet.allOf(EventType.class),
                choices("rejectOn", rejectOn, Warning.class),
                new Redaction(choices("omit", omit, EidKey.class), pseudonymSecret),
                0,
                0,
                false);
    }

    private static <E extends Enum<E>> Set<E> choices(String option, @Nullable String list, Class<E> type) {
        Set<E> chosen = EnumSet.noneOf(type);
        if (list != null && !list.isBlank() && !list.strip().equalsIgnoreCase("none")) {
            Arrays.stream(list.split(",", -1)).forEach(value -> chosen.add(Options.choice(option, value, type)));
        }
        return chosen;
    }
}
