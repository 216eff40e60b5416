package io.cardwire.card.list;

import java.util.List;

/**
 * A row's days and hours, by the clock on the wall.
 *
 * @param days a bit for each day of the week, Monday's the lowest
 */
public record Schedule(int days, List<Hours> hours) {
    static final int MINUTES_A_DAY = 24 * 60;
    static final Schedule ALWAYS = new Schedule(0b111_1111, List.of(new Hours(0, MINUTES_A_DAY)));

    /** In minutes from the start of the day on which they begin. The end does not count, and may be on the next day. */
    public record Hours(int start, int end) {}

    /** Whether this day's hours hold this minute, which counts on past midnight. */
    boolean holds(long epochDay, int minute) {
        int sinceMonday = Math.floorMod(epochDay + 3, 7); // 1970 began on a Thursday
        return (days & 1 << sinceMonday) != 0
                && hours.stream().anyMatch(span -> span.start <= minute && minute < span.end);
    }

    boolean limitsHours() {
        return !hours.equals(ALWAYS.hours);
    }
}
