package io.cardwire.card.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.json.JsonParser;
import io.cardwire.card.text.SavedText;
import io.cardwire.device.Options;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.TypeConverter;
import org.jspecify.annotations.Nullable;

/** Finds the cards in a body that is to be written to a wire. */
public final class CardBodies {
    private static final Pattern CARD_NUMBER = Pattern.compile("B?\\d+");

    private CardBodies() {}

    /**
     * The cards to write to a wire. The body is an event, its JSON, its map or a card number, or a collection of those. A
     * number's type is in the header.
     */
    public static List<CardEvent> cards(Exchange exchange, @Nullable Object body) {
        String type = exchange.getMessage().getHeader(CardHeaders.TYPE, String.class);
        return read(exchange, body, CardBodies::described, text -> card(text, type));
    }

    /** As {@link #cards}, for a form that holds the id. Each must be a whole event. */
    public static List<CardEvent> events(Exchange exchange, @Nullable Object body) {
        return read(exchange, body, CardEvent::fromMap, CardBodies::ofJson);
    }

    private static List<CardEvent> read(
            Exchange exchange,
            @Nullable Object body,
            Function<Map<?, ?>, CardEvent> ofMap,
            Function<String, CardEvent> ofText) {
        Stream<?> items = body instanceof Collection<?> many ? many.stream() : Stream.of(body);
        return items.map(item -> item instanceof CardEvent event
                        ? event
                        : item instanceof Map<?, ?> map ? ofMap.apply(map) : ofText.apply(text(exchange, item)))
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

    /** A wire carries no id, so a card for one needs none. */
    private static CardEvent described(Map<?, ?> card) {
        Map<Object, Object> event = new HashMap<>(card);
        event.computeIfAbsent("id", absent -> UUID.randomUUID());
        return CardEvent.fromMap(event);
    }

    /** As strict as for a map, since a body may be any JSON. */
    static CardEvent ofJson(String json) {
        return CardEvent.fromMap(JsonParser.parseObject(json).members());
    }

    public static boolean isCardNumber(String text) {
        return CARD_NUMBER.matcher(CardNumbers.withoutPunctuation(text)).matches();
    }

    /** An event from its JSON, or a read from a card number and, if it is known, that card's type. */
    public static CardEvent card(String text, @Nullable String type) {
        if (text.startsWith("{")) {
            return described(JsonParser.parseObject(text).members());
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
