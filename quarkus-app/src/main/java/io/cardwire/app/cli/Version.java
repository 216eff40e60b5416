package io.cardwire.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import picocli.CommandLine.IVersionProvider;

/** The version that Maven wrote into the build. */
@RegisterForReflection
final class Version implements IVersionProvider {
    // Static, so that a native build reads it once and needs no resource.
    static final String NUMBER = read();

    @Override
    public String[] getVersion() {
        return new String[] {"cardwire " + NUMBER};
    }

    private static String read() {
        try (InputStream text = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
