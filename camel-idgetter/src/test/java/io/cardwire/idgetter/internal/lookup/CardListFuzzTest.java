package io.cardwire.idgetter.internal.lookup;

import static io.cardwire.testing.FuzzInput.seed;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.card.list.CardId;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.CardListFile;
import io.cardwire.card.text.SavedText;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

class CardListFuzzTest extends FuzzTarget {
    private static final String NAME = "cards.csv";

    @Override
    protected List<byte[]> seeds() {
        return List.of(
                seed("name,cardNumber,cardType\r\n\"Voorbeeld, A\",592-1234567-32,EID\r\nBadge,1525354555,XEID\r\n"),
                seed("Made-up cards\n\nCard type;Card number\nsis;'1234567803\neid;5,92123456732E+11\n;B000123470\n"),
                seed("\uFEFFcardNumber\tx\n=\"591765432156\"\té\n593.000.111.208,00\n"
                        .getBytes(StandardCharsets.UTF_16LE)),
                seed("name;cardNumber;from;geldig tot;actif\nA;592-1234567-32;2026-01-01;31/12/27 0:00;VRAI\n"
                        + "#B;591765432156;;;\nC;592123000000;1 mei 2026;;non\n"),
                seed("cardNumber|note\n000000009700|", 0xE9, "\n000000009797\n000000009701\n"));
    }

    @Override
    protected void check(FuzzInput input) throws IOException {
        byte[] bytes = input.rest();
        List<CardId> cards;
        CardList list;
        try {
            cards = cards(bytes);
            list = CardList.ofGoodRows(open(bytes), row -> {});
        } catch (IOException refused) {
            require(refused.getMessage().startsWith(NAME), "a refusal names the file");
            require(refused.getMessage().lines().count() == 1, "a refusal is one line");
            return;
        }
        requireEqual(
                (long) list.index(CardId::number).length,
                cards.stream().map(CardId::canonical).distinct().count(),
                "each card is enrolled once");
        Consumer<CardEvent.Builder> lookup = CardResolver.in(list);
        UnaryOperator<CardEvent> enrolled = event -> {
            CardEvent.Builder read = event.toBuilder();
            lookup.accept(read);
            return read.build();
        };
        StringBuilder clean = new StringBuilder("cardNumber,cardType\n");
        for (CardId card : cards) {
            clean.append(card.digits()).append(',').append(card.type()).append('\n');
            CardEvent whole = CardEvent.read()
                    .cardType(card.type())
                    .cardNumber(card.digits())
                    .build();
            require(!enrolled.apply(whole).warnings().contains(Warning.UNKNOWN_CARD), "its card is known");
            CardEvent code = enrolled.apply(whole.toBuilder()
                    .cardNumber(null)
                    .wiegand(WiegandCodes.of26(card))
                    .build());
            require(
                    code.cardNumber() == null
                            ? code.warnings().contains(Warning.AMBIGUOUS_CARD)
                            : new CardId(card.type(), Long.parseLong(code.cardNumber()))
                                    .canonical()
                                    .equals(card.canonical()),
                    "a listed card's code gives that card, or a warning");
        }
        requireEqual(cards(seed(clean)), cards, "the cards read back from a clean list");
        String text = "\uFEFF" + SavedText.decode(bytes);
        if (text.indexOf(0) < 0) {
            requireEqual(cards(text.getBytes(StandardCharsets.UTF_16BE)), cards, "another encoding reads the same");
        }
    }

    private static CardListFile open(byte[] bytes) throws IOException {
        return CardListFile.read(NAME, new ByteArrayInputStream(bytes));
    }

    private static List<CardId> cards(byte[] bytes) throws IOException {
        List<CardId> cards = new ArrayList<>();
        open(bytes).forEachRow(true, row -> cards.add(row.card()));
        cards.removeIf(Objects::isNull);
        return cards;
    }
}
