package io.cardwire.card.fetch;

import io.cardwire.device.Secrets;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a list is fetched, how, and where its copy is kept. No message quotes the token or the URL's query. */
public record ListOrigin(
        URI url, @Nullable String token, @Nullable String caFile, Path cache, long intervalMillis) {
    public static boolean isUrl(String cards) {
        return cards.matches("(?is)\\s*https?:.*");
    }

    /** @throws IllegalArgumentException if an option is wrong */
    public static ListOrigin of(
            String cards, @Nullable String token, @Nullable String caFile, @Nullable String cache, long interval) {
        URI url = parse(cards);
        if (url == null) {
            throw new IllegalArgumentException("Option cards needs a valid https URL without a user or password."
                    + " Plain http is for localhost, 127.0.0.1 and [::1] alone");
        }
        if (cache == null || cache.isBlank()) {
            throw new IllegalArgumentException(
                    "A URL in cards needs the reader's option cardsCache: a file for the list's last good copy");
        }
        String bearer = token == null ? null : Secrets.check("cardsToken", token.strip());
        if (bearer != null && !bearer.matches("\\p{Graph}+")) {
            throw new IllegalArgumentException("Option cardsToken must be the token alone, in ASCII without spaces");
        }
        return new ListOrigin(
                url, bearer, caFile, Path.of(cache).toAbsolutePath().normalize(), interval);
    }

    /** Null unless a list may be fetched from there. */
    static @Nullable URI parse(String text) {
        try {
            URI url = new URI(text.strip());
            String host = url.getHost();
            if (host == null || url.getUserInfo() != null) {
                return null;
            }
            boolean loopback = host.matches("(?i)localhost|127\\.0\\.0\\.\\d{1,2}|\\[::1]");
            return url.getScheme().matches(loopback ? "(?i)https?" : "(?i)https") ? url : null;
        } catch (URISyntaxException e) {
            return null;
        }
    }

    @Override
    public String toString() {
        return url.getScheme() + "://" + url.getRawAuthority() + url.getRawPath();
    }
}
