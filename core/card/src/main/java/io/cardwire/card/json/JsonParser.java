package io.cardwire.card.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads RFC 8259, of at most 1 Mi characters, with Jackson's streaming parser. */
public final class JsonParser {
    private static final int MAX_LENGTH = 1 << 20;
    /** Reading a number takes the square of its length. */
    private static final int MAX_DIGITS = 2048;
    /** Spares the stack. {@link JsonObject} has the limit that users meet. */
    private static final int MAX_NESTING = 100;

    private static final JsonFactory JACKSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES) // which would keep every key that it has seen
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(MAX_DIGITS)
                    .maxNameLength(MAX_LENGTH)
                    .maxNestingDepth(MAX_NESTING)
                    .build())
            .build();

    private JsonParser() {}

    /** @throws IllegalArgumentException which quotes nothing of the text */
    public static JsonObject parseObject(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the JSON is longer than " + MAX_LENGTH + " characters");
        }
        String json = requireWhole(text.startsWith("\uFEFF") ? text.substring(1) : text);
        try (var tokens = JACKSON.createParser(json)) {
            Object tree = value(tokens, tokens.nextToken(), json.indexOf('\\') >= 0);
            if (tokens.nextToken() != null) {
                throw malformed(tokens.currentTokenLocation());
            }
            return JsonObject.of(tree);
        } catch (IOException | NumberFormatException e) { // their messages quote the text
            throw malformed(e instanceof JacksonException fault ? fault.getLocation() : null);
        }
    }

    private static @Nullable Object value(
            com.fasterxml.jackson.core.JsonParser tokens, @Nullable JsonToken first, boolean escapes)
            throws IOException {
        if (first == JsonToken.START_OBJECT) {
            Map<Object, @Nullable Object> members = new LinkedHashMap<>();
            for (int count = 1; tokens.nextToken() != JsonToken.END_OBJECT; count++) {
                members.put(value(tokens, JsonToken.FIELD_NAME, escapes), value(tokens, tokens.nextToken(), escapes));
                if (members.size() < count) {
                    throw new IllegalArgumentException("bad JSON: a key is repeated");
                }
            }
            return members;
        }
        if (first == JsonToken.START_ARRAY) {
            List<@Nullable Object> values = new ArrayList<>();
            while (tokens.nextToken() != JsonToken.END_ARRAY) {
                values.add(value(tokens, tokens.currentToken(), escapes));
            }
            return values;
        }
        if (first == null || first == JsonToken.VALUE_NULL) {
            return null;
        }
        return first.isNumeric()
                ? tokens.getDecimalValue()
                : escapes ? requireWhole(tokens.getText()) : tokens.getText();
    }

    /** Half a surrogate pair would change on its way to a file or a broker. */
    private static String requireWhole(String text) {
        boolean halfSeen = false;
        for (char c : (text + " ").toCharArray()) {
            if (halfSeen != Character.isLowSurrogate(c)) {
                throw new IllegalArgumentException("bad JSON: a text is malformed, as it holds half a character");
            }
            halfSeen = Character.isHighSurrogate(c);
        }
        return text;
    }

    private static IllegalArgumentException malformed(@Nullable JsonLocation place) {
        String where = place == null ? "" : " at character " + (place.getCharOffset() + 1);
        return new IllegalArgumentException("bad JSON" + where + ": it is cut off, malformed or out of place");
    }
}
