package io.cardwire.app.console;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the console needs of an HTTP request.
 *
 * @param localAddress the address of this machine that it came in on
 */
record Request(
        String method,
        String path,
        Function<String, @Nullable String> headers,
        Function<String, @Nullable String> parameters,
        String localAddress) {
    @Nullable
    String header(String name) {
        return headers.apply(name);
    }

    String parameter(String name) {
        return Objects.requireNonNullElse(parameters.apply(name), "");
    }
}
