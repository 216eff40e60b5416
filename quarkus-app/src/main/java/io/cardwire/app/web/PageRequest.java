package io.cardwire.app.web;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a page needs of an HTTP request.
 *
 * @param localAddress the address of this machine that it came in on
 */
public record PageRequest(
        String method,
        String path,
        Function<String, @Nullable String> headers,
        Function<String, @Nullable String> parameters,
        String localAddress) {
    public @Nullable String header(String name) {
        return headers.apply(name);
    }

    public String parameter(String name) {
        return Objects.requireNonNullElse(parameters.apply(name), "");
    }
}
