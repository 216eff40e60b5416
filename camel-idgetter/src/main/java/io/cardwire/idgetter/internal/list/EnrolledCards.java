package io.cardwire.idgetter.internal.list;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.idgetter.internal.protocol.CardId;
import io.cardwire.idgetter.internal.protocol.Reading;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One version of a card list, indexed by the code that each card gives in 26 bits. Not changed once loaded. */
public final class EnrolledCards {
    private static final int MAX_CARDS = 500_000;

    private static final int NUMBER_BITS = 40;

    /** Ordered by 26-bit code and then by number, so that the cards that fit a frame of any format are neighbours. */
    private final NavigableMap<Long, CardId> byKey = new TreeMap<>();

    private int skippedRows;

    private EnrolledCards() {}

    public static EnrolledCards load(Path file) throws IOException {
        EnrolledCards cards = new EnrolledCards();
        CardListFile.open(file).forEachRow(row -> cards.add(row.card()));
        if (cards.size() > MAX_CARDS) {
            throw new IOException(file + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        return cards;
    }

    private void add(@Nullable CardId card) {
        if (card == null) {
            skippedRows++;
        } else if (size() <= MAX_CARDS) {
            byKey.putIfAbsent(key(card.canonical()), card);
        }
    }

    /** The code tells the card's type, so no two cards share a key. */
    private static long key(CardId card) {
        return WiegandCodes.of26(card).code() << NUMBER_BITS | card.number();
    }

    public int size() {
        return byKey.size();
    }

    /** Rows without a number, or with a foreigner's. */
    public int skippedRows() {
        return skippedRows;
    }

    /** Gives the one enrolled card that fits what was read, or a warning. */
    public Reading resolve(Reading reading) {
        Iterator<CardId> fitting = fitting(reading).iterator();
        if (!fitting.hasNext()) {
            return reading.doubted(Warning.UNKNOWN_CARD);
        }
        CardId first = fitting.next();
        if (fitting.hasNext()) {
            return reading.doubted(Warning.AMBIGUOUS_CARD);
        }
        return reading.wiegand() == null ? reading : reading.resolvedTo(first);
    }

    private Collection<CardId> fitting(Reading reading) {
        CardId card = reading.card();
        if (card == null) {
            return range(requireNonNull(reading.wiegand()).code() << NUMBER_BITS, 1L << NUMBER_BITS);
        }
        boolean checkDigitsLost = reading.wiegand() != null && card.type() == CardType.EID;
        return checkDigitsLost ? range(key(card) - card.number() % 100, 100) : range(key(card.canonical()), 1);
    }

    private Collection<CardId> range(long firstKey, long keys) {
        return byKey.subMap(firstKey, true, firstKey + (keys - 1), true).values();
    }
}
