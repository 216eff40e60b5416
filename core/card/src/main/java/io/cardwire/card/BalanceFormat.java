package io.cardwire.card;

/** The kind of value in a {@link BalanceRecord}. {@link #toString} gives the spelling of the JSON. */
public enum BalanceFormat {
    TEXT,
    HEX,
    NUMBER,
    SIGNED_NUMBER;

    @Override
    public String toString() {
        return Keys.camelCase(name());
    }
}
