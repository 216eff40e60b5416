package io.cardwire.bdx118.internal.protocol.layout;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The layouts that have a name. */
public enum Preset {
    FACTORY(Layout.FACTORY),
    SAFE(checked("cardNumber,name,givenNames,birthDate,street,zip,municipality,cardNumber")),
    DOOR(checked("cardNumber,validFrom,validUntil,cardNumber"));

    /** The option of a URI that names a preset. */
    public static final String OPTION = "preset";

    @SuppressWarnings("ImmutableEnumChecker") // a layout copies its list
    private final Layout layout;

    Preset(Layout layout) {
        this.layout = layout;
    }

    private static Layout checked(String fields) {
        return LayoutOptions.parse(Map.ofEntries(
                Map.entry("fields", fields),
                Map.entry("prefix", "02"),
                Map.entry("fieldId", "true"),
                Map.entry("length", "true"),
                Map.entry("postfix", "03"),
                Map.entry("checksum", "crc16"),
                Map.entry("terminator", "0D0A"),
                Map.entry("errorFormat", "special"),
                Map.entry("errorPrefix", "15")));
    }

    public static Optional<Preset> of(Layout layout) {
        return Stream.of(values())
                .filter(preset -> preset.layout.equals(layout))
                .findFirst();
    }

    /** Replaces the option {@code preset}, if it is given, by those of its layout options that are not given. */
    public static Map<String, String> expand(Map<String, String> given) {
        String name = given.get(OPTION);
        if (name == null) {
            return given;
        }
        Map<String, String> options = new HashMap<>(LayoutOptions.of(named(name).layout));
        options.putAll(given);
        options.remove(OPTION);
        return options;
    }

    private static Preset named(String name) {
        return Stream.of(values())
                .filter(preset -> preset.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Option preset accepts one of factory, safe, door, not '" + name + "'"));
    }

    public Layout layout() {
        return layout;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
