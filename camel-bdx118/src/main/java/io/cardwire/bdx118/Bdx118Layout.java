package io.cardwire.bdx118;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.LayoutOptions;
import io.cardwire.bdx118.internal.protocol.layout.Preset;
import io.cardwire.card.json.JsonObject;
import io.cardwire.card.json.JsonParser;
import io.cardwire.card.json.JsonWriter;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a BDX118 sends a card, in the words of the endpoint's layout options. Immutable. */
public final class Bdx118Layout {
    private static final String VERSION_KEY = "version";
    private static final int VERSION = 1;

    private final Layout layout;

    /** For this module's own use. */
    public Bdx118Layout(Layout layout) {
        this.layout = layout;
    }

    /** As the reader is delivered: name, given names, birth date and address as bare lines. */
    public static Bdx118Layout factory() {
        return new Bdx118Layout(Layout.FACTORY);
    }

    /**
     * The factory's fields, each with its id, length and CRC, and errors with their code. The card number comes first
     * and last, which shows when a dropout has joined two cards.
     */
    public static Bdx118Layout safe() {
        return new Bdx118Layout(Preset.SAFE.layout());
    }

    /**
     * The framing of {@link #safe}, with only what a door needs: the card number, first and last, and the dates that
     * give the warnings {@code notYetValid} and {@code expired}.
     */
    public static Bdx118Layout door() {
        return new Bdx118Layout(Preset.DOOR.layout());
    }

    /**
     * The factory's layout with these options changed.
     *
     * @throws IllegalArgumentException naming a wrong option and what it accepts
     */
    public static Bdx118Layout of(Map<String, String> options) {
        return new Bdx118Layout(LayoutOptions.parse(options));
    }

    /** The inverse of {@link #toJson}. Options that are left out have the factory's value. */
    public static Bdx118Layout fromJson(String text) {
        JsonObject json = JsonParser.parseObject(text);
        Map<String, String> options = new HashMap<>();
        json.keys().forEach(key -> options.put(key, json.text(key)));
        String version = options.remove(VERSION_KEY);
        if (version != null && !version.equals(Integer.toString(VERSION))) {
            throw new IllegalArgumentException("The layout was saved in a format that only a later Cardwire reads");
        }
        return of(options);
    }

    /** A copy with one option changed. */
    public Bdx118Layout with(String option, String value) {
        return with(Map.of(option, value));
    }

    /** A copy with these options changed. A {@code preset} among them replaces all that they leave out. */
    public Bdx118Layout with(Map<String, String> options) {
        return new Bdx118Layout(LayoutOptions.change(layout, options));
    }

    /** All twelve options, spelled as in a URI. */
    public Map<String, String> options() {
        return Collections.unmodifiableMap(LayoutOptions.of(layout));
    }

    /** The options and the format's {@code version}, on one line. */
    public String toJson() {
        JsonWriter json = new JsonWriter().number(VERSION_KEY, VERSION);
        options().forEach((option, value) -> {
            switch (option) {
                case "fieldId", "length" -> json.flag(option, Boolean.parseBoolean(value));
                case "fieldDelay" -> json.number(option, Integer.valueOf(value));
                default -> json.text(option, value);
            }
        });
        return json.finish();
    }

    /** For this module's own use. */
    public Layout parts() {
        return layout;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bdx118Layout that && layout.equals(that.layout);
    }

    @Override
    public int hashCode() {
        return layout.hashCode();
    }

    /** The JSON, so that a route can save or print a layout as it is. */
    @Override
    public String toString() {
        return toJson();
    }
}
