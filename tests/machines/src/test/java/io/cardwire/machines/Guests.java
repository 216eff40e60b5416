package io.cardwire.machines;

import io.cardwire.testing.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The Debian systems that guests/build makes and keeps. */
final class Guests {
    static final Path CHECKOUT = Path.of(System.getProperty("cardwire.root")).normalize();

    private Guests() {}

    /** Its root folder, which must not be changed. */
    static Path tree(String name) throws IOException {
        List<String> output = Child.succeed(
                Duration.ofMinutes(20),
                CHECKOUT.resolve("tests/machines/guests/build").toString(),
                name);
        return Path.of(output.get(output.size() - 1));
    }
}
