package io.cardwire.card.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Gathers one JSON object, for a line of text or a map. A null value leaves its key out. */
public final class JsonWriter {
    private static final int USUAL_MEMBERS = 12;

    /** Keys and values in turn. An object is a writer of its own. */
    private final List<Object> members = new ArrayList<>(2 * USUAL_MEMBERS);

    /** The members that a function writes for a value: strings, numbers, booleans, lists and maps. */
    public static <T> Map<String, Object> map(T value, BiConsumer<JsonWriter, T> members) {
        return of(value, members).toMap();
    }

    private static <T> JsonWriter of(T value, BiConsumer<JsonWriter, T> members) {
        JsonWriter json = new JsonWriter();
        members.accept(json, value);
        return json;
    }

    /** Writes the value's {@code toString}. */
    public JsonWriter text(String key, @Nullable Object value) {
        return put(key, value == null ? null : value.toString());
    }

    public JsonWriter number(String key, @Nullable Number value) {
        return put(key, value);
    }

    public JsonWriter flag(String key, boolean value) {
        return put(key, value);
    }

    public JsonWriter texts(String key, List<?> values) {
        List<Object> texts = new ArrayList<>(values);
        texts.replaceAll(Object::toString);
        return put(key, texts);
    }

    public <T> JsonWriter object(String key, @Nullable T value, BiConsumer<JsonWriter, T> members) {
        return put(key, value == null ? null : of(value, members));
    }

    public <T> JsonWriter objects(String key, List<T> values, BiConsumer<JsonWriter, T> members) {
        return put(key, values.stream().map(value -> of(value, members)).toList());
    }

    private JsonWriter put(String key, @Nullable Object value) {
        if (value != null) {
            members.add(key);
            members.add(value);
        }
        return this;
    }

    private Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < members.size(); i += 2) {
            map.put(members.get(i).toString(), plain(members.get(i + 1)));
        }
        return map;
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> array) {
            return new ArrayList<>(array.stream().map(JsonWriter::plain).toList());
        }
        return value instanceof JsonWriter object ? object.toMap() : value;
    }

    public String finish() {
        Line line = new Line();
        line.write(this);
        return new String(line.chars, 0, line.length);
    }

    /** In an array, since a native binary pays several calls for each character of a string or a builder. */
    private static final class Line {
        private char[] chars = new char[512];
        private int length;

        void write(Object value) {
            if (value instanceof String text) {
                quote(text);
            } else if (value instanceof JsonWriter object) {
                enclose('{', object.members, ':', '}');
            } else if (value instanceof List<?> array) {
                enclose('[', array, ',', ']');
            } else {
                append(value.toString());
            }
        }

        private void enclose(char opener, List<?> parts, char inPair, char closer) {
            append(opener);
            for (int i = 0; i < parts.size(); i++) {
                if (i > 0) {
                    append(i % 2 == 1 ? inPair : ',');
                }
                write(parts.get(i));
            }
            append(closer);
        }

        private void quote(String text) {
            append('"');
            int start = length;
            append(text);
            for (int i = start; i < length; i++) {
                char c = chars[i];
                if (c < ' ' || c == '"' || c == '\\' || (c > '~' && c < 'À') || c > 'ÿ') {
                    length = i;
                    text.substring(i - start).codePoints().forEach(this::escape);
                    break;
                }
            }
            append('"');
        }

        /** More than JSON demands: also C1 controls, line separators, and the marks that reverse or hide text. */
        private void escape(int c) {
            boolean steersTerminals =
                    switch (Character.getType(c)) {
                        case Character.CONTROL,
                                Character.FORMAT,
                                Character.LINE_SEPARATOR,
                                Character.PARAGRAPH_SEPARATOR -> true;
                        default -> false;
                    };
            for (char half : Character.toChars(c)) {
                if (steersTerminals || c == '"' || c == '\\') {
                    append('\\');
                }
                append(steersTerminals ? "u" + HexFormat.of().toHexDigits(half) : String.valueOf(half));
            }
        }

        private void append(String text) {
            makeRoom(text.length());
            text.getChars(0, text.length(), chars, length);
            length += text.length();
        }

        private void append(char c) {
            makeRoom(1);
            chars[length++] = c;
        }

        private void makeRoom(int more) {
            if (length + more > chars.length) {
                chars = Arrays.copyOf(chars, 2 * (length + more));
            }
        }
    }
}
