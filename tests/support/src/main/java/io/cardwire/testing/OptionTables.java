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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;

/**
 * Keeps the option and header tables in the docs equal to a component's catalog JSON.
 *
 * <p>What several components have in common is printed once, on a shared page. Each of those components checks that
 * table against its own catalog, so a test fails if they come to differ.
 */
public final class OptionTables {
    static final String REWRITE = "docs.rewrite";
    private static final Set<String> CAMELS_OWN =
            Set.of("bridgeErrorHandler", "exceptionHandler", "exchangePattern", "lazyStartProducer");
    private static final List<String> READER_OPTIONS = List.of(
            "name",
            "events",
            "cards",
            "cardsCache",
            "cardsToken",
            "cardsCaFile",
            "cardsInterval",
            "zone",
            "holder",
            "minAge",
            "rejectOn",
            "accept",
            "maxAge",
            "repeatWindow",
            "keep",
            "omit",
            "pseudonymSecret",
            "logPersonalData",
            "simulationInterval");
    private static final List<String> PORT_OPTIONS = List.of(
            "baudRate",
            "dataBits",
            "parity",
            "stopBits",
            "flowControl",
            "dtr",
            "rts",
            "queueSize",
            "reconnectDelay",
            "connectTimeout",
            "deadPeerTimeout",
            "writeTimeout",
            "simulator");

    private OptionTables() {}

    /**
     * Fails unless the component's page, and the shared pages beside it, have the tables between their markers. With
     * {@code -Ddocs.rewrite} it writes them there instead.
     *
     * @param catalogResource such as {@code META-INF/io/cardwire/serial/serial.json}
     */
    public static void check(String catalogResource, Path page) throws IOException {
        JsonObject catalog = read(catalogResource);
        Map<String, JsonObject> options = options(catalog);
        options.values().removeIf(option -> "path".equals(option.getString("kind")));
        Map<String, JsonObject> headers = section(catalog, "headers");
        List<String> cardHeaders = headers.keySet().stream()
                .filter(name -> name.startsWith("CamelCard"))
                .toList();

        if (options.keySet().containsAll(READER_OPTIONS)) {
            checkBlock(page.resolveSibling("checks.md"), "reader options", optionTable(take(options, READER_OPTIONS)));
        }
        if (catalog.get("component") instanceof JsonObject component
                && component.getBooleanOrDefault("producerOnly", false)) {
            options.keySet().removeAll(PORT_OPTIONS); // it lacks a consumer's, so it cannot check that table
        }
        if (options.keySet().containsAll(PORT_OPTIONS)) {
            checkBlock(page.resolveSibling("serial.md"), "port options", optionTable(take(options, PORT_OPTIONS)));
        }
        if (!cardHeaders.isEmpty()) {
            checkBlock(page.resolveSibling("events.md"), "card headers", headerTable(take(headers, cardHeaders)));
        }
        checkBlock(page, "options", optionTable(options) + headerTable(headers));
    }

    /** As {@link #check}, for the text between one pair of markers. */
    public static void checkBlock(Path page, String marker, String tables) throws IOException {
        String opening = "<!-- " + marker + " -->";
        String closing = "<!-- /" + marker + " -->";
        String text = Files.readString(page).replace("\r\n", "\n");
        assertThat(text).as("the markers in %s", page).containsSubsequence(opening, closing);
        int start = text.indexOf(opening) + opening.length();
        int end = text.indexOf(closing, start);
        String printed = text.substring(start, end);
        if (!Boolean.getBoolean(REWRITE)) {
            assertThat(printed)
                    .as("the %s in %s; -D%s renews them", marker, page, REWRITE)
                    .isEqualTo(tables);
        } else if (!printed.equals(tables)) {
            Files.writeString(page, text.substring(0, start) + tables + text.substring(end));
        }
    }

    static JsonObject read(String catalogResource) throws IOException {
        try (InputStream in = OptionTables.class.getResourceAsStream("/" + catalogResource.replaceFirst("^/", ""))) {
            if (in == null) {
                throw new FileNotFoundException(catalogResource + " is not on the class path");
            }
            return Jsoner.deserialize(new String(in.readAllBytes(), UTF_8), new JsonObject());
        }
    }

    /** The endpoint's path and options, without those that Camel gives every endpoint. */
    static Map<String, JsonObject> options(JsonObject catalog) {
        Map<String, JsonObject> options = section(catalog, "properties");
        options.keySet().removeAll(CAMELS_OWN);
        return options;
    }

    /** Removes the named entries, and returns them in the order of the names. */
    private static Map<String, JsonObject> take(Map<String, JsonObject> entries, List<String> names) {
        Map<String, JsonObject> taken = new LinkedHashMap<>();
        names.forEach(name -> taken.put(name, entries.remove(name)));
        return taken;
    }

    private static String optionTable(Map<String, JsonObject> options) {
        StringBuilder table = new StringBuilder("\n| option | default | values | meaning |\n|---|---|---|---|\n");
        options.forEach((name, option) -> {
            Object standard = option.get("defaultValue");
            table.append(row(code(name), standard == null ? "" : code(standard), values(option), meaning(option)));
        });
        return table.toString();
    }

    private static String headerTable(Map<String, JsonObject> headers) {
        if (headers.isEmpty()) {
            return "";
        }
        StringBuilder table = new StringBuilder("\n| header | type | meaning |\n|---|---|---|\n");
        headers.forEach((name, header) -> table.append(row(code(name), code(simpleType(header)), meaning(header))));
        return table.toString();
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
