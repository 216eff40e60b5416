package io.cardwire.card.json;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.util.json.DeserializationException;
import org.apache.camel.util.json.Jsoner;
import org.jspecify.annotations.Nullable;

/**
 * Camel's parser, held to RFC 8259 and to 1 Mi characters. By itself it passes over a missing comma, a bad escape or a
 * repeated key, and an outbox would hand such text on. So one scan checks its tokens first.
 */
public final class JsonParser {
    private static final int MAX_LENGTH = 1 << 20;

    /** Without half a surrogate pair, which would change on its way to a file or a broker. */
    private static final String STRING = "\"(?:[^\"\\\\\\x00-\\x1F\\p{Cs}]++|\\\\[\"\\\\/bfnrt]"
            + "|\\\\u(?i:d[89ab]\\p{XDigit}{2})\\\\u(?i:d[c-f]\\p{XDigit}{2})|\\\\u(?!(?i:d[89a-f]))\\p{XDigit}{4})*+\"";

    /** Bounded, as reading a number takes the square of its length. */
    private static final String NUMBER = "-?(?:0|[1-9]\\d{0,999})(?:\\.\\d{1,1000})?(?:[eE][+-]?\\d{1,9})?";

    private static final String SPACE = "[ \\t\\r\\n]*+";

    /** A key with its colon, a plain value, or a bracket or comma in a group of its own. */
    private static final Pattern TOKEN = Pattern.compile(
            "\\G" + SPACE + "(?:" + STRING + SPACE + "(:)?|" + NUMBER + "|true|false|null|([{}\\[\\],]))" + SPACE);

    /** A token is known by its sign, and a plain value as v. */
    private static final String VALUES = "v{[";

    private JsonParser() {}

    /** @throws IllegalArgumentException which quotes nothing of the text */
    public static JsonObject parseObject(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the JSON is longer than " + MAX_LENGTH + " characters");
        }
        String json = text.startsWith("\uFEFF") ? text.substring(1) : text;
        int keys = scan(json);
        try {
            Object tree = Jsoner.deserialize(json);
            JsonObject object = JsonObject.of(tree); // bounds the depth
            if (keysIn(tree) != keys) {
                throw new IllegalArgumentException("bad JSON: a key is repeated");
            }
            return object;
        } catch (DeserializationException e) { // its message quotes the text
            throw new IllegalArgumentException("bad JSON at character " + (e.getPosition() + 1));
        }
    }

    /** Returns how many keys the text has. */
    private static int scan(String json) {
        Deque<String> closers = new ArrayDeque<>();
        String allowed = VALUES;
        int keys = 0;
        int end = 0;
        for (Matcher token = TOKEN.matcher(json); token.find(); end = token.end()) {
            String sign = token.start(1) >= 0 ? ":" : requireNonNullElse(token.group(2), "v");
            if (!allowed.contains(sign)) {
                break;
            }
            switch (sign) {
                case "{" -> closers.push("}");
                case "[" -> closers.push("]");
                case "}", "]" -> closers.pop();
                default -> keys += sign.equals(":") ? 1 : 0;
            }
            allowed = switch (sign) {
                case "{" -> ":}";
                case "[" -> VALUES + "]";
                case ":" -> VALUES;
                case "," -> "}".equals(closers.peek()) ? ":" : VALUES;
                default -> closers.isEmpty() ? "" : "," + closers.peek();
            };
        }
        if (end < json.length() || !allowed.isEmpty()) {
            throw new IllegalArgumentException(
                    "bad JSON at character " + (end + 1) + ": it is cut off, malformed or out of place");
        }
        return keys;
    }

    private static int keysIn(@Nullable Object tree) {
        if (tree instanceof Map<?, ?> object) {
            return object.size() + keysIn(object.values());
        }
        return tree instanceof Collection<?> values
                ? values.stream().mapToInt(JsonParser::keysIn).sum()
                : 0;
    }
}
