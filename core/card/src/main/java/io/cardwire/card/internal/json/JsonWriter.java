package io.cardwire.card.internal.json;

import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object on one line. A null value leaves its key out. */
public final class JsonWriter {
    private final StringBuilder out = new StringBuilder("{");

    /** Writes the value's {@code toString}. */
    public JsonWriter text(String key, @Nullable Object value) {
        if (value != null) {
            key(key);
            quote(value.toString());
        }
        return this;
    }

    public JsonWriter number(String key, @Nullable Number value) {
        if (value != null) {
            key(key);
            out.append(value);
        }
        return this;
    }

    public JsonWriter flag(String key, boolean value) {
        key(key);
        out.append(value);
        return this;
    }

    public JsonWriter texts(String key, List<?> values) {
        key(key);
        out.append('[');
        for (Object value : values) {
            separate();
            quote(value.toString());
        }
        out.append(']');
        return this;
    }

    public <T> JsonWriter object(String key, @Nullable T value, BiConsumer<JsonWriter, T> members) {
        if (value != null) {
            key(key);
            out.append('{');
            members.accept(this, value);
            out.append('}');
        }
        return this;
    }

    public <T> JsonWriter objects(String key, List<T> values, BiConsumer<JsonWriter, T> members) {
        key(key);
        out.append('[');
        for (T value : values) {
            separate();
            out.append('{');
            members.accept(this, value);
            out.append('}');
        }
        out.append(']');
        return this;
    }

    public String finish() {
        return out + "}";
    }

    private void key(String key) {
        separate();
        quote(key);
        out.append(':');
    }

    private void separate() {
        char last = out.charAt(out.length() - 1);
        if (last != '{' && last != '[') {
            out.append(',');
        }
    }

    private void quote(String text) {
        out.append('"');
        for (int c : text.codePoints().toArray()) {
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (steersTerminals(c)) {
                for (char half : Character.toChars(c)) {
                    out.append("\\u").append(HexFormat.of().toHexDigits(half));
                }
            } else {
                out.appendCodePoint(c);
            }
        }
        out.append('"');
    }

    /** More than JSON demands: also C1 controls, line separators, and the marks that reverse or hide text. */
    private static boolean steersTerminals(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
            default -> false;
        };
    }
}
