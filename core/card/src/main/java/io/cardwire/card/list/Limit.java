package io.cardwire.card.list;

import org.jspecify.annotations.Nullable;

/**
 * When a row admits its card, by the clock on the wall.
 *
 * @param from the first day, counted from 1970
 * @param until the last day
 * @param days a bit for each day of the week, Monday's the lowest
 * @param hours a char for the start and one for the end of each range, in minutes from the start of the day on which it
 *     begins. The end does not count, and may be on the next day. Text is small, and quick to compare
 * @param blocked whether the row refuses its card, whatever other rows say
 * @param fault why the row admits nobody though it was perhaps meant to, with the remedy
 */
public record Limit(
        int from,
        int until,
        int days,
        String hours,
        boolean blocked,
        @Nullable String fault) {
    static final int MINUTES_A_DAY = 24 * 60;
    static final int EVERY_DAY = 0b111_1111;
    static final String ALL_DAY = "\0" + (char) MINUTES_A_DAY;
    /** Beyond the year 9999, and within 24 bits. */
    static final int FOR_EVER = 4_000_000;

    static final Limit NONE = between(-FOR_EVER, FOR_EVER);
    static final Limit BLOCKED = new Limit(-FOR_EVER, FOR_EVER, EVERY_DAY, ALL_DAY, true, null);

    private static final String HOURS_TWICE = "two columns give hours, so the row admits nobody; put them in one cell";

    static Limit between(int from, int until) {
        return new Limit(from, until, EVERY_DAY, ALL_DAY, false, null);
    }

    static Limit weekly(int days, String hours) {
        return new Limit(-FOR_EVER, FOR_EVER, days, hours, false, null);
    }

    static Limit unreadable(String fault, boolean mayBlock) {
        return new Limit(-FOR_EVER, FOR_EVER, EVERY_DAY, ALL_DAY, mayBlock, fault);
    }

    /** All but the hours and the fault's text: 24 bits for each day of the period, 14 for the week, and two flags. */
    long packed() {
        return (long) from << 40 | (until & 0xFF_FFFFL) << 16 | days << 2 | (blocked ? 2 : 0) | (fault == null ? 0 : 1);
    }

    static Limit unpacked(long bits, String hours) {
        int until = (int) (bits << 24 >> 40);
        int days = (int) (bits >> 2) & EVERY_DAY;
        return new Limit((int) (bits >> 40), until, days, hours, (bits & 2) != 0, (bits & 1) == 0 ? null : "");
    }

    /** What both limits allow. */
    Limit and(Limit other) {
        boolean ownHours = limitsHours();
        String otherFault = ownHours && other.limitsHours() ? HOURS_TWICE : other.fault;
        return new Limit(
                Math.max(from, other.from),
                Math.min(until, other.until),
                days & other.days,
                ownHours ? hours : other.hours,
                blocked || other.blocked,
                fault == null ? otherFault : fault);
    }

    boolean limitsHours() {
        return !hours.equals(ALL_DAY);
    }

    boolean covers(long day) {
        return fault == null && from <= day && day <= until;
    }

    /** Hours that run over midnight belong to the day on which they begin, for the period too. */
    boolean admits(long day, int minute) {
        return holds(day, minute) || holds(day - 1, minute + MINUTES_A_DAY);
    }

    private boolean holds(long day, int minute) {
        boolean within = false;
        for (int i = 0; i < hours.length(); i += 2) {
            within |= hours.charAt(i) <= minute && minute < hours.charAt(i + 1);
        }
        int sinceMonday = Math.floorMod(day + 3, 7); // 1970 began on a Thursday
        return within && covers(day) && (days & 1 << sinceMonday) != 0;
    }

    boolean coversEveryDay() {
        return covers(-FOR_EVER) && covers(FOR_EVER);
    }
}
