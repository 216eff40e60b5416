package io.cardwire.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A host name with an underscore, as container networks give them. A hosts file keeps its lookup off the network. */
final class SiteBroker {
    static final String NAME = "site_broker";

    private SiteBroker() {}

    /** Sends a simulated read to the target, with the name in place of 127.0.0.1, and returns the warnings. */
    static List<String> readOne(String target, Identity bothEnds, Path folder) throws IOException {
        ProcessBuilder command = Cardwire.command(
                "read",
                "bdx118:sim",
                "--count=1",
                "--to=" + target.replace("127.0.0.1", NAME),
                "--outbox=" + folder.resolve("outbox"),
                "-Dcardwire.target.ca-file=" + bothEnds.certificate(),
                "-Dcardwire.target.cert-file=" + bothEnds.certificate(),
                "-Dcardwire.target.key-file=" + bothEnds.key());
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost " + NAME + "\n");
        command.command().add(1, "-Djdk.net.hosts.file=" + hosts); // for the JVM, or the binary's runtime
        try (Cardwire cardwire = new Cardwire(command)) {
            cardwire.finish();
            return Box.warnings(cardwire);
        }
    }
}
