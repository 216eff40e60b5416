package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.PropertyConfigurerGetter;

/** What a route can name on one component: its options with their defaults, its headers and its Kamelet. */
final class EndpointSurface {
    private static final Pattern KAMELET_PROPERTY = Pattern.compile("(?m)^ {6}(\\w+):\\R {8}title:");

    private EndpointSurface() {}

    static List<String> facts(Endpoint bare) throws IOException {
        String scheme = bare.getEndpointUri().split(":", 2)[0];
        JsonNode catalog = new ObjectMapper().readTree(resource("META-INF/io/cardwire/%1$s/%1$s.json", scheme));
        List<String> facts = new ArrayList<>();
        TreeSet<String> required = new TreeSet<>();
        for (Map.Entry<String, JsonNode> option : catalog.path("properties").properties()) {
            if (option.getValue().path("required").asBoolean()) {
                required.add(option.getKey());
            } else {
                facts.addAll(optionFacts(bare, option.getKey(), option.getValue()));
            }
        }
        // One line for all, as a further required option would break the URIs that exist.
        facts.add("needs only " + required);
        catalog.path("componentProperties")
                .fieldNames()
                .forEachRemaining(name -> facts.add("component option " + name));
        for (Map.Entry<String, JsonNode> header : catalog.path("headers").properties()) {
            facts.add("header " + header.getKey() + " is a "
                    + header.getValue().path("javaType").asText());
        }
        return facts.stream().map(fact -> scheme + ": " + fact).toList();
    }

    /** The default is asked of the endpoint, since an annotation can say one thing and the field another. */
    private static List<String> optionFacts(Endpoint bare, String name, JsonNode option) {
        PropertyConfigurerGetter getter =
                (PropertyConfigurerGetter) bare.getComponent().getEndpointPropertyConfigurer();
        Object standard = getter.getOptionValue(bare, name, false);
        List<String> facts = new ArrayList<>();
        facts.add("option %s (%s) defaults to %s"
                .formatted(name, option.path("type").asText(), standard));
        option.path("enum").forEach(value -> facts.add("option " + name + " takes " + value.asText()));
        return facts;
    }

    static List<String> kameletFacts(String kamelet) throws IOException {
        return KAMELET_PROPERTY
                .matcher(resource("kamelets/%s.kamelet.yaml", kamelet))
                .results()
                .map(property -> "kamelet " + kamelet + ": option " + property.group(1))
                .toList();
    }

    static String dataFormatFact(CamelContext camel, String name) {
        return "data format " + name + ": "
                + camel.resolveDataFormat(name).getClass().getName();
    }

    private static String resource(String pattern, String name) throws IOException {
        try (InputStream in = EndpointSurface.class.getResourceAsStream("/" + pattern.formatted(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
