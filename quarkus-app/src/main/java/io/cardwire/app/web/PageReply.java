package io.cardwire.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP reply, with the headers that keep card text inert and out of caches.
 *
 * @param stream takes over the body of a reply that stays open
 */
public record PageReply(
        int status,
        String type,
        String body,
        Map<String, String> ownHeaders,
        @Nullable Consumer<PageStream> stream) {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    public PageReply(int status, String type, String body) {
        this(status, type, body, Map.of(), null);
    }

    public static PageReply events(Consumer<PageStream> stream) {
        return new PageReply(200, "text/event-stream", "", Map.of(), stream);
    }

    /** One of the program's own files. */
    public static PageReply resource(String name) {
        String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain");
        try (InputStream file = PageReply.class.getResourceAsStream("/io/cardwire/app/" + name)) {
            return new PageReply(
                    200, type, new String(requireNonNull(file, name).readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static PageReply text(int status, String message) {
        return new PageReply(status, "text/plain", message + "\n");
    }

    public PageReply with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(ownHeaders);
        more.put(header, value);
        return new PageReply(status, type, body, more, stream);
    }

    Map<String, String> headers() {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("Content-Type", type + "; charset=utf-8");
        headers.put("Content-Security-Policy", POLICY);
        headers.put("Cache-Control", "no-store");
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Referrer-Policy", "same-origin");
        headers.put("Cross-Origin-Resource-Policy", "same-origin");
        headers.put("Cross-Origin-Opener-Policy", "same-origin");
        if (status == 401) {
            headers.put("WWW-Authenticate", "Basic realm=\"Cardwire\", charset=\"UTF-8\"");
        }
        headers.putAll(ownHeaders);
        return headers;
    }

    @Override
    public String toString() {
        return "PageReply[" + status + "]";
    }
}
