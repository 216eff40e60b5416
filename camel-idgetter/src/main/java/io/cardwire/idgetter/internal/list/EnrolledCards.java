package io.cardwire.idgetter.internal.list;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.Warning;
import io.cardwire.card.Wiegand;
import io.cardwire.idgetter.internal.protocol.CardId;
import io.cardwire.idgetter.internal.protocol.Reading;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One version of a card list, indexed by the code that each card gives in 26 bits. Not changed once loaded. */
public final class EnrolledCards {
    private static final int MAX_CARDS = 500_000;

    /** Cards that agree in 42 bits, or in full, agree in 26 too, so this one index serves every format. */
    private final Map<Long, List<CardId>> byCode = new HashMap<>();

    private int size;
    private int skippedRows;

    private EnrolledCards() {}

    public static EnrolledCards load(Path file) throws IOException {
        EnrolledCards cards = new EnrolledCards();
        CardListFile.open(file).forEachRow(row -> cards.add(row.card()));
        if (cards.size > MAX_CARDS) {
            throw new IOException(file + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        return cards;
    }

    private void add(@Nullable CardId card) {
        if (card == null) {
            skippedRows++;
        } else if (size <= MAX_CARDS) {
            List<CardId> sharing =
                    byCode.computeIfAbsent(WiegandCodes.of26(card).code(), code -> new ArrayList<>(1));
            if (sharing.stream().noneMatch(other -> other.canonical().equals(card.canonical()))) {
                sharing.add(card);
                size++;
            }
        }
    }

    public int size() {
        return size;
    }

    /** Rows without a number, or with a foreigner's. */
    public int skippedRows() {
        return skippedRows;
    }

    /** Gives the one enrolled card that fits what was read, or a warning. */
    public Reading resolve(Reading reading) {
        List<CardId> fitting = fitting(reading);
        if (fitting.size() != 1) {
            return reading.doubted(fitting.isEmpty() ? Warning.UNKNOWN_CARD : Warning.AMBIGUOUS_CARD);
        }
        return reading.wiegand() == null ? reading : reading.resolvedTo(fitting.get(0));
    }

    private List<CardId> fitting(Reading reading) {
        CardId card = reading.card();
        Wiegand wiegand = reading.wiegand();
        if (card == null) {
            return byCode.getOrDefault(requireNonNull(wiegand).code(), List.of());
        }
        return byCode.getOrDefault(WiegandCodes.of26(card).code(), List.of()).stream()
                .filter(enrolled -> wiegand == null
                        ? enrolled.canonical().equals(card.canonical())
                        : WiegandCodes.of42(enrolled).equals(wiegand))
                .toList();
    }
}
