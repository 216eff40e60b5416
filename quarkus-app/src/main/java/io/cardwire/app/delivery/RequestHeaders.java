package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.hc.core5.http.HttpHeaders;
import org.jspecify.annotations.Nullable;

/** The headers that the settings add to each request: the login, and others such as an API key. */
final class RequestHeaders {
    static final String GROUP = "header.";

    private RequestHeaders() {}

    static Map<String, String> of(TargetSettings settings) {
        Map<String, String> headers = settings.group(GROUP, '-');
        headers.forEach((name, value) -> {
            if (!value.matches("[ -~]+")) {
                throw TargetSettings.wrong(GROUP + name, "must be one line of ASCII");
            }
        });
        for (String name : List.of(HttpHeaders.CONTENT_LENGTH, HttpHeaders.TRANSFER_ENCODING)) {
            if (headers.containsKey(name)) {
                throw TargetSettings.wrong(GROUP + name, "cannot be set, since it follows from the event");
            }
        }
        String authorization = authorization(settings);
        if (authorization != null && headers.put(HttpHeaders.AUTHORIZATION, authorization) != null) {
            throw TargetSettings.wrong(
                    GROUP + HttpHeaders.AUTHORIZATION, "and a user name or token are both set; keep one");
        }
        return headers;
    }

    private static @Nullable String authorization(TargetSettings settings) {
        String username = settings.username();
        if (username != null) {
            String pair = username + ":" + requireNonNullElse(settings.password(), "");
            return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
        }
        String token = settings.token();
        return token == null ? null : "Bearer " + token;
    }
}
