package io.cardwire.app.web;

import java.util.LinkedHashMap;
import java.util.Map;

/** An HTTP reply, with the headers that keep card text inert and out of caches. */
public record PageReply(int status, String type, String body) {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    public static PageReply text(int status, String message) {
        return new PageReply(status, "text/plain", message + "\n");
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
        return headers;
    }

    @Override
    public String toString() {
        return "PageReply[" + status + "]";
    }
}
