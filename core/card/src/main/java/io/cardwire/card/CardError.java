package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.cardwire.card.json.JsonObject;
import io.cardwire.card.json.JsonWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a card gave no read.
 *
 * @param kind the class of failure
 * @param message the cause in words, free of card data
 * @param code the reader's own error code, if it sent one
 * @param reasons the checks that refused the card; empty for any other error
 * @param cardNumber the card that was refused, if the privacy options let its number out
 * @param uid the badge that was refused, if the privacy options let its UID out
 */
public record CardError(
        ErrorKind kind,
        String message,
        @Nullable String code,
        List<Warning> reasons,
        @Nullable String cardNumber,
        @Nullable String uid) {
    public CardError {
        reasons = List.copyOf(reasons);
    }

    /** An error that names no badge. */
    public CardError(
            ErrorKind kind, String message, @Nullable String code, List<Warning> reasons, @Nullable String cardNumber) {
        this(kind, message, code, reasons, cardNumber, null);
    }

    /** An error that is no refusal. */
    public CardError(ErrorKind kind, String message, @Nullable String code) {
        this(kind, message, code, List.of(), null);
    }

    /** An error without a code from the reader. */
    public CardError(ErrorKind kind, String message) {
        this(kind, message, null);
    }

    /** The same error, of this card. */
    public CardError naming(@Nullable String number, @Nullable String badge) {
        return new CardError(kind, message, code, reasons, number, badge);
    }

    /** Leaves the card's number out. */
    @Override
    public String toString() {
        return "CardError[" + kind + ": " + message + "]";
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
