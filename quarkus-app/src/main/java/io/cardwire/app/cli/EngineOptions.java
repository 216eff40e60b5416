package io.cardwire.app.cli;

import io.cardwire.app.engine.OneLineLog;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of every command that starts Camel. */
final class EngineOptions {
    // SettingDefaults applies these, since they can set other options.
    @Option(
            names = "-D",
            paramLabel = "KEY=VALUE",
            description = "Set a property: a {{placeholder}}, or a camel.* or quarkus.* setting.")
    Map<String, String> properties = new LinkedHashMap<>();

    @Option(
            names = {"-v", "--verbose"},
            description = "Log what Camel starts and stops, and stack traces.")
    boolean verbose;

    void apply() {
        if (verbose) {
            System.setProperty(OneLineLog.VERBOSE, "true");
            System.setProperty("quarkus.log.category.\"org.apache.camel\".level", "INFO");
        }
    }
}
