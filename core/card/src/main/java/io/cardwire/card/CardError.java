package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.cardwire.card.internal.json.JsonObject;
import io.cardwire.card.internal.json.JsonWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a card gave no read.
 *
 * @param kind the class of failure
 * @param message the cause in words, free of card data
 * @param code the reader's own error code, if it sent one
 */
public record CardError(
        ErrorKind kind, String message, @Nullable String code) {
    /** An error without a code from the reader. */
    public CardError(ErrorKind kind, String message) {
        this(kind, message, null);
    }

    @JsonValue
    Map<String, Object> toTree() {
        return JsonWriter.map(this, CardEventJson::writeError);
    }

    @JsonCreator
    static CardError fromTree(Object tree) {
        return CardEventJson.readError(JsonObject.of(tree));
    }
}
