package io.cardwire.card;

import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The one spelling of bytes in an event. */
final class Hex {
    private Hex() {}

    static @Nullable String upperCase(String key, @Nullable String hex) {
        if (hex == null) {
            return null;
        }
        if (hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException(key + " must be bytes in hex");
        }
        return hex.toUpperCase(Locale.ROOT);
    }
}
