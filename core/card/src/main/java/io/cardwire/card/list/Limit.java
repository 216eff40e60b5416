package io.cardwire.card.list;

import org.jspecify.annotations.Nullable;

/**
 * When a row admits its card.
 *
 * @param from the first day, counted from 1970
 * @param until the last day
 * @param blocked whether the row refuses its card, whatever other rows say
 * @param fault why the row admits nobody though it was perhaps meant to, with the remedy
 */
public record Limit(
        int from,
        int until,
        Schedule schedule,
        boolean blocked,
        @Nullable String fault) {
    static final Limit NONE = between(Integer.MIN_VALUE, Integer.MAX_VALUE);
    static final Limit BLOCKED = new Limit(NONE.from, NONE.until, Schedule.ALWAYS, true, null);

    private static final String HOURS_TWICE = "two columns give hours, so the row admits nobody; put them in one cell";

    static Limit between(int from, int until) {
        return new Limit(from, until, Schedule.ALWAYS, false, null);
    }

    static Limit weekly(Schedule schedule) {
        return new Limit(NONE.from, NONE.until, schedule, false, null);
    }

    static Limit unreadable(String fault, boolean mayBlock) {
        return new Limit(NONE.from, NONE.until, Schedule.ALWAYS, mayBlock, fault);
    }

    /** Both days in one number. */
    long period() {
        return (long) from << Integer.SIZE | Integer.toUnsignedLong(until);
    }

    Limit during(long period) {
        return new Limit((int) (period >> Integer.SIZE), (int) period, schedule, blocked, fault);
    }

    /** What both limits allow. */
    @SuppressWarnings("ReferenceEquality") // a short cut for most cells; an equal limit gives the same result
    Limit and(Limit other) {
        if (this == NONE || other == NONE) {
            return this == NONE ? other : this;
        }
        boolean ownHours = schedule.limitsHours();
        String otherFault = ownHours && other.schedule.limitsHours() ? HOURS_TWICE : other.fault;
        return new Limit(
                Math.max(from, other.from),
                Math.min(until, other.until),
                new Schedule(schedule.days() & other.schedule.days(), (ownHours ? schedule : other.schedule).hours()),
                blocked || other.blocked,
                fault == null ? otherFault : fault);
    }

    boolean covers(long day) {
        return fault == null && from <= day && day <= until;
    }

    /** Hours that run over midnight belong to the day on which they begin, for the period too. */
    boolean admits(long day, int minute) {
        return (covers(day) && schedule.holds(day, minute))
                || (covers(day - 1) && schedule.holds(day - 1, minute + Schedule.MINUTES_A_DAY));
    }

    boolean coversEveryDay() {
        return fault == null && period() == NONE.period();
    }

    boolean needsNoClock() {
        return coversEveryDay() && schedule.equals(Schedule.ALWAYS);
    }
}
