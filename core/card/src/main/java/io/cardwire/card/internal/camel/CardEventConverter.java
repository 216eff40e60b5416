package io.cardwire.card.internal.camel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardEvent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.camel.Converter;
import org.apache.camel.TypeConversionException;

/** Events to JSON and back, in UTF-8 whatever the exchange's charset. */
@Converter(generateLoader = true)
public final class CardEventConverter {
    private static final int MAX_JSON_BYTES = 1 << 20;

    private CardEventConverter() {}

    @Converter
    public static String toJson(CardEvent event) {
        return event.toJson();
    }

    @Converter
    public static byte[] toBytes(CardEvent event) {
        return event.toJson().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toInputStream(CardEvent event) {
        return new ByteArrayInputStream(toBytes(event));
    }

    @Converter
    public static CardEvent fromJson(String json) {
        try {
            return CardEvent.fromJson(json);
        } catch (RuntimeException e) {
            // Camel would make this exception itself, and quote the card in it.
            throw new TypeConversionException("(not shown)", CardEvent.class, e);
        }
    }

    @Converter
    public static CardEvent fromBytes(byte[] json) {
        return fromJson(new String(json, UTF_8));
    }

    @Converter
    public static CardEvent fromInputStream(InputStream json) throws IOException {
        try (json) {
            byte[] bytes = json.readNBytes(MAX_JSON_BYTES + 1);
            if (bytes.length > MAX_JSON_BYTES) {
                throw new IllegalArgumentException("the JSON is longer than " + MAX_JSON_BYTES + " bytes");
            }
            return fromBytes(bytes);
        }
    }
}
