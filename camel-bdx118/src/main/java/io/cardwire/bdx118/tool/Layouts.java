package io.cardwire.bdx118.tool;

import static java.util.Objects.requireNonNull;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.frames.Grammar;
import io.cardwire.bdx118.internal.protocol.layout.Checksum;
import io.cardwire.bdx118.internal.protocol.layout.ErrorFormat;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.LayoutOptions;
import io.cardwire.bdx118.internal.protocol.layout.Preset;
import io.cardwire.device.Options;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Layouts in the forms that the commands need. */
public final class Layouts {
    private Layouts() {}

    /** By name, the factory's first. */
    public static Map<String, Bdx118Layout> presets() {
        Map<String, Bdx118Layout> presets = new LinkedHashMap<>();
        for (Preset preset : Preset.values()) {
            presets.put(Options.spelling(preset), new Bdx118Layout(preset.layout()));
        }
        return presets;
    }

    public static Optional<String> presetName(Bdx118Layout layout) {
        Map<String, Bdx118Layout> presets = presets();
        return presets.keySet().stream()
                .filter(name -> layout.equals(presets.get(name)))
                .findFirst();
    }

    /** What a layout option means, in a sentence or two. */
    public static String meaning(String option) {
        return requireNonNull(LayoutOptions.MEANINGS.get(option));
    }

    /** What a layout option takes, for a command's help. */
    public static String valueLabel(String option) {
        return switch (option) {
            case "fields" -> "LIST";
            case "fieldId", "length" -> "true|false";
            case "fieldDelay" -> "TIME";
            case "checksum" -> choices(Checksum.values());
            case "errorFormat" -> choices(ErrorFormat.values());
            default -> "HEX|none";
        };
    }

    private static String choices(Enum<?>[] constants) {
        return Stream.of(constants).map(Options::spelling).collect(Collectors.joining("|"));
    }

    /** The options that a URI must name, so that cards decode even while the reader does not answer. */
    public static Map<String, String> changesFromFactory(Bdx118Layout layout) {
        Map<String, String> options = new LinkedHashMap<>(layout.options());
        options.entrySet().removeAll(Bdx118Layout.factory().options().entrySet());
        return options;
    }

    /** Why Cardwire cannot decode cards in this layout, with what to set; null if it can. */
    public static @Nullable String objection(Bdx118Layout layout) {
        return Grammar.objectionTo(layout.parts());
    }

    /** How many milliseconds the reader waits in all while it sends a card. */
    public static long delayOfCard(Bdx118Layout layout) {
        Layout parts = layout.parts();
        return (long) parts.order().size() * parts.fieldDelay();
    }
}
