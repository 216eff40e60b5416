package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.cardwire.card.json.JsonObject;
import io.cardwire.card.json.JsonParser;
import io.cardwire.card.json.JsonWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened at a reader: the body of every exchange from a reader endpoint. Immutable. It is a class
 * with a builder, not a record, so that it can gain values without breaking callers.
 */
public final class CardEvent extends CardValues {
    private CardEvent(Builder builder) {
        super(builder);
        id = id == null ? UUID.randomUUID() : id;
        time = (time == null ? Instant.now() : time).truncatedTo(ChronoUnit.MILLIS);
        if (event != EventType.READ && content().stream().anyMatch(Objects::nonNull)) {
            throw new IllegalArgumentException("only a read holds card data");
        }
    }

    /** Starts a {@code read} event. */
    public static Builder read() {
        return new Builder(EventType.READ, null);
    }

    /** Starts a {@code removed} event. */
    public static Builder removed() {
        return new Builder(EventType.REMOVED, null);
    }

    /** Starts an {@code error} event. */
    public static Builder failed(CardError error) {
        return new Builder(EventType.ERROR, error);
    }

    /**
     * The inverse of {@link #toJson}. Unknown keys are passed over. It also takes the mere description of a card:
     * without {@code event} that is a read, and without {@code id} and {@code time} it gets new ones.
     *
     * @throws IllegalArgumentException naming the fault, without quoting card data
     */
    public static CardEvent fromJson(String json) {
        return CardEventJson.read(JsonParser.parseObject(json));
    }

    /** The event as one line of JSON, card data included. */
    public String toJson() {
        JsonWriter json = new JsonWriter();
        CardEventJson.write(json, this);
        return json.finish();
    }

    /**
     * The inverse of {@link #toMap}, by the rules of {@link #fromJson}. A null value counts as absent. A map with
     * neither {@code event} nor card data is refused, and so is one without an {@code id}.
     *
     * @throws IllegalArgumentException naming the fault, without quoting card data
     */
    public static CardEvent fromMap(Map<?, ?> map) {
        return fromTree(map);
    }

    @JsonCreator
    static CardEvent fromTree(Object tree) {
        return CardEventJson.readWhole(JsonObject.of(tree));
    }

    /** A new map with the keys and values of the JSON, in its order. Objects are maps, and arrays are lists. */
    @JsonValue
    public Map<String, Object> toMap() {
        return JsonWriter.map(this, CardEventJson::write);
    }

    private List<@Nullable Object> parts() {
        return Arrays.asList(id, event(), time, reader(), device(), content(), warnings(), error());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CardEvent that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return id().hashCode();
    }

    /** Holds no card data, unless the endpoint has {@code logPersonalData}. */
    @Override
    public String toString() {
        if (logPersonalData) {
            return toJson();
        }

        return "CardEvent[" + event() + " " + id + " at " + reader() + (error == null ? "" : ": " + error.kind()) + "]";
    }

    /** Gathers an event's values. Without an id or a time, {@link #build} takes a random id and the present. */
    public static final class Builder extends CardValues {
        private Map<Warning, String> causes = Map.of();

        private Builder(EventType event, @Nullable CardError error) {
            super(event, error);
        }

        Builder(CardValues other) {
            super(other);
            causes = other instanceof Builder decoded ? decoded.causes : Map.of();
        }

        public Builder id(@Nullable UUID value) {
            id = value;
            return this;
        }

        public Builder time(@Nullable Instant value) {
            time = value;
            return this;
        }

        public Builder reader(@Nullable String value) {
            reader = value;
            return this;
        }

        public Builder device(@Nullable String value) {
            device = value;
            return this;
        }

        public Builder cardType(@Nullable CardType value) {
            cardType = value;
            return this;
        }

        public Builder cardNumber(@Nullable String value) {
            cardNumber = value;
            return this;
        }

        public Builder eid(@Nullable Eid value) {
            eid = value == null || value.values.isEmpty() ? null : value;
            return this;
        }

        public Builder wiegand(@Nullable Wiegand value) {
            wiegand = value;
            return this;
        }

        public Builder signature(@Nullable SignatureStatus value) {
            signature = value;
            return this;
        }

        public Builder chip(@Nullable ChipStatus value) {
            chip = value;
            return this;
        }

        public Builder balance(@Nullable Balance value) {
            balance = value;
            return this;
        }

        public Builder photo(byte @Nullable [] value) {
            photo = value == null ? null : Base64.getEncoder().encodeToString(value);
            return this;
        }

        /** Takes hex in either case. */
        public Builder atr(@Nullable String value) {
            atr = Hex.upperCase("atr", value);
            return this;
        }

        /** Takes hex in either case. */
        public Builder uid(@Nullable String value) {
            uid = Hex.upperCase("uid", value);
            return this;
        }

        /** Takes hex in either case. */
        public Builder header(@Nullable String value) {
            header = Hex.upperCase("header", value);
            return this;
        }

        /** Takes hex in either case. */
        public Builder memory(@Nullable String value) {
            memory = Hex.upperCase("memory", value);
            return this;
        }

        public Builder holder(@Nullable Map<String, String> value) {
            holder = value == null || value.isEmpty() ? null : Collections.unmodifiableMap(new LinkedHashMap<>(value));
            return this;
        }

        /** Adds a warning. */
        public Builder warning(Warning value) {
            warnings = List.copyOf(EnumSet.of(value, warnings.toArray(Warning[]::new)));
            return this;
        }

        /** Adds a warning, with a sentence that holds no card data. A refusal quotes it; a read does not keep it. */
        public Builder warning(Warning value, String cause) {
            causes = new HashMap<>(causes);
            causes.put(value, cause);
            return warning(value);
        }

        public @Nullable String causeOf(Warning value) {
            return causes.get(value);
        }

        /** Lets {@link CardEvent#toString} show the card's data. */
        public Builder logPersonalData(boolean value) {
            logPersonalData = value;
            return this;
        }

        public CardEvent build() {
            return new CardEvent(this);
        }
    }
}
