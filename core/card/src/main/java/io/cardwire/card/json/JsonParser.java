package io.cardwire.card.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads RFC 8259, up to 1 Mi characters. Camel's parser passes over a missing comma, a bad escape or a repeated key, and
 * takes a buffer of 32 kB for each text.
 */
public final class JsonParser {
    private static final int MAX_LENGTH = 1 << 20;
    /** Without half a surrogate pair, which would change on its way to a file or a broker. */
    private static final String STRING = "\"(?:[^\"\\\\\\x00-\\x1F\\p{Cs}]++|\\\\[\"\\\\/bfnrt]"
            + "|\\\\u(?i:d[89ab]\\p{XDigit}{2})\\\\u(?i:d[c-f]\\p{XDigit}{2})|\\\\u(?!(?i:d[89a-f]))\\p{XDigit}{4})*+\"";

    /** Bounded, as reading a number takes the square of its length. */
    private static final String NUMBER = "-?(?:0|[1-9]\\d{0,999})(?:\\.\\d{1,1000})?(?:[eE][+-]?\\d{1,9})?";

    private static final Pattern PLAIN_VALUE = Pattern.compile(STRING + "|" + NUMBER + "|true|false|null");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(.{4})|(.))");

    private final String json;
    private int at;

    private JsonParser(String json) {
        this.json = json;
    }

    /** @throws IllegalArgumentException which quotes nothing of the text */
    public static JsonObject parseObject(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the JSON is longer than " + MAX_LENGTH + " characters");
        }
        JsonParser parser = new JsonParser(text.startsWith("\uFEFF") ? text.substring(1) : text);
        Object tree = parser.value(0);
        parser.require(parser.next() < 0);
        return JsonObject.of(tree);
    }

    private @Nullable Object value(int depth) {
        if (take('{')) {
            return object(JsonObject.below(depth));
        }
        if (take('[')) {
            return array(JsonObject.below(depth));
        }
        if (next() == '"') {
            return string();
        }
        String word = plainValue();
        return switch (word) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(word);
            default -> new BigDecimal(word);
        };
    }

    private Map<String, @Nullable Object> object(int depth) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (!take('}')) {
            require((members.isEmpty() || take(',')) && next() == '"');
            String key = string();
            require(take(':'));
            if (members.containsKey(key)) {
                throw new IllegalArgumentException("bad JSON: a key is repeated");
            }
            members.put(key, value(depth));
        }
        return members;
    }

    private List<@Nullable Object> array(int depth) {
        List<@Nullable Object> values = new ArrayList<>();
        while (!take(']')) {
            require(values.isEmpty() || take(','));
            values.add(value(depth));
        }
        return values;
    }

    /** Most strings are just the text between their quotes. */
    private String string() {
        for (int end = at + 1; end < json.length(); end++) {
            char c = json.charAt(end);
            if (c == '"') {
                String text = json.substring(at + 1, end);
                at = end + 1;
                return text;
            }
            if (c < ' ' || c == '\\' || Character.isSurrogate(c)) {
                break;
            }
        }
        String quoted = plainValue();
        return ESCAPE.matcher(quoted.substring(1, quoted.length() - 1)).replaceAll(escape -> {
            char meant = escape.group(1) == null
                    ? "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(escape.group(2)))
                    : (char) Integer.parseInt(escape.group(1), 16);
            return Matcher.quoteReplacement(String.valueOf(meant));
        });
    }

    private String plainValue() {
        Matcher value = PLAIN_VALUE.matcher(json).region(at, json.length());
        require(value.lookingAt());
        at = value.end();
        return value.group();
    }

    private boolean take(char sign) {
        boolean found = next() == sign;
        at += found ? 1 : 0;
        return found;
    }

    /** Passes over space, and gives the character behind it; -1 at the end. */
    private int next() {
        for (; at < json.length(); at++) {
            char c = json.charAt(at);
            if (c != ' ' && c != '\t' && c != '\r' && c != '\n') {
                return c;
            }
        }
        return -1;
    }

    private void require(boolean fits) {
        if (!fits) {
            throw new IllegalArgumentException(
                    "bad JSON at character " + (at + 1) + ": it is cut off, malformed or out of place");
        }
    }
}
