package io.cardwire.card.list;

import io.cardwire.card.Eid;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/**
 * How a reader takes a card list.
 *
 * @param zone that of the list's dates and hours
 * @param holder the columns to copy to a read
 * @param earliest a time before this comes from a wrong clock, so only a row without dates and hours admits then
 */
public record ListTerms(ZoneId zone, List<String> holder, Instant earliest) {
    public static final ListTerms PLAIN = new ListTerms(Eid.BELGIUM, List.of(), Instant.MIN);
}
