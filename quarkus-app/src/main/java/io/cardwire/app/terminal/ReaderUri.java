package io.cardwire.app.terminal;

import io.cardwire.serial.internal.link.PortAddress;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An endpoint URI for the installer to paste. */
public final class ReaderUri {
    private static final Pattern WITH_SCHEME = Pattern.compile("(?i)(?:bdx118|idgetter|chipdrive|serial):([^?]+).*");

    private ReaderUri() {}

    public static String of(String scheme, String port, Map<String, String> options) {
        return scheme + ":" + port
                + options.entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining("&", options.isEmpty() ? "" : "?", ""));
    }

    /**
     * A command's PORT.
     *
     * @throws IllegalArgumentException also for a whole URI, which would else be called a missing device
     */
    public static PortAddress port(String argument) {
        Matcher uri = WITH_SCHEME.matcher(argument);
        if (uri.matches()) {
            throw new IllegalArgumentException(
                    "'" + argument + "' is a reader's URI; give only its port, " + uri.group(1));
        }
        return PortAddress.parse(argument);
    }

    /** Whether a URI can hold the path as it is. A USB name may have a #, % or + in it. */
    public static boolean takes(String path) {
        return path.matches("[\\w/.:=@,-]+");
    }

    /** As one word for a POSIX shell. */
    public static String quoted(String uri) {
        return takes(uri) ? uri : "'" + Screen.harmless(uri).replace("'", "'\\''") + "'";
    }
}
