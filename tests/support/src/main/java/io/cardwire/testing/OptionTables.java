package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/** Keeps the option and header tables of a docs page equal to a component's catalog JSON. */
public final class OptionTables {
    private static final String REWRITE = "docs.rewrite";
    private static final String START = "<!-- options -->";
    private static final String END = "<!-- /options -->";
    private static final Set<String> CAMELS_OWN =
            Set.of("bridgeErrorHandler", "exceptionHandler", "exchangePattern", "lazyStartProducer");

    private OptionTables() {}

    /**
     * Fails unless the page has the tables between its markers. With {@code -Ddocs.rewrite} it writes them there first.
     *
     * @param catalogResource such as {@code META-INF/io/cardwire/serial/serial.json}
     */
    public static void check(String catalogResource, Path page) throws IOException {
        String text = Files.readString(page).replace("\r\n", "\n");
        assertThat(text).as("the markers in %s", page).containsSubsequence(START, END);
        int start = text.indexOf(START) + START.length();
        int end = text.indexOf(END, start);
        String tables = render(catalogResource);
        if (Boolean.getBoolean(REWRITE)) {
            Files.writeString(page, text.substring(0, start) + tables + text.substring(end));
            return;
        }
        assertThat(text.substring(start, end))
                .as("the tables in %s; -D%s renews them", page, REWRITE)
                .isEqualTo(tables);
    }

    private static String render(String catalogResource) throws IOException {
        JsonObject catalog;
        try (InputStream in = OptionTables.class.getResourceAsStream("/" + catalogResource.replaceFirst("^/", ""))) {
            if (in == null) {
                throw new FileNotFoundException(catalogResource + " is not on the class path");
            }
            catalog = Jsoner.deserialize(new String(in.readAllBytes(), UTF_8), new JsonObject());
        }
        StringBuilder tables = new StringBuilder("\n| option | default | values | meaning |\n|---|---|---|---|\n");
        section(catalog, "properties").forEach((name, option) -> {
            if (!CAMELS_OWN.contains(name) && !"path".equals(option.getString("kind"))) {
                Object standard = option.get("defaultValue");
                tables.append(row(code(name), standard == null ? "" : code(standard), values(option), meaning(option)));
            }
        });
        Map<String, JsonObject> headers = section(catalog, "headers");
        if (!headers.isEmpty()) {
            tables.append("\n| header | type | meaning |\n|---|---|---|\n");
            headers.forEach(
                    (name, header) -> tables.append(row(code(name), code(simpleType(header)), meaning(header))));
        }
        return tables.toString();
    }

    private static Map<String, JsonObject> section(JsonObject catalog, String name) {
        Map<String, JsonObject> entries = new LinkedHashMap<>();
        if (catalog.get(name) instanceof JsonObject section) {
            section.forEach((key, value) -> entries.put(key, (JsonObject) value));
        }
        return entries;
    }

    private static String values(JsonObject option) {
        if (option.get("enum") instanceof Collection<?> choices) {
            return choices.stream().map(OptionTables::code).collect(joining(", "));
        }
        return switch (option.getString("type")) {
            case "object" -> code(simpleType(option)) + " bean";
            case "boolean" -> "`true`, `false`";
            case "integer" -> "number";
            case "string" -> "text";
            default -> option.getString("type");
        };
    }

    private static String meaning(JsonObject entry) {
        String label = entry.getStringOrDefault("label", "");
        String side = label.contains("consumer") ? "Consumer: " : label.contains("producer") ? "Producer: " : "";
        return side + entry.getString("description");
    }

    private static String simpleType(JsonObject entry) {
        return entry.getString("javaType").replaceAll("\\w+\\.", "");
    }

    private static String code(Object value) {
        return "`" + value + "`";
    }

    private static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(joining(" | ", "| ", " |\n"));
    }
}
