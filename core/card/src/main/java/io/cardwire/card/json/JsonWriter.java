package io.cardwire.card.json;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object as a line of text, or gathers it as a map. A null value leaves its key out. */
public final class JsonWriter {
    private static final int USUAL_CHARS = 512;

    private final StringBuilder out = new StringBuilder(USUAL_CHARS);

    /** Null while text is written. */
    private @Nullable Map<String, Object> gathered;

    /** The members that a function writes for a value: strings, numbers, booleans, lists and maps. */
    public static <T> Map<String, Object> map(T value, BiConsumer<JsonWriter, T> members) {
        Map<String, Object> map = new LinkedHashMap<>();
        JsonWriter json = new JsonWriter();
        json.gathered = map;
        members.accept(json, value);
        return map;
    }

    /** Writes the value's {@code toString}. */
    public JsonWriter text(String key, @Nullable Object value) {
        return value == null ? this : put(key, value::toString, () -> quote(value));
    }

    public JsonWriter number(String key, @Nullable Number value) {
        return value == null ? this : put(key, () -> value, () -> out.append(value));
    }

    public JsonWriter flag(String key, boolean value) {
        return put(key, () -> value, () -> out.append(value));
    }

    public JsonWriter texts(String key, List<?> values) {
        return array(key, values, Object::toString, this::quote);
    }

    public <T> JsonWriter object(String key, @Nullable T value, BiConsumer<JsonWriter, T> members) {
        return value == null ? this : put(key, () -> map(value, members), () -> nest(value, members));
    }

    public <T> JsonWriter objects(String key, List<T> values, BiConsumer<JsonWriter, T> members) {
        return array(key, values, value -> map(value, members), value -> nest(value, members));
    }

    public String finish() {
        return "{" + out + "}";
    }

    private JsonWriter put(String key, Supplier<Object> gather, Runnable write) {
        if (gathered != null) {
            gathered.put(key, gather.get());
        } else {
            separate();
            quote(key);
            out.append(':');
            write.run();
        }
        return this;
    }

    private <T> JsonWriter array(String key, List<T> values, Function<T, Object> gather, Consumer<T> write) {
        return put(key, () -> new ArrayList<>(values.stream().map(gather).toList()), () -> {
            out.append('[');
            for (T value : values) {
                separate();
                write.accept(value);
            }
            out.append(']');
        });
    }

    private <T> void nest(T value, BiConsumer<JsonWriter, T> members) {
        out.append('{');
        members.accept(this, value);
        out.append('}');
    }

    private void separate() {
        if (!out.isEmpty() && out.charAt(out.length() - 1) != '{' && out.charAt(out.length() - 1) != '[') {
            out.append(',');
        }
    }

    private void quote(Object text) {
        out.append('"');
        String chars = text.toString();
        int plain = 0;
        while (plain < chars.length() && isPlain(chars.charAt(plain))) {
            plain++;
        }
        out.append(chars.substring(0, plain)); // in one copy, and most often all of it
        for (int i = plain; i < chars.length(); ) {
            int c = chars.codePointAt(i);
            i += Character.charCount(c);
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

    private static boolean isPlain(char c) {
        return (c >= ' ' && c <= '~' && c != '"' && c != '\\') || (c >= 'À' && c <= 'ÿ');
    }

    /** More than JSON demands: also C1 controls, line separators, and the marks that reverse or hide text. */
    private static boolean steersTerminals(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
            default -> false;
        };
    }
}
