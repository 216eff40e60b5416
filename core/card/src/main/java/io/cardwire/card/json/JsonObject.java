package io.cardwire.card.json;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed JSON object. Its errors name the key and never quote a value, which may be card data. */
public final class JsonObject {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_PLAIN_DECIMALS = 100;

    private final Map<String, Object> members;

    private JsonObject(Map<String, Object> members) {
        this.members = members;
    }

    /** From maps, lists and plain values, as another JSON library or a database gives them. */
    public static JsonObject of(@Nullable Object tree) {
        if (tree instanceof Map<?, ?> && member(tree, 0) instanceof JsonObject object) {
            return object;
        }
        throw new IllegalArgumentException("the JSON must be an object");
    }

    private static Object member(@Nullable Object value, int depth) {
        if (depth >= MAX_DEPTH) {
            throw new IllegalArgumentException("the JSON has more than " + MAX_DEPTH + " levels");
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> members = new LinkedHashMap<>();
            map.forEach((key, each) -> {
                if (each != null) {
                    members.put(String.valueOf(key), member(each, depth + 1));
                }
            });
            return new JsonObject(members);
        }
        if (value instanceof JsonObject) {
            return value;
        }
        if (value instanceof Collection<?> array) {
            return array.stream().map(each -> member(each, depth + 1)).toList();
        }
        return spelling(value);
    }

    private static Object spelling(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) { // which spell a large number as 1.2E7
            return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
        }
        if (value instanceof BigDecimal number && number.scale() >= 0 && number.scale() <= MAX_PLAIN_DECIMALS) {
            return number.toPlainString();
        }
        boolean plain = value instanceof CharSequence
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Enum<?>
                || value instanceof UUID
                || value instanceof Temporal;
        // Any other value is no text, so the key that holds it is named if it is one of ours.
        return plain ? String.valueOf(value) : new Object();
    }

    public static <T> T required(String key, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(key + " is missing");
        }
        return value;
    }

    public Map<String, Object> members() {
        return members;
    }

    public Set<String> keys() {
        return members.keySet();
    }

    /** A string, or the spelling of a number or boolean. */
    public @Nullable String text(String key) {
        Object value = members.get(key);
        return value == null ? null : expect(key, "a string", String.class, value);
    }

    public <T> @Nullable T parsed(String key, String form, Function<String, T> parse) {
        String text = text(key);
        try {
            return text == null ? null : parse.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(key + " must be " + form);
        }
    }

    public <T> @Nullable T object(String key, Function<JsonObject, T> read) {
        Object value = members.get(key);
        return value == null ? null : read.apply(expect(key, "an object", JsonObject.class, value));
    }

    /** Empty when the key is absent. */
    public <T> List<T> array(String key, String form, Class<T> type) {
        List<?> values = expect(key, "an array", List.class, members.getOrDefault(key, List.of()));
        return values.stream()
                .map(value -> expect(key, "an array of " + form, type, value))
                .toList();
    }

    public int integer(String key, int absent) {
        return requireNonNullElse(parsed(key, "a whole number", Integer::valueOf), absent);
    }

    private static <T> T expect(String key, String form, Class<T> type, @Nullable Object value) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(key + " must be " + form);
        }
        return type.cast(value);
    }
}
