package io.cardwire.card;

import java.util.List;

/**
 * What a card gives a Balance Reader to show.
 *
 * @param records in the order of showing; at least one
 */
public record Balance(List<BalanceRecord> records) {
    public Balance {
        records = List.copyOf(records);
        if (records.isEmpty()) {
            throw new IllegalArgumentException("balance needs at least one of its records");
        }
    }
}
