package io.cardwire.idgetter.internal.lookup;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.card.Wiegand;
import io.cardwire.card.list.CardId;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.WatchedCardList;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** Finds the listed cards that fit a frame. A Wiegand code lacks some digits of a card, so there may be several. */
public final class CardResolver {
    private static final int NUMBER_BITS = 40;
    private static final long NUMBER_MASK = (1L << NUMBER_BITS) - 1;

    /** One instance, so that all readers of a list share its index. */
    private static final ToLongFunction<CardId> KEY = CardResolver::key;

    private final CardList list;

    /** Each card's 26-bit code in the high bits and its number in the low. Sorted, so cards with one code adjoin. */
    private final long[] keys;

    public CardResolver(CardList list) {
        this.list = list;
        keys = list.index(KEY);
    }

    /** The code tells the card's type, so no two cards share a key. */
    private static long key(CardId card) {
        return WiegandCodes.of26(card).code() << NUMBER_BITS | card.number();
    }

    /** As a {@link WatchedCardList.Lookup}. */
    public static Consumer<CardEvent.Builder> in(CardList list) {
        return new CardResolver(list)::check;
    }

    /**
     * Gives a Wiegand code the number of the one listed card that fits it. A code that fits several may come from any
     * of them, so it gets the warnings of them all.
     */
    private void check(CardEvent.Builder read) {
        Wiegand wiegand = read.wiegand();
        if (wiegand == null) {
            list.check(read);
            return;
        }
        CardType type = requireNonNull(read.cardType());
        List<CardId> fitting = wiegand.bits() == 26
                ? giving26(type, wiegand)
                : giving42(new CardId(type, Long.parseLong(requireNonNull(read.cardNumber()))));

        if (fitting.size() == 1) {
            fitting.get(0).addTo(read);
        } else {
            read.warning(fitting.isEmpty() ? Warning.UNKNOWN_CARD : Warning.AMBIGUOUS_CARD);
        }
        fitting.forEach(card -> list.check(card, read));
    }

    /** The listed cards that give this 26-bit code. */
    public List<CardId> giving26(CardType type, Wiegand wiegand) {
        return cards(type, wiegand.code() << NUMBER_BITS, NUMBER_MASK); // no card's number is as large as the mask
    }

    /** The listed cards that give this card's 42-bit code, which lacks an eID's two check digits. */
    public List<CardId> giving42(CardId card) {
        int alike = card.type() == CardType.EID ? 100 : 1;
        return cards(card.type(), key(card) - card.number() % alike, alike);
    }

    /** A view, as thousands of cards may share a code. */
    private List<CardId> cards(CardType type, long firstKey, long count) {
        int from = indexFrom(firstKey);
        int to = indexFrom(firstKey + count);
        return new AbstractList<>() {
            @Override
            public CardId get(int index) {
                return new CardId(type, keys[from + index] & NUMBER_MASK);
            }

            @Override
            public int size() {
                return to - from;
            }
        };
    }

    private int indexFrom(long key) {
        int found = Arrays.binarySearch(keys, key);
        return found < 0 ? -found - 1 : found;
    }
}
