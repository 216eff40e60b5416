package io.cardwire.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** A page's answer. Headers of its own go straight to the request's response. */
public record PageReply(int status, String type, String body) {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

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

    /** Card data stays out of logs. */
    @Override
    public String toString() {
        return "PageReply[" + status + "]";
    }
}
