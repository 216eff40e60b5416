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
        int from, int until, boolean blocked, @Nullable String fault) {
    static final Limit NONE = new Limit(Integer.MIN_VALUE, Integer.MAX_VALUE, false, null);
    static final Limit BLOCKED = new Limit(Integer.MIN_VALUE, Integer.MAX_VALUE, true, null);

    static Limit unreadable(String fault, boolean mayBlock) {
        return new Limit(NONE.from, NONE.until, mayBlock, fault);
    }

    /** Both days in one number. */
    long period() {
        return (long) from << Integer.SIZE | Integer.toUnsignedLong(until);
    }

    Limit during(long period) {
        return new Limit((int) (period >> Integer.SIZE), (int) period, blocked, fault);
    }

    /** What both limits allow. */
    Limit and(Limit other) {
        return new Limit(
                Math.max(from, other.from),
                Math.min(until, other.until),
                blocked || other.blocked,
                fault == null ? other.fault : fault);
    }

    boolean covers(long day) {
        return fault == null && from <= day && day <= until;
    }
}
