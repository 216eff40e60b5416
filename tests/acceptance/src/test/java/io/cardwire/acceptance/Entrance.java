package io.cardwire.acceptance;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The two ways to get events out of the program, so that a test can be written once for both. */
enum Entrance {
    READ_COMMAND {
        @Override
        ProcessBuilder command(Path folder, List<String> uris) throws IOException {
            return Cardwire.command(
                    Stream.concat(Stream.of("read"), uris.stream()).toArray(String[]::new));
        }
    },
    YAML_ROUTE {
        @Override
        ProcessBuilder command(Path folder, List<String> uris) throws IOException {
            String routes = uris.stream().map("""
                    - from:
                        uri: "%s"
                        steps:
                          - to: stream:out
                    """::formatted).collect(joining());
            return Cardwire.command(
                    "run",
                    Files.writeString(folder.resolve("routes.yaml"), routes).toString());
        }
    };

    /** The command that prints the events of these readers. */
    abstract ProcessBuilder command(Path folder, List<String> uris) throws IOException;

    Cardwire start(Path folder, List<String> uris) throws IOException {
        return new Cardwire(command(folder, uris));
    }
}
