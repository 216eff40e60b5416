package io.cardwire.app.desk;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The sites whose pages may have the cards. */
public final class Origins {
    private static final Pattern FORM =
            Pattern.compile("https?://([a-z\\d_.-]{1,253}|\\[[\\p{XDigit}:]{2,39}])(:\\d{1,5})?");
    private static final int MAX_LOGGED = 100;

    private final List<String> listed;
    private final Set<String> logged = new HashSet<>();

    public Origins(List<String> urls) {
        listed = urls.stream().map(Origins::asBrowsersSpellIt).distinct().toList();
    }

    private static String asBrowsersSpellIt(String url) {
        String origin = url.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(?:(http://.*):80|(https://.*):443)$", "$1$2");
        if (!FORM.matcher(origin).matches()) {
            throw Failure.wrongUsage("--origin takes one site, such as https://hotel.example or http://localhost:3000,"
                    + " in ASCII and without a path or a wildcard, not '" + Messages.withoutQuery(url) + "'");
        }
        return origin;
    }

    /** Logs a refusal once for each site. */
    boolean admit(@Nullable String origin) {
        if (origin != null && listed.contains(origin)) {
            return true;
        }
        logOnce(
                origin != null && FORM.matcher(origin).matches()
                        ? "A page of " + origin + " was given no cards. If it is yours, add --origin " + origin
                        : "A request that names no site was given no cards. Serve the page over http or https, not as"
                                + " a file, and name its site in --origin");
        return false;
    }

    private synchronized void logOnce(String line) {
        if (logged.size() < MAX_LOGGED && logged.add(line)) {
            LoggerFactory.getLogger(Origins.class).warn("{}", line);
        }
    }

    @Override
    public String toString() {
        return String.join(", ", listed);
    }
}
