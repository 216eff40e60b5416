package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.camel.util.json.JsonObject;

/** Keeps a component's Kamelet equal to its catalog JSON: it takes each option of its side that is not a bean. */
public final class Kamelets {
    private static final String ICON = "quarkus-app/src/main/resources/io/cardwire/app/console/icon.svg";

    /** The paths that a Kamelet may leave out. Options get no default, which would hide the component's settings. */
    private static final Map<String, String> PATH_DEFAULTS = Map.of("readers", "all");

    private static final String FILE = """
            # Generated from the component's catalog JSON by: mvn verify -Ddocs.rewrite
            apiVersion: camel.apache.org/v1
            kind: Kamelet
            metadata:
              name: %s
              annotations:
                camel.apache.org/provider: Cardwire
                camel.apache.org/kamelet.icon: data:image/svg+xml;base64,%s
              labels:
                camel.apache.org/kamelet.type: %s
            spec:
              definition:
                title: %s
                description: %s
                type: object
                required: [%s]
                properties:
            %s  dependencies:
                - mvn:io.cardwire:%s:%s
                - camel:kamelet
              template:
                from:
            %s""";

    /** Which end of a route a Kamelet is. */
    public enum Kind {
        SOURCE("Source", "producer"),
        SINK("Sink", "consumer");

        private final String title;
        private final String otherSide;

        Kind(String title, String otherSide) {
            this.title = title;
            this.otherSide = otherSide;
        }
    }

    private Kamelets() {}

    /** Fails unless the module {@code camel-SCHEME} has this Kamelet. With {@code -Ddocs.rewrite} it writes it instead. */
    public static void check(Path checkout, String scheme, Kind kind) throws IOException {
        JsonObject catalog = OptionTables.read("META-INF/io/cardwire/%1$s/%1$s.json".formatted(scheme));
        JsonObject component = catalog.getMap("component");
        Map<String, JsonObject> options = OptionTables.options(catalog);
        options.values()
                .removeIf(option -> option.getString("type").equals("object")
                        || option.getStringOrDefault("label", "").contains(kind.otherSide));
        String path = component.getString("syntax").substring(scheme.length() + 1);
        String type = kind.name().toLowerCase(Locale.ROOT);
        String name = scheme + "-" + type;
        String icon = Files.readString(checkout.resolve(ICON)).replaceAll(">\\s+", ">");
        String text = FILE.formatted(
                name,
                Base64.getEncoder().encodeToString(icon.getBytes(UTF_8)),
                type,
                component.getString("title") + " " + kind.title,
                quoted(component.getString("description")),
                PATH_DEFAULTS.containsKey(path) ? "" : path,
                properties(options).indent(6),
                component.getString("artifactId"),
                component.getString("version"),
                route(kind, endpoint(scheme, path, options)).indent(6));

        Path file = checkout.resolve("camel-%s/src/main/resources/kamelets/%s.kamelet.yaml".formatted(scheme, name));
        if (Boolean.getBoolean(OptionTables.REWRITE)) {
            Files.writeString(file, text);
        } else {
            assertThat(file).as("-D%s renews it", OptionTables.REWRITE).hasContent(text);
        }
    }

    private static String properties(Map<String, JsonObject> options) {
        StringBuilder text = new StringBuilder();
        options.forEach((name, option) -> text.append(key(name))
                .append(":\n")
                .append(property(name, option).indent(2)));
        return text.toString();
    }

    private static String property(String name, JsonObject option) {
        String type = option.getString("type");
        Object standard = option.get("defaultValue");
        String description =
                option.getString("description") + (standard == null ? "" : " The default is " + standard + ".");
        String text = "title: %s\ndescription: %s\ntype: %s\n"
                .formatted(
                        option.getString("displayName"),
                        quoted(description),
                        List.of("boolean", "integer").contains(type) ? type : "string");
        if (option.get("enum") instanceof Collection<?> choices) {
            text += choices.stream().map(Kamelets::quoted).collect(joining(", ", "enum: [", "]\n"));
        }
        if (PATH_DEFAULTS.containsKey(name)) {
            text += "default: " + PATH_DEFAULTS.get(name) + "\n";
        }
        if (isSecret(option)) {
            text += "format: password\nx-descriptors: [urn:camel:group:credentials]\n";
        }
        return text;
    }

    private static String endpoint(String scheme, String path, Map<String, JsonObject> options) {
        StringBuilder text = new StringBuilder("uri: '%s:{{%s}}'\nparameters:\n".formatted(scheme, path));
        options.forEach((name, option) -> {
            // Without RAW a plus sign would become a space. Camel adds it to a secret by itself.
            boolean raw = option.getString("type").equals("string") && !isSecret(option);
            String value = "{{?" + name + "}}";
            if (!name.equals(path)) {
                text.append("  %s: '%s'\n".formatted(key(name), raw ? "RAW(" + value + ")" : value));
            }
        });
        return text.toString();
    }

    private static String route(Kind kind, String endpoint) {
        return switch (kind) {
            case SOURCE -> endpoint + "steps:\n  - to: kamelet:sink\n";
            case SINK -> "uri: kamelet:source\nsteps:\n  - to:\n" + endpoint.indent(6);
        };
    }

    /** YAML 1.1 would take these two for booleans. */
    private static String key(String option) {
        return option.matches("on|off") ? quoted(option) : option;
    }

    private static boolean isSecret(JsonObject option) {
        return option.getBooleanOrDefault("secret", false);
    }

    private static String quoted(Object text) {
        return "'" + text.toString().replace("'", "''") + "'";
    }
}
