package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/**
 * A target's URL, taken apart.
 *
 * @param servers {@code HOST:PORT}; for Kafka, one or more with commas between them
 * @param path as written, with its leading slash
 * @param query as written
 */
record Target(
        Protocol protocol,
        boolean secure,
        @Nullable String username,
        @Nullable String password,
        String servers,
        String path,
        @Nullable String query) {

    private static final Pattern URL = Pattern.compile(
            "(?<scheme>http|mqtt|kafka)(?<secure>s)?://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
                    + "(?<servers>[^/?@]*)(?<path>[^?]*)(?:\\?(?<query>.*))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SERVER = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");
    private static final int LAST_PORT = 65_535;

    enum Protocol {
        HTTP,
        MQTT,
        KAFKA
    }

    static Target parse(String url) {
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw new WrongTargetException("a target is http(s)://HOST[:PORT]/PATH, mqtt(s)://HOST[:PORT]/TOPIC"
                    + " or kafka(s)://HOST[:PORT]/TOPIC");
        }
        Protocol protocol = Protocol.valueOf(parts.group("scheme").toUpperCase(Locale.ROOT));
        boolean secure = parts.group("secure") != null;
        List<String> servers = new ArrayList<>();
        for (String server : parts.group("servers").split(",", protocol == Protocol.KAFKA ? -1 : 1)) {
            servers.add(withPort(server, protocol, secure));
        }
        String user = parts.group("user");
        String password = parts.group("password");
        return new Target(
                protocol,
                secure,
                user == null ? null : decode(user),
                password == null ? null : decode(password),
                String.join(",", servers),
                parts.group("path"),
                parts.group("query"));
    }

    private static String withPort(String server, Protocol protocol, boolean secure) {
        Matcher parts = SERVER.matcher(server);
        int port = parts.matches() ? Integer.parseInt(requireNonNullElse(parts.group(2), "1")) : 0;
        if (port < 1 || port > LAST_PORT) {
            throw new WrongTargetException("the target needs HOST or HOST:PORT, with a port from 1 to " + LAST_PORT
                    + "; in a password, write / as %2F and ? as %3F");
        }
        if (parts.group(2) != null) {
            return server;
        }
        return switch (protocol) {
            case HTTP -> server; // named in the Host header as it was written
            case MQTT -> server + (secure ? ":8883" : ":1883");
            case KAFKA -> server + ":9092";
        };
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new WrongTargetException("the target has a % without two hex digits; write % itself as %25");
        }
    }

    /** The host of a target with one server. An IPv6 address comes without its brackets. */
    String host() {
        return servers.replaceFirst(":\\d+$", "").replaceAll("[\\[\\]]", "");
    }

    /** The port of a target with one server, or -1 for HTTP's default. */
    int port() {
        return servers.matches(".*:\\d+") ? Integer.parseInt(servers.substring(servers.lastIndexOf(':') + 1)) : -1;
    }

    /** As written, since a broker may give a percent sign a meaning of its own. */
    String topic() {
        return path.isEmpty() ? "" : path.substring(1);
    }

    /**
     * The query of a broker's URL. Its values may hold placeholders, as those of a Camel endpoint.
     *
     * @param accepted the options that cannot weaken the promise of delivery
     */
    Map<String, String> options(CamelContext context, String... accepted) {
        Map<String, String> values = new HashMap<>();
        for (String option : requireNonNullElse(query, "").split("&", -1)) {
            String[] parts = option.split("=", 2);
            if (parts.length == 2 && List.of(accepted).contains(parts[0])) {
                String text = decode(parts[1]);
                try {
                    values.put(parts[0], context.resolvePropertyPlaceholders(text));
                } catch (RuntimeException e) { // its message quotes the value
                    throw new WrongTargetException("the target's option " + parts[0] + " has a wrong placeholder");
                }
            } else if (!option.isEmpty()) {
                throw new WrongTargetException("the options of a target on " + scheme() + ":// are "
                        + String.join(", ", accepted) + "; write NAME=VALUE, with & between them");
            }
        }
        return values;
    }

    String scheme() {
        return protocol.name().toLowerCase(Locale.ROOT) + (secure ? "s" : "");
    }

    /** Safe to show. The path is left out too, since that is where a webhook keeps its key. */
    @Override
    public String toString() {
        return scheme() + "://" + servers;
    }
}
