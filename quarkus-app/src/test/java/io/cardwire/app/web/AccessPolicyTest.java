package io.cardwire.app.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.SocketAddress;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Addresses other than loopback, on which no test listens. */
class AccessPolicyTest {
    private static final String TOKEN = "0123456789abcdéf:";

    private static int status(AccessPolicy access, String localAddress, Map<String, String> headers) {
        InvocationHandler request = (proxy, method, arguments) -> switch (method.getName()) {
            case "path" -> "/console/state";
            case "getHeader" -> headers.get((String) arguments[0]);
            case "localAddress" -> SocketAddress.inetSocketAddress(new InetSocketAddress(localAddress, 8080));
            default -> null;
        };
        PageReply refusal = access.refusal((HttpServerRequest) Proxy.newProxyInstance(
                HttpServerRequest.class.getClassLoader(), new Class<?>[] {HttpServerRequest.class}, request));
        return refusal == null ? 200 : refusal.status();
    }

    @Test
    void onTheNetworkNobodyGetsInWithoutAToken() {
        AccessPolicy access = new AccessPolicy(false, List.of(), null, true);

        assertThat(status(access, "192.0.2.7", Map.of("Host", "192.0.2.7:8080")))
                .isEqualTo(403);
        assertThat(status(access, "192.0.2.7", Map.of("Host", "localhost", "Authorization", "Bearer ")))
                .isEqualTo(403);
    }

    @Test
    void eachStartMakesAnotherToken() {
        assertThat(new AccessPolicy(true, List.of(), null, true).entrance())
                .isNotEqualTo(new AccessPolicy(true, List.of(), null, true).entrance());
    }

    @Test
    void aBearerTokenMayHaveAccents() {
        String asReceived = new String(("Bearer " + TOKEN).getBytes(UTF_8), ISO_8859_1);

        assertThat(status(
                        new AccessPolicy(false, List.of(), TOKEN, true),
                        "192.0.2.7",
                        Map.of("Host", "192.0.2.7", "Authorization", asReceived)))
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.7, 192.0.2.7:8080, 200",
        "192.0.2.7, GATE.example.org, 200",
        "2001:db8:0:0:0:0:0:7, [2001:db8::7]:8080, 200",
        "192.0.2.7, 192.0.2.8:8080, 403",
        "192.0.2.7, [2001:db8::7], 403",
        "192.0.2.7, [abc], 403",
        "192.0.2.7, gate.example.org.example.net, 403",
        "192.0.2.7, 127.0.0.1.example.net, 403",
        "192.0.2.7, localhost@example.net, 403",
        "192.0.2.7, '', 403"
    })
    void theHostMustBeOursEvenWithTheToken(String localAddress, String host, int expected) {
        AccessPolicy access = new AccessPolicy(false, List.of("Gate.example.org"), TOKEN, true);
        String password = Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8));

        assertThat(status(access, localAddress, Map.of("Host", host, "Authorization", "Basic " + password)))
                .isEqualTo(expected);
    }
}
