package io.cardwire.device;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** The rule that a secret is used as it was written or not at all. No message here quotes any part of one. */
public final class Secrets {
    private static final Pattern OPTION = Pattern.compile("(?i)pseudonym-?secret|cards-?token|target");

    /** Wide enough for other components' options, and for a misspelt one. */
    private static final String SECRET_NAME = "(?i)[\\w-]*(secr|passw|passphrase|token|target)[\\w-]*";

    private static final Pattern SECRET_IN_URI =
            Pattern.compile("[?&](?:" + SECRET_NAME + "=|cards=(?=[^&]*(\\?\\w|%3F)|RAW[^&]*bean))");
    private static final Pattern SPELT_OUT = Pattern.compile(SECRET_IN_URI + "(?!#bean|%23bean)");
    private static final Pattern UNRESOLVED = Pattern.compile("\\$(simple)?\\{|\\{\\{|^RAW[({]");

    private Secrets() {}

    /** Whether an option of Cardwire's endpoints holds a secret. A target can hold a password or a webhook's key. */
    public static boolean isOption(String name) {
        return OPTION.matcher(name).matches();
    }

    /** Whether this is a card list's URL with a query, which can hold a key. */
    public static boolean isKeyedUrl(String name, String value) {
        return name.equals("cards") && value.matches("(?is)(RAW.)?https?:.*\\?.*");
    }

    /** The secret itself, unless it stands for another text or was damaged on its way here. */
    public static String check(String name, String secret) {
        if (UNRESOLVED.matcher(secret).find()) {
            throw new IllegalArgumentException(name + " holds a ${NAME}, {{NAME}} or RAW(...) that was not resolved."
                    + " Set that name; write ${NAME} in a setting, and {{NAME}} in a URI or a route");
        }
        if (secret.indexOf(0xFFFD) >= 0) {
            throw new IllegalArgumentException(name + " holds a character that could not be decoded."
                    + " Put it in a settings file, or use a UTF-8 locale");
        }
        return secret;
    }

    /** Whether a URI has a secret among its options. */
    public static boolean isIn(String uri) {
        return SECRET_IN_URI.matcher(uri).find();
    }

    /** Says that a URI has these unknown options. What follows an ampersand in a secret looks like one. */
    public static String unknownOptions(String uri, Collection<String> names) {
        List<String> shown = names.stream()
                .filter(name -> !SPELT_OUT.matcher(uri).find() || name.matches("(?i)pseudo[\\w-]*"))
                .toList();
        return shown.isEmpty()
                ? "unknown option, not named as it may be part of a secret; write a secret that holds & as RAW(...)"
                : "unknown option " + String.join(", ", shown);
    }
}
