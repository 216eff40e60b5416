package io.cardwire.card.internal.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.internal.SavedText;
import io.cardwire.card.internal.json.JsonParser;
import io.cardwire.device.internal.Options;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.TypeConverter;
import org.jspecify.annotations.Nullable;

/** Finds the cards in a body that is to be written to a wire. */
public final class CardBodies {
    private CardBodies() {}

    /** The body is an event, its JSON, its map or a card number, or a collection of those. A number's type is in the header. */
    public static List<CardEvent> cards(Exchange exchange, @Nullable Object body) {
        Collection<?> items = body instanceof Collection<?> many ? many : Collections.singleton(body);
        return items.stream()
                .map(item -> item instanceof CardEvent event ? event : parse(exchange, item))
                .toList();
    }

    /** A body as text, without the space around it. */
    public static String text(Exchange exchange, @Nullable Object item) {
        TypeConverter converter = exchange.getContext().getTypeConverter();
        // Bytes are taken as UTF-8 whatever the exchange's charset, as they are written so.
        byte[] bytes = item instanceof String || item instanceof Number
                ? null
                : converter.tryConvertTo(byte[].class, exchange, item);
        return (bytes == null ? Objects.toString(item, "") : SavedText.decode(bytes)).strip();
    }

    private static CardEvent parse(Exchange exchange, @Nullable Object item) {
        if (item instanceof Map<?, ?> map) {
            return CardEvent.fromMap(map);
        }
        return card(text(exchange, item), exchange.getMessage().getHeader(CardHeaders.TYPE, String.class));
    }

    /** As strict as for a map, since a body may be any JSON. */
    static CardEvent ofJson(String json) {
        return CardEvent.fromMap(JsonParser.parseObject(json).members());
    }

    public static boolean isCardNumber(String text) {
        return CardNumbers.withoutPunctuation(text).matches("B?\\d+");
    }

    /** An event from its JSON, or a read from a card number and, if it is known, that card's type. */
    public static CardEvent card(String text, @Nullable String type) {
        if (text.startsWith("{")) {
            return ofJson(text);
        }
        if (!isCardNumber(text)) {
            throw new IllegalArgumentException("The body must be a CardEvent, its JSON or a card number");
        }
        return CardEvent.read()
                .cardNumber(CardNumbers.withoutPunctuation(text))
                .cardType(type == null ? null : Options.choice(CardHeaders.TYPE, type, CardType.class))
                .build();
    }
}
