package io.cardwire.app.engine;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.InputFile;
import io.cardwire.card.text.SavedText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.NamedNode;
import org.apache.camel.model.RouteDefinition;

/** A YAML route file's text, whichever editor saved it. */
public record RouteFile(Path path, String text) {
    private static final int MAX_KIBIBYTES = 1024;

    /** Hidden files are editors' and macOS's leftovers. */
    private static final String YAML_NAME = "(?i)[^.].*\\.ya?ml";

    /** Each file, and the YAML files directly in each folder, by name. A file named twice is read once. */
    public static List<RouteFile> readAll(List<Path> paths) {
        Map<Path, RouteFile> files = new LinkedHashMap<>();
        for (Path path : paths) {
            List<Path> found = InputFile.filesAt(path, YAML_NAME);
            if (found.isEmpty()) {
                throw Failure.wrongUsage(path + ": no .yaml or .yml file in this folder");
            }
            found.forEach(file -> files.putIfAbsent(file.toAbsolutePath().normalize(), read(file)));
        }
        return List.copyOf(files.values());
    }

    private static RouteFile read(Path file) {
        byte[] bytes = InputFile.bytes(file, MAX_KIBIBYTES);
        String text = SavedText.decode(bytes);
        // Mixed encodings are refused, because a wrong guess would change what the route does.
        if (!new String(bytes, SavedText.charsetOf(bytes)).endsWith(text)) {
            throw Failure.of(file + ": has text in more than one encoding; save it as UTF-8");
        }
        // The end-of-file mark of DOS is no text.
        return new RouteFile(file, text.replaceFirst("\\x1A\\z", ""));
    }

    boolean isKamelet() {
        return path.toString().matches("(?is).*\\.kamelet\\.ya?ml");
    }

    Failure failure(RouteDefinition route, String cause) {
        return failure(Math.max(1, route.getInput().getLineNumber()), "in the route that starts here: " + cause);
    }

    /** Camel's number is one too low for a step whose keys are on its own line, as in <code>to: {uri: x}</code>. */
    int lineOf(NamedNode step) {
        int line = step.getLineNumber();
        List<Boolean> named = text.lines()
                .map(each -> each.contains(step.getShortName() + ":"))
                .toList();
        return line > 0 && line < named.size() && !named.get(line - 1) && named.get(line) ? line + 1 : line;
    }

    /** A failure in this file, as {@code FILE:LINE: cause}; a line below 1 is unknown. */
    Failure failure(int line, String cause) {
        return Failure.of(path + (line > 0 ? ":" + line : "") + ": " + cause);
    }
}
